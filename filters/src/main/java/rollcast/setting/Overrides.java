package rollcast.setting;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Settings for some pages of a job only (PWG 5100.6). */
public record Overrides(List<Entry> entries) {
    /** Documents are counted within the job, and pages within each document. */
    public record Entry(PageRanges documents, PageRanges pages, Settings settings) {}

    public Overrides {
        entries = List.copyOf(entries);
    }

    /** Reads {@code 1-:1:fit=width&darkness=70;2:3-4:dither=ordered}. */
    static Optional<Overrides> parse(String text) {
        List<Entry> entries = new ArrayList<>();
        for (String part : text.isBlank() ? new String[0] : text.split(";", -1)) {
            Optional<Entry> entry = entry(part.split(":", -1));
            if (entry.isEmpty()) {
                return Optional.empty();
            }
            entries.add(entry.get());
        }
        return Optional.of(new Overrides(entries));
    }

    /** The text that {@link PrintSettings#OVERRIDES} parses. */
    public String toText() {
        return entries.stream()
                .map(entry -> String.join(
                        ":",
                        entry.documents().toText(),
                        entry.pages().toText(),
                        entry.settings().toQuery()))
                .collect(joining(";"));
    }

    /** What is overridden for one page. Where entries overlap, the later one wins. */
    public Settings forPage(int document, int page) {
        return entries.stream()
                .filter(entry ->
                        entry.documents().contains(document) && entry.pages().contains(page))
                .map(Entry::settings)
                .reduce(Settings.NONE, (earlier, later) -> later.over(earlier));
    }

    private static Optional<Entry> entry(String[] fields) {
        if (fields.length != 3) {
            return Optional.empty();
        }
        try {
            Settings settings = Settings.fromQuery(fields[2].strip()).checked(PrintSettings.OF_A_PAGE);
            return PageRanges.parse(fields[0])
                    .flatMap(documents ->
                            PageRanges.parse(fields[1]).map(pages -> new Entry(documents, pages, settings)));
        } catch (SettingException e) {
            return Optional.empty();
        }
    }
}
