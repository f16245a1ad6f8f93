package rollcast.markup;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import rollcast.receipt.Area;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.typeset.Glyphs;

/** The line that a printer would hold in its buffer. Each position that a till moves to begins a column. */
final class EposLine {
    /** Padding between two words, or a rule of dashes. */
    private static final Pattern LAID_OUT = Pattern.compile("\\S {2}\\s*+\\S|([-=_*.#~\\u2500\\u2550])\\1{7}");

    private final NavigableMap<Integer, List<Span>> columns = new TreeMap<>();
    private int xDots;

    boolean isEmpty() {
        return columns.isEmpty();
    }

    void moveTo(int dots) {
        xDots = dots;
    }

    void add(Span span) {
        List<Span> column = columns.computeIfAbsent(xDots, x -> new ArrayList<>());
        column.add(span);
    }

    /** The width of the paper that the till laid the line out for; 0 if it is running text, which may wrap. */
    int designDots() {
        Map.Entry<Integer, List<Span>> last = columns.lastEntry();
        String text = last.getValue().stream().map(Span::text).collect(joining());
        int dots = last.getValue().stream()
                .mapToInt(span -> span.style().columnDots()
                        * span.text()
                                .codePoints()
                                .filter(each -> Character.getType(each) != Character.NON_SPACING_MARK)
                                .map(Glyphs::columns)
                                .sum())
                .sum();
        return last.getKey() > 0 || LAID_OUT.matcher(text).find() ? last.getKey() + dots : 0;
    }

    /** Text that runs into the next column wraps, and that of a column off the paper follows the one before. */
    List<Column> columns(Align align, int paperDots) {
        NavigableMap<Integer, List<Span>> placed = new TreeMap<>();
        columns.forEach((x, spans) -> {
            boolean hasRoom = x + spans.get(0).style().columnDots() <= paperDots;
            if (hasRoom || placed.isEmpty()) {
                placed.put(hasRoom ? x : 0, new ArrayList<>(spans));
            } else {
                placed.lastEntry().getValue().add(new Span(" ", Style.NORMAL));
                placed.lastEntry().getValue().addAll(spans);
            }
        });
        return placed.entrySet().stream()
                .map(column -> {
                    int left = column.getKey();
                    Integer next = placed.higherKey(left);
                    Area area =
                            new Area(left, (next == null ? paperDots : next) - left, next == null ? align : Align.LEFT);
                    return new Column(area, column.getValue(), Wrap.LETTERS);
                })
                .toList();
    }
}
