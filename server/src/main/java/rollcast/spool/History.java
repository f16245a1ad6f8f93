package rollcast.spool;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.store.Database;

/** Searches jobs, and lists the events of each. It reads only the database, and does not take the spool's lock. */
public final class History {
    private static final int MAX_WAITS = 50;
    private static final int MAX_WORDS = 8;
    private static final Instant END_OF_TIME = Instant.ofEpochMilli(Long.MAX_VALUE);

    /** The SQL condition for a filter's printer and times. It leaves out jobs whose printers have both been removed. */
    private static final String WITHIN = """
            FROM job WHERE (printer IN (SELECT id FROM printer) OR origin IN (SELECT id FROM printer))
              AND ? IN ('', printer, origin) AND created_at >= ? AND created_at < ?""";

    private static final String HAS_TEXT =
            "(instr(search_text, ?) OR id IN (SELECT job FROM document WHERE instr(search_text, ?)))";

    private final Database database;
    private final Stops stops;

    History(Database database, Stops stops) {
        this.database = database;
        this.stops = stops;
    }

    /**
     * Finds the matching jobs. A search returns the newest first. A plain list has the waiting jobs in their order, and
     * then the newest.
     */
    public List<Job> find(JobFilter filter) {
        if (!filter.isSearch()) {
            List<Job> waiting = select(filter, "ended_at IS NULL ORDER BY id", List.of());
            return Stream.concat(
                            waiting.stream(),
                            select(filter, "ended_at IS NOT NULL ORDER BY id DESC", List.of()).stream())
                    .limit(filter.limit())
                    .toList();
        }
        int before = filter.before().orElse(Integer.MAX_VALUE);
        if (filter.words().isBlank()) {
            return select(filter, "id < ? ORDER BY id DESC", List.of(before));
        }
        String words = SearchText.fold(filter.words()).strip();
        if (words.isEmpty()) {
            return List.of();
        }
        // Search for the phrase first: "Table 9" must not match table 91. Only if no job has it, match each word
        // anywhere.
        String phrase = words.replaceAll("^(?=\\d)|(?<=\\d)$", " ");
        List<Job> found = containing(List.of(phrase), words, filter, before);
        boolean hasPhrase = !found.isEmpty()
                || (filter.before().isPresent()
                        && !containing(List.of(phrase), words, filter, Integer.MAX_VALUE)
                                .isEmpty());
        List<String> each = Stream.of(words.split(" ", -1)).limit(MAX_WORDS).toList();
        return hasPhrase || each.equals(List.of(phrase)) ? found : containing(each, words, filter, before);
    }

    /** The jobs that contain all the texts, and the job with that number. */
    private List<Job> containing(List<String> texts, String number, JobFilter filter, int before) {
        List<Object> values = new ArrayList<>(List.of(before, number));
        texts.forEach(text -> values.addAll(List.of(text, text)));
        String all = String.join(" AND ", Collections.nCopies(texts.size(), HAS_TEXT));
        return select(filter, "id < ? AND (CAST(id AS TEXT) = ? OR " + all + ") ORDER BY id DESC", values);
    }

    private List<Job> select(JobFilter filter, String condition, List<Object> values) {
        List<Object> all = new ArrayList<>(List.of(
                filter.printer().map(UUID::toString).orElse(""),
                filter.since().orElse(Instant.EPOCH),
                filter.until().orElse(END_OF_TIME)));
        all.addAll(values);
        all.add(filter.limit());
        return database.query("SELECT * " + WITHIN + " AND " + condition + " LIMIT ?", JobTable::read, all.toArray());
    }

    /**
     * The first words of the job's text: an empty string if it has none, and no value once its documents are deleted.
     */
    public Optional<String> firstWords(Job job) {
        return database
                .query(
                        "SELECT first_words FROM document WHERE job = ? ORDER BY first_words = '', rowid LIMIT 1",
                        row -> row.getString(1),
                        job.id())
                .stream()
                .findFirst();
    }

    /** Whether printing the job again would need a password. */
    public boolean isLocked(Job job) {
        return job.reason() == Job.Reason.DOCUMENT_PASSWORD
                || !database.query("SELECT 1 FROM document WHERE job = ? AND has_password", row -> true, job.id())
                        .isEmpty();
    }

    /** The job's events, in their order. */
    public List<JobEvent> events(Job job) {
        Ticket ticket = job.ticket();
        List<JobEvent> stored =
                database.query("SELECT * FROM event WHERE job = ? ORDER BY rowid", History::read, job.id());
        JobEvent arrival = new JobEvent(
                job.createdAt(),
                JobEvent.Kind.ACCEPTED,
                job.routing().origin(),
                MessageCode.ACCEPTED.with(ticket.user(), ticket.host()));
        List<JobEvent> middle = new ArrayList<>();
        Instant endedAt = job.endedAt();
        Instant startedAt = job.startedAt();
        UUID firstPrinter = arrival.printer();
        JobEvent stay = arrival;
        for (JobEvent event : stored) {
            if (event.kind() == JobEvent.Kind.MOVED) {
                middle.addAll(waits(stay, event.at(), false));
                stay = event;
                firstPrinter = startedAt != null && !event.at().isAfter(startedAt) ? event.printer() : firstPrinter;
            }
            middle.add(event);
        }
        middle.addAll(
                waits(stay, Objects.requireNonNullElse(endedAt, END_OF_TIME), job.state() == Job.State.COMPLETED));
        if (startedAt != null) {
            middle.add(
                    new JobEvent(startedAt, JobEvent.Kind.PRINTING, firstPrinter, MessageCode.BEGAN_PRINTING.with()));
        }
        // The first and last events are not sorted with the rest, since the wall clock can jump.
        middle.sort(Comparator.comparing(JobEvent::at));
        middle.add(0, arrival);
        if (endedAt != null) {
            middle.add(new JobEvent(endedAt, JobEvent.endOf(job), job.printer(), job.message()));
        }
        return middle;
    }

    /**
     * One event for each stop of a printer while it had the job. A stop that ended after the job had printed did not
     * delay it, and is left out.
     */
    private List<JobEvent> waits(JobEvent arrival, Instant until, boolean hasPrinted) {
        return stops.during(arrival.printer(), arrival.at(), until, MAX_WAITS).stream()
                .filter(stop -> !hasPrinted
                        || !Objects.requireNonNullElse(stop.endedAt(), END_OF_TIME)
                                .isAfter(until))
                .map(stop -> new JobEvent(
                        Collections.max(List.of(stop.beganAt(), arrival.at())),
                        JobEvent.Kind.WAITED,
                        arrival.printer(),
                        stop.cause()))
                .toList();
    }

    private static JobEvent read(ResultSet row) throws SQLException {
        return new JobEvent(
                Instant.ofEpochMilli(row.getLong("at")),
                JobEvent.Kind.valueOf(row.getString("kind")),
                UUID.fromString(row.getString("printer")),
                Message.decode(row.getString("message")));
    }
}
