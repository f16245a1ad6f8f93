package rollcast.spool;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import rollcast.message.Message;
import rollcast.setting.Settings;
import rollcast.spool.DocumentFiles.Stored;
import rollcast.store.Database;

/** The SQL for jobs and their documents. */
record JobTable(Database database) {
    /** Inserts a job. Without documents it is open, so that they can be added. */
    Job insert(UUID printer, Ticket ticket, List<Stored> documents, String digest, boolean drawerOpened, Instant now) {
        return database.transaction(() -> {
            Job job = database.query(
                            """
                            INSERT INTO job (uuid, printer, origin, queued_at, name, user, host, settings, starts_held, echo,
                              idempotency_key, is_open,
                              state, reason, message, digest, drawer_opened, created_at, is_named, search_text)
                            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'NONE', '', ?, ?, ?, ?, ?) RETURNING *
                            """,
                            JobTable::read,
                            UUID.randomUUID().toString(),
                            printer.toString(),
                            printer.toString(),
                            now,
                            ticket.name(),
                            ticket.user(),
                            ticket.host(),
                            ticket.settings().toQuery(),
                            ticket.held(),
                            ticket.echo(),
                            ticket.key(),
                            documents.isEmpty(),
                            (ticket.held() ? Job.State.HELD : Job.State.PENDING).name(),
                            digest,
                            drawerOpened,
                            now,
                            ticket.isNamed(),
                            SearchText.fold(ticket))
                    .get(0);
            documents.forEach(document -> attach(job.id(), document));
            return job;
        });
    }

    void attach(int job, Stored document) {
        database.update(
                "INSERT INTO document (job, file, media_type, bytes, checksum, first_words, search_text, has_password)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                job,
                document.file(),
                document.mediaType(),
                document.bytes(),
                document.checksum(),
                document.text().firstWords(),
                document.text().folded(),
                document.hasPassword());
    }

    void inOneSync(Runnable changes) {
        database.transaction(() -> {
            changes.run();
            return changes;
        });
    }

    void record(int job, JobEvent event) {
        database.update(
                "INSERT INTO event (job, at, kind, printer, message) VALUES (?, ?, ?, ?, ?)",
                job,
                event.at(),
                event.kind().name(),
                event.printer().toString(),
                event.message().encode());
    }

    /** Makes the jobs of formats 1 and 2 searchable. */
    void indexOlderJobs(BiFunction<Job, Stored, SearchText> reader) {
        for (Job job : database.query("SELECT * FROM job WHERE search_text IS NULL", JobTable::read)) {
            database.update("UPDATE job SET search_text = ? WHERE id = ?", SearchText.fold(job.ticket()), job.id());
            for (Stored document : documents(job.id())) {
                SearchText text = reader.apply(job, document);
                database.update(
                        "UPDATE document SET first_words = ?, search_text = ? WHERE file = ?",
                        text.firstWords(),
                        text.folded(),
                        document.file());
            }
        }
    }

    /** The total size of the documents of ended jobs. */
    long endedBytes() {
        return database.query(
                        "SELECT total(bytes) FROM document WHERE (SELECT ended_at FROM job WHERE id = document.job) IS NOT NULL",
                        row -> row.getLong(1))
                .get(0);
    }

    /** The hash of the job's document. Empty if the job has no idempotency key, or was stored in format 1. */
    String digest(Job job) {
        return database.query("SELECT digest FROM job WHERE id = ?", row -> row.getString(1), job.id()).stream()
                .findFirst()
                .orElse("");
    }

    void update(Job job) {
        database.update(
                """
                UPDATE job SET printer = ?, queued_at = ?, is_open = ?,
                  state = ?, reason = ?, message = ?, pages = ?, length_mm = ?, layout = ?, rendered_with = ?,
                  pages_printed = ?, attempts = ?,
                  bookmark = ?, in_doubt = ?, drawer_opened = ?, unconfirmed = ?, warnings = ?, started_at = ?, ended_at = ?
                WHERE id = ?
                """,
                job.printer().toString(),
                job.routing().since(),
                job.isOpen(),
                job.state().name(),
                job.reason().name(),
                job.message().encode(),
                job.progress().pages(),
                job.progress().extent().lengthMm(),
                job.progress().extent().layout(),
                job.progress().extent().settings(),
                job.progress().pagesPrinted(),
                job.progress().attempts(),
                job.progress().bookmark(),
                job.progress().inDoubt(),
                job.progress().drawerOpened(),
                job.progress().unconfirmed(),
                Message.encodeLines(job.warnings()),
                job.startedAt(),
                job.endedAt(),
                job.id());
    }

    Optional<Job> withId(int id) {
        return database.query("SELECT * FROM job WHERE id = ?", JobTable::read, id).stream()
                .findFirst();
    }

    Optional<Job> withUuid(UUID uuid) {
        return database.query("SELECT * FROM job WHERE uuid = ?", JobTable::read, uuid.toString()).stream()
                .findFirst();
    }

    Optional<Job> withKey(UUID printer, String key) {
        return database
                .query(
                        "SELECT * FROM job INDEXED BY job_by_key WHERE idempotency_key = ? AND origin = ? AND state <> 'ABORTED'",
                        JobTable::read,
                        key,
                        printer.toString())
                .stream()
                .findFirst();
    }

    /** Drops the documents of jobs that ended before a time, and the oldest jobs beyond a count. Returns the documents. */
    List<Stored> forget(Instant endedBefore, int jobsKept) {
        String surplus =
                "SELECT id FROM job WHERE ended_at IS NOT NULL ORDER BY ended_at DESC, id DESC LIMIT -1 OFFSET ?";
        List<Stored> dropped = database.transaction(() -> {
            List<Stored> documents = database.query(
                    "DELETE FROM document WHERE (SELECT ended_at FROM job WHERE id = document.job) < ? OR job IN ("
                            + surplus + ") RETURNING *",
                    JobTable::stored,
                    endedBefore,
                    jobsKept);
            database.update("DELETE FROM job WHERE id IN (" + surplus + ")", jobsKept);
            return documents;
        });
        if (!dropped.isEmpty()) {
            database.wipeLog();
        }
        return dropped;
    }

    /** The documents of the jobs that ended first, among those that still have any. */
    List<Stored> oldestEndedDocuments(int jobs) {
        return database.query("""
                SELECT * FROM document WHERE job IN (
                  SELECT id FROM job WHERE ended_at IS NOT NULL AND EXISTS (SELECT 1 FROM document WHERE job = job.id)
                  ORDER BY ended_at LIMIT ?)
                """, JobTable::stored, jobs);
    }

    void detach(List<Stored> documents) {
        database.update(
                "DELETE FROM document WHERE file IN (" + String.join(",", Collections.nCopies(documents.size(), "?"))
                        + ")",
                documents.stream().map(Stored::file).toArray());
        database.wipeLog();
    }

    List<Job> unended() {
        return database.query("SELECT * FROM job WHERE ended_at IS NULL", JobTable::read);
    }

    List<Job> ended(UUID printer, int limit) {
        return database.query(
                "SELECT * FROM job WHERE printer = ? AND ended_at IS NOT NULL ORDER BY ended_at DESC, id DESC LIMIT ?",
                JobTable::read,
                printer.toString(),
                limit);
    }

    List<Stored> documents(int job) {
        return database.query("SELECT * FROM document WHERE job = ? ORDER BY rowid", JobTable::stored, job);
    }

    Set<String> documentFiles() {
        return Set.copyOf(database.query("SELECT file FROM document", row -> row.getString(1)));
    }

    private static Stored stored(ResultSet row) throws SQLException {
        long checksum = row.getLong("checksum");
        boolean hasNone = row.wasNull();
        return new Stored(
                row.getString("file"),
                row.getString("media_type"),
                row.getLong("bytes"),
                hasNone ? null : checksum,
                SearchText.NONE,
                row.getBoolean("has_password"));
    }

    static Job read(ResultSet row) throws SQLException {
        return new Job(
                row.getInt("id"),
                UUID.fromString(row.getString("uuid")),
                new Routing(
                        UUID.fromString(row.getString("printer")),
                        UUID.fromString(row.getString("origin")),
                        Instant.ofEpochMilli(row.getLong("queued_at"))),
                new Ticket(
                        row.getString("name"),
                        row.getBoolean("is_named"),
                        row.getString("user"),
                        row.getString("host"),
                        Settings.fromQuery(row.getString("settings")),
                        row.getBoolean("starts_held"),
                        row.getString("echo"),
                        row.getString("idempotency_key")),
                row.getBoolean("is_open"),
                Job.State.valueOf(row.getString("state")),
                Job.Reason.valueOf(row.getString("reason")),
                Message.decode(row.getString("message")),
                new Progress(
                        new Progress.Extent(
                                row.getInt("pages"),
                                row.getInt("length_mm"),
                                row.getString("layout"),
                                row.getString("rendered_with")),
                        row.getInt("pages_printed"),
                        row.getLong("bookmark"),
                        row.getBoolean("in_doubt"),
                        row.getInt("attempts"),
                        row.getBoolean("drawer_opened"),
                        row.getBoolean("unconfirmed")),
                Message.decodeLines(row.getString("warnings")),
                Instant.ofEpochMilli(row.getLong("created_at")),
                Database.instant(row, "started_at"),
                Database.instant(row, "ended_at"));
    }
}
