package rollcast.spool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import rollcast.store.Database;
import rollcast.store.StoreException;

/** Stores each printer's {@link Leftover}. It outlives the job and the server, since the printer's buffer does. */
final class Leftovers {
    private final Database database;
    private final Map<UUID, Leftover> byPrinter = new ConcurrentHashMap<>();

    Leftovers(Database database) {
        this.database = database;
        database.query(
                        "SELECT * FROM leftover WHERE printer IN (SELECT id FROM printer)",
                        row -> Map.entry(
                                UUID.fromString(row.getString("printer")),
                                new Leftover(
                                        row.getInt("job"), row.getInt("command_bytes"), row.getBoolean("rerouted"))))
                .forEach(entry -> byPrinter.put(entry.getKey(), entry.getValue()));
    }

    Optional<Leftover> in(UUID printer) {
        return Optional.ofNullable(byPrinter.get(printer));
    }

    /** Saves the jobs and the printer's leftover in one transaction. */
    void save(Spool spool, List<Job> jobs, UUID printer, Optional<Leftover> leftover) {
        Optional<Leftover> before = in(printer);
        try {
            spool.save(jobs, () -> set(printer, leftover));
        } catch (StoreException e) {
            remember(printer, before);
            throw e;
        }
    }

    void set(UUID printer, Optional<Leftover> leftover) {
        leftover.ifPresentOrElse(
                left -> database.update(
                        "INSERT OR REPLACE INTO leftover (printer, job, command_bytes, rerouted) VALUES (?, ?, ?, ?)",
                        printer.toString(),
                        left.job(),
                        left.commandBytes(),
                        left.rerouted()),
                () -> database.update("DELETE FROM leftover WHERE printer = ?", printer.toString()));
        remember(printer, leftover);
    }

    private void remember(UUID printer, Optional<Leftover> leftover) {
        byPrinter.compute(printer, (id, before) -> leftover.orElse(null));
    }
}
