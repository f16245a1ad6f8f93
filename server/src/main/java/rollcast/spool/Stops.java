package rollcast.spool;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.printer.Printer;
import rollcast.store.Database;

/** Each printer's past stops: the times at which it could not print, and why. */
public final class Stops {
    private static final int MAX_PER_PRINTER = 2000;

    /**
     * A stop that returns within this time, for the same cause, counts as the same stop. A bad link would otherwise
     * fill the list.
     */
    private static final Duration SAME_STOP = Duration.ofSeconds(2);

    /** A period in which a printer could not print. It has no end while it lasts. */
    public record Stop(Instant beganAt, @Nullable Instant endedAt, Message cause) {}

    private final Database database;
    private final Clock clock;
    private final Map<UUID, Message> causes = new HashMap<>();

    Stops(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Records why the printer cannot print now, or with {@link Message#NONE} that it can. */
    public synchronized void note(Printer printer, Message cause) {
        // The first call after a start also ends the stop that the last run left open.
        if (cause.equals(causes.get(printer.id()))) {
            return;
        }
        String id = printer.id().toString();
        Instant now = clock.now();
        database.transaction(() -> {
            database.update("UPDATE stop SET ended_at = ? WHERE printer = ? AND ended_at IS NULL", now, id);
            if (!cause.isEmpty() && !reopenLast(id, cause, now)) {
                database.update(
                        "INSERT INTO stop (printer, began_at, message) SELECT id, ?, ? FROM printer WHERE id = ?",
                        now,
                        cause.encode(),
                        id);
                database.update(
                        "DELETE FROM stop WHERE id IN (SELECT id FROM stop WHERE printer = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
                        id,
                        MAX_PER_PRINTER);
            }
            return cause;
        });
        causes.put(printer.id(), cause);
    }

    private boolean reopenLast(String printer, Message cause, Instant now) {
        return !database.query("""
                        UPDATE stop SET ended_at = NULL
                        WHERE id = (SELECT max(id) FROM stop WHERE printer = ?) AND message = ? AND ended_at >= ? RETURNING id
                        """, row -> row.getInt(1), printer, cause.encode(), now.minus(SAME_STOP))
                .isEmpty();
    }

    /** The printer's stops, the latest first. */
    public List<Stop> latest(Printer printer, int limit) {
        return database.query(
                "SELECT * FROM stop WHERE printer = ? ORDER BY id DESC LIMIT ?",
                Stops::read,
                printer.id().toString(),
                limit);
    }

    /** The first stops that overlap that period, in their order. */
    List<Stop> during(UUID printer, Instant from, Instant to, int limit) {
        return database.query(
                "SELECT * FROM stop WHERE printer = ? AND (ended_at IS NULL OR ended_at > ?) AND began_at < ? ORDER BY id LIMIT ?",
                Stops::read,
                printer.toString(),
                from,
                to,
                limit);
    }

    private static Stop read(ResultSet row) throws SQLException {
        return new Stop(
                Instant.ofEpochMilli(row.getLong("began_at")),
                Database.instant(row, "ended_at"),
                Message.decode(row.getString("message")));
    }
}
