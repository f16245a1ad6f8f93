package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** A rectangular part of a page: all of it, a section, or one of several blocks side by side. */
record Area(List<Phrase> phrases, List<Rule> rules) {
    private static final double SHORTEST_MEASURED_EM = 5;

    /** Phrases that stand beside one another. Where they are not level, a band holds several lines. */
    record Band(List<Phrase> phrases, Box box) implements Boxed {
        /** The phrases that stand over one another, from the left. */
        List<List<Phrase>> cells() {
            return Boxed.splitAtGaps(phrases, 1);
        }

        List<Box> cellBoxes() {
            return cells().stream().map(Boxed::bounds).toList();
        }

        boolean isText() {
            return phrases.stream().allMatch(Phrase::isText);
        }
    }

    static Area join(List<Area> areas) {
        List<Phrase> phrases = new ArrayList<>();
        List<Rule> rules = new ArrayList<>();
        for (Area area : areas) {
            phrases.addAll(area.phrases);
            rules.addAll(area.rules);
        }
        return new Area(phrases, rules);
    }

    Box box() {
        List<Boxed> all = new ArrayList<>(phrases);
        all.addAll(rules);
        return Boxed.bounds(all);
    }

    /** The size of its smallest text; infinite if it has none. A short phrase may be a footnote's mark, or ill measured. */
    double smallestSize() {
        return Phrase.textIn(phrases).stream()
                .filter(phrase -> phrase.box().width() > SHORTEST_MEASURED_EM * phrase.size()
                        && (phrase.isSpelt() || Phrase.direction(List.of(phrase)) != Direction.UNKNOWN))
                .mapToDouble(Phrase::size)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** From the top. */
    List<Band> bands() {
        List<Phrase> sorted = new ArrayList<>(phrases);
        sorted.sort(Comparator.comparingInt(phrase -> phrase.waist().top()));
        List<Band> bands = new ArrayList<>();
        for (int first = 0, end; first < sorted.size(); first = end) {
            int bottom = sorted.get(first).waist().bottom();
            for (end = first + 1; end < sorted.size() && sorted.get(end).waist().top() < bottom; end++) {
                bottom = Math.max(bottom, sorted.get(end).waist().bottom());
            }
            bands.add(new Band(sorted.subList(first, end), Boxed.bounds(sorted.subList(first, end))));
        }
        for (int at = bands.size() - 2; at > 0; at--) {
            if (at + 1 < bands.size()
                    && isBetween(bands.get(at), bands.get(at - 1))
                    && isBetween(bands.get(at), bands.get(at + 1))) {
                merge(bands.subList(at - 1, at + 2));
            }
        }
        for (int at = bands.size() - 1; at > 0; at--) {
            if (completes(bands.get(at - 1), bands.get(at)) || completes(bands.get(at), bands.get(at - 1))) {
                merge(bands.subList(at - 1, at + 1));
            }
        }
        return bands;
    }

    private static void merge(List<Band> some) {
        List<Phrase> row = some.stream().flatMap(band -> band.phrases.stream()).toList();
        some.clear();
        some.add(new Band(row, Boxed.bounds(row)));
    }

    /** Whether a band has a cell that is centred between a line of its own and the other band's only line. */
    private static boolean completes(Band line, Band row) {
        Phrase lone = line.phrases.get(0);
        return line.phrases.size() == 1
                && row.phrases.stream()
                        .filter(cell -> isBetween(new Band(List.of(cell), cell.box()), line))
                        .anyMatch(cell -> row.phrases.stream()
                                .anyMatch(mate -> mate.box().gapAcross(lone.box()) < 0
                                        && Math.abs(mate.baseline() + lone.baseline() - 2 * cell.baseline())
                                                <= 0.2 * cell.size()));
    }

    /** Whether a band's cells are half a line from another's and beside them, as when they are centred on a row. */
    private static boolean isBetween(Band cells, Band line) {
        return cells.phrases.stream()
                .allMatch(cell -> line.phrases.stream()
                        .allMatch(other -> cell.box().gapAcross(other.box()) > 0
                                && Math.abs(cell.baseline() - other.baseline()) < 0.4 * (cell.size() + other.size())));
    }

    /** Some of its phrases, with the parts of its rules that lie in a box. */
    Area part(List<Phrase> some, Box box) {
        List<Rule> cut = new ArrayList<>();
        for (Rule rule : rules) {
            rule.box()
                    .within(box)
                    .map(Rule::new)
                    .filter(part -> part.isAcross() == rule.isAcross())
                    .ifPresent(cut::add);
        }
        return new Area(some, cut);
    }

    /** The first rule across the page from one row down to another. */
    Optional<Rule> ruleBetween(int fromRow, int toRow) {
        return rules.stream()
                .filter(rule -> rule.isAcross()
                        && rule.box().top() >= fromRow - 2
                        && rule.box().top() < toRow)
                .min(Boxed.FROM_THE_TOP);
    }

    /** Whether a rule runs down between the phrases of both bands. */
    boolean sharesWall(Band upper, Band lower) {
        Box text = upper.box().union(lower.box());
        return rules.stream()
                .map(Rule::box)
                .anyMatch(wall -> wall.top() <= upper.box().bottom() - 2
                        && wall.bottom() >= lower.box().top() + 2
                        && wall.height() > wall.width()
                        && wall.left() > text.left()
                        && wall.right() < text.right());
    }

    /** Whether the upper band is in the top of a frame that goes on round the lower. */
    boolean topsFrame(Band upper, Band lower, double em) {
        return rules.stream()
                .map(Rule::box)
                .anyMatch(wall -> wall.top() <= upper.box().top()
                        && wall.top() > upper.box().top() - em
                        && wall.bottom() >= lower.box().bottom()
                        && wall.height() > wall.width());
    }

    /** Without the sides of a frame that has no walls in it, which would take room and tell nothing. */
    Area unframed() {
        Box text = Boxed.bounds(phrases);
        return rules.stream().anyMatch(rule -> !rule.isAcross() && rule.box().gapAcross(text) < 0)
                ? this
                : new Area(phrases, rules.stream().filter(Rule::isAcross).toList());
    }
}
