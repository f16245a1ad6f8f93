package rollcast.setting;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The pages to print, counted from 1. */
public record PageRanges(List<Range> ranges) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,10})( ?[-–] ?(\\d{1,10})?)?");

    /** Both ends are included. */
    public record Range(long first, long last) {}

    /** Reads {@code 1-3,7,9-}. */
    public static Optional<PageRanges> parse(String text) {
        List<Range> ranges = new ArrayList<>();
        for (String part : text.split("[,，、]", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            if (!range.matches()) {
                return Optional.empty();
            }
            long first = Long.parseLong(range.group(1));
            long last = range.group(2) == null
                    ? first
                    : range.group(3) == null ? Long.MAX_VALUE : Long.parseLong(range.group(3));
            if (first < 1 || last < first) {
                return Optional.empty();
            }
            ranges.add(new Range(first, last));
        }
        return Optional.of(new PageRanges(List.copyOf(ranges)));
    }

    /** The text that {@link #parse} reads. */
    public String toText() {
        return ranges.stream()
                .map(range -> range.first() + "-" + (range.last() == Long.MAX_VALUE ? "" : range.last()))
                .collect(joining(","));
    }

    public boolean contains(int page) {
        return ranges.stream().anyMatch(range -> page >= range.first() && page <= range.last());
    }

    /** How many pages are selected, out of that many. */
    public int countIn(int pages) {
        return (int) IntStream.rangeClosed(1, pages).filter(this::contains).count();
    }

    public boolean endsBefore(int page) {
        return ranges.stream().allMatch(range -> range.last() < page);
    }
}
