package rollcast.service;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.spool.JobFilter;

/** Reads a search of the jobs from a URL's query. */
public final class JobQuery {
    public static final int MAX_ID = 999_999_999;

    private static final Setting<Integer> LIMIT = Setting.integer("limit", 50, 1, 10_000, "How many jobs to list.");
    private static final Setting<Integer> BEFORE =
            Setting.integer("before", 1, 1, MAX_ID, "Only jobs with a lower number.");
    private static final Setting<String> WORDS = Setting.text("q", "", "Words in a job's name, sender or text.");
    private static final Setting<Duration> AGO = Setting.duration("ago", "0", "");

    private JobQuery() {}

    /** Parses the query. Empty values are ignored, since a form sends its empty fields too. */
    public static JobFilter of(Map<String, String> query, Optional<Printer> printer, ZoneId zone) {
        Settings given = new Settings(query.entrySet().stream()
                .filter(field -> !field.getValue().isBlank())
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
        return new JobFilter(
                printer.map(Printer::id),
                given.get(WORDS),
                time(given, "since", false, zone),
                time(given, "until", true, zone),
                given.has(BEFORE) ? Optional.of(given.get(BEFORE)) : Optional.empty(),
                given.get(LIMIT));
    }

    private static Optional<Instant> time(Settings given, String name, boolean isEnd, ZoneId zone) {
        return Optional.ofNullable(given.given().get(name)).map(text -> {
            try {
                return parse(text.strip(), isEnd, zone);
            } catch (DateTimeParseException e) {
                throw new SettingException(MessageCode.BAD_TIME.with(name, text));
            }
        });
    }

    /**
     * Parses a day or a time, in {@code zone} if it names none. An end includes the day or the millisecond that it
     * names.
     */
    private static Instant parse(String text, boolean isEnd, ZoneId zone) {
        Optional<Duration> ago = AGO.parser().apply(text);
        if (ago.isPresent()) {
            return Instant.now().minus(ago.get());
        } else if (!text.contains(":")) {
            LocalDate today = LocalDate.now(zone);
            LocalDate day = text.equalsIgnoreCase("today")
                    ? today
                    : text.equalsIgnoreCase("yesterday") ? today.minusDays(1) : LocalDate.parse(text);
            return day.plusDays(isEnd ? 1 : 0).atStartOfDay(zone).toInstant();
        }
        // In a query, the plus of an offset arrives as a space unless it was encoded.
        String iso = text.replaceFirst("^(\\S{10}) ", "$1T").replace(' ', '+');
        Instant time = iso.matches("(?i).*T.*[-+Z].*")
                ? OffsetDateTime.parse(iso).toInstant()
                : LocalDateTime.parse(iso).atZone(zone).toInstant();
        return time.plusMillis(isEnd ? 1 : 0);
    }
}
