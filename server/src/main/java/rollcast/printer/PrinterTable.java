package rollcast.printer;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import rollcast.store.Database;
import rollcast.transport.DeviceUri;

/** The SQL for printers. */
record PrinterTable(Database database) {
    /** A printer as it is stored. Its profile may no longer exist. */
    record StoredPrinter(
            UUID id,
            String name,
            DeviceUri uri,
            boolean paused,
            Proven proven,
            Instant changedAt,
            Whereabouts whereabouts,
            boolean isSettingUp,
            List<String> formerNames) {}

    /** The default first, then the oldest. The placeholder comes last once there is a real printer. */
    List<StoredPrinter> all() {
        return database.query("""
                SELECT * FROM printer
                ORDER BY is_default DESC, is_placeholder AND EXISTS (SELECT 1 FROM printer WHERE uri NOT LIKE 'virtual:%'), rowid
                """, PrinterTable::read);
    }

    /** Inserts a printer. The first real one becomes the default in place of the placeholder. */
    void insert(String name, DeviceUri uri) {
        database.update(
                "INSERT INTO printer (id, name, uri, changed_at) VALUES (?, ?, ?, ?)",
                UUID.randomUUID().toString(),
                name,
                uri.toString(),
                Instant.now());
        database.update("""
                UPDATE printer SET is_default = 1 WHERE name = ? AND uri NOT LIKE 'virtual:%'
                AND (SELECT max(is_placeholder) AND NOT max(is_default) AND sum(uri NOT LIKE 'virtual:%') = 1 FROM printer)
                """, name);
        dropFormerName(name);
    }

    void insertPlaceholder() {
        insert("virtual", DeviceUri.parse("virtual:"));
        database.update("UPDATE printer SET is_placeholder = 1");
    }

    Optional<UUID> placeholder() {
        return database
                .query("SELECT id FROM printer WHERE is_placeholder", row -> UUID.fromString(row.getString(1)))
                .stream()
                .findFirst();
    }

    void delete(UUID id) {
        database.update("DELETE FROM printer WHERE id = ?", id.toString());
    }

    void makeDefault(UUID id) {
        database.update(
                "UPDATE printer SET is_default = (id = ?1), is_placeholder = (is_placeholder AND id <> ?1)",
                id.toString());
    }

    void setSettingUp(UUID id, boolean isSettingUp) {
        database.update("UPDATE printer SET is_setting_up = ? WHERE id = ?", isSettingUp, id.toString());
    }

    void setPaused(UUID id, boolean paused) {
        database.update("UPDATE printer SET paused = ? WHERE id = ?", paused, id.toString());
    }

    /** Sets the name. The old one becomes a former name, unless only its letter case differs. */
    void rename(UUID id, String name) {
        database.update(
                "UPDATE printer SET former_names = former_names || ' ' || lower(name), name = ?, changed_at = ? WHERE id = ?",
                name,
                Instant.now(),
                id.toString());
        dropFormerName(name);
    }

    /** Sets the URI. What was learnt about the printer is kept, unless its address changes. */
    void setUri(UUID id, DeviceUri uri) {
        List<DeviceUri> before = database.query(
                "SELECT uri FROM printer WHERE id = ?", row -> DeviceUri.parse(row.getString(1)), id.toString());
        if (!before.stream().allMatch(uri::isSameDevice)) {
            database.update(
                    "UPDATE printer SET has_answered = 0, proven = '', is_placeholder = 0 WHERE id = ?", id.toString());
        }
        if (!before.contains(uri)) {
            database.update(
                    "UPDATE printer SET uri = ?, changed_at = ? WHERE id = ?",
                    uri.toString(),
                    Instant.now(),
                    id.toString());
        }
    }

    /** Stores both in one column, since they are learnt at one address and dropped together. */
    void setLearnt(UUID id, Proven proven, Whereabouts whereabouts) {
        database.update(
                "UPDATE printer SET has_answered = ?, proven = ? WHERE id = ?",
                proven.answered(),
                proven.toQuery() + "&" + whereabouts.toQuery(),
                id.toString());
    }

    /** Removes the name from every printer's former names, so that it leads only to the printer that has it now. */
    private void dropFormerName(String name) {
        database.update(
                "UPDATE printer SET former_names = rtrim(replace(former_names || ' ', ' ' || lower(?) || ' ', ' '))",
                name);
    }

    private static StoredPrinter read(ResultSet row) throws SQLException {
        return new StoredPrinter(
                UUID.fromString(row.getString("id")),
                row.getString("name"),
                DeviceUri.parse(row.getString("uri")),
                row.getBoolean("paused"),
                Proven.of(row.getBoolean("has_answered"), row.getString("proven")),
                Instant.ofEpochMilli(row.getLong("changed_at")),
                Whereabouts.of(row.getString("proven")),
                row.getBoolean("is_setting_up"),
                Stream.of(row.getString("former_names").split(" ", -1)).skip(1).toList());
    }
}
