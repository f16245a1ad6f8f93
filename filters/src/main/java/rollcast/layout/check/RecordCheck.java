package rollcast.layout.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Word;

/**
 * The part of the {@link LayoutCheck} for records. There a value is no longer under its heading, so it must be with a
 * copy of the heading that it stood under on the page.
 */
final class RecordCheck {
    private static final double ASIDE_EM = 5;
    private static final double MAX_SPACE_EM = 2.5;
    private static final double MAX_ROW_GAP_EM = 2.2;

    /** The number of a record's strip, and of an entry in it. */
    private record Place(int strip, int entry) {}

    private final Relations relations;
    private final Neighbours neighbours;
    private final List<Phrase> phrases;
    private final Map<Phrase, Place> values = new HashMap<>();
    private final Map<Place, Set<Phrase>> copies = new HashMap<>();
    private final Set<Phrase> headings = new HashSet<>();

    private boolean isWhole = true;
    private int firstStrip = Integer.MAX_VALUE;

    RecordCheck(Relations relations, List<Phrase> phrases, List<LayoutStrip> strips) {
        this.relations = relations;
        this.phrases = phrases;
        this.neighbours = relations.neighbours();
        if (strips.stream().noneMatch(LayoutStrip::isRecord)) {
            return;
        }
        Map<Word, Phrase> owners = new HashMap<>();
        phrases.forEach(phrase -> phrase.words().forEach(word -> owners.put(word, phrase)));
        for (int strip = 0; strip < strips.size(); strip++) {
            LayoutBlock block = strips.get(strip).block();
            for (int at = 0; at < block.entries().size(); at++) {
                LayoutBlock.Entry entry = block.entries().get(at);
                Place place = new Place(strip, at);
                Set<Phrase> heading = whole(entry.heading(), owners);
                copies.put(place, heading);
                firstStrip = Math.min(firstStrip, strip);
                headings.addAll(heading);
                whole(
                                block.words().stream()
                                        .filter(word -> word.box().gapDown(entry.band()) < 0)
                                        .toList(),
                                owners)
                        .forEach(value -> isWhole &= values.put(value, place) == null);
            }
        }
    }

    private Set<Phrase> whole(List<PlacedWord> words, Map<Word, Phrase> owners) {
        Set<Phrase> phrases = words.stream()
                .flatMap(word -> Stream.ofNullable(owners.get(word.word())))
                .collect(Collectors.toSet());
        isWhole &= phrases.stream().mapToInt(phrase -> phrase.words().size()).sum() == words.size();
        return phrases;
    }

    Optional<String> fault() {
        if (!isWhole || headings.stream().anyMatch(heading -> heading.isNumber() || values.containsKey(heading))) {
            return Optional.of("a record's headings");
        }
        if (!values.isEmpty() && phrases.stream().anyMatch(this::isRowLeftOut)) {
            return Optional.of("the headings of a row that is no record");
        }
        return values.entrySet().stream()
                .filter(value -> !hasItsHeading(value.getKey(), copies.getOrDefault(value.getValue(), Set.of()))
                        || isMixedUp(value.getKey(), value.getValue())
                        || isBeyondTheTable(value.getKey())
                        || isLabelOfField(value.getKey()))
                .map(Map.Entry::getKey)
                .min(Boxed.FROM_THE_TOP)
                .map(value -> "the heading of " + value.describe());
    }

    /** Whether the phrase is in a row of several numbers that stood between a record and its headings, but is none. */
    private boolean isRowLeftOut(Phrase phrase) {
        return phrase.isNumber()
                && !values.containsKey(phrase)
                && neighbours.line(phrase).size() > 2
                && Phrase.countNumbers(neighbours.line(phrase)) > 1
                && values.entrySet().stream()
                        .anyMatch(value -> value.getKey().baseline() > phrase.baseline()
                                && copies.getOrDefault(value.getValue(), Set.of()).stream()
                                        .anyMatch(heading -> heading.baseline() < phrase.baseline()));
    }

    /**
     * Whether a value shares its entry with another cell, or shares a heading that may be two close ones. Only a top
     * tier of headings, or one that rules mark out, spans several columns.
     */
    private boolean isMixedUp(Phrase value, Place place) {
        Set<Phrase> own = copies.getOrDefault(place, Set.of());
        for (Phrase other : neighbours.line(value)) {
            Place there = values.getOrDefault(other, place);
            boolean isMixedUp = there.equals(place)
                    ? (other.box().gapAcross(value.box()) > MAX_SPACE_EM * value.size()
                                    && !value.isPrefixOf(other)
                                    && !other.isPrefixOf(value))
                            || neighbours.isRuledApart(value, other)
                    : !neighbours.hasVerticalRuleBeside(value)
                            && copies.getOrDefault(there, Set.of()).stream()
                                    .anyMatch(shared -> own.contains(shared) && !isTopTier(shared, own));
            if (isMixedUp) {
                return true;
            }
        }
        return false;
    }

    /** Whether a value is far below the rest of the table, and neither a rule nor other numbers connect it. */
    private boolean isBeyondTheTable(Phrase value) {
        int strip = Objects.requireNonNull(values.get(value)).strip;
        int reach = (int) (MAX_ROW_GAP_EM * value.size());
        return Phrase.countNumbers(neighbours.line(value)) < 2
                && neighbours.line(value).size() > 1
                && !neighbours.hasVerticalRuleBeside(value)
                && strip > firstStrip
                && !neighbours.followsWithin(value, reach);
    }

    private boolean isTopTier(Phrase heading, Set<Phrase> own) {
        return own.size() > 1
                && headings.stream()
                        .noneMatch(other -> other.baseline() < heading.baseline() - heading.size() / 2
                                && other.box().gapAcross(heading.box()) < 0);
    }

    /** Whether the value has its own heading. Only the title of a row may have none. */
    private boolean hasItsHeading(Phrase value, Set<Phrase> own) {
        List<Phrase> line = neighbours.line(value);
        if (own.isEmpty()) {
            boolean isFirst = line.indexOf(value) == 0
                    || (line.indexOf(value) == line.size() - 1 && Phrase.direction(line) == Direction.RIGHT_TO_LEFT);
            // A number that is just beside a heading belongs to that heading.
            return isFirst
                    && !(value.isNumber()
                            && headings.stream()
                                    .anyMatch(heading -> heading.box().gapAcross(value.box()) < heading.size()));
        }
        if (line.size() == 2 && value.endsWithColon() && line.get(1).isNumber()) {
            // The label of a total stands under a heading only by chance.
            return false;
        }
        if (neighbours
                .beside(value, 1)
                .filter(next -> value.isPrefixOf(next) && Objects.equals(values.get(next), values.get(value)))
                .isPresent()) {
            return true;
        }
        Phrase nearest = Collections.min(
                own, Comparator.comparingInt(heading -> heading.box().gapAcross(value.box())));
        int gap = nearest.box().gapAcross(value.box());
        return own.stream().allMatch(heading -> heading.baseline() < value.baseline() && mayHead(heading, value))
                && neighbours.line(nearest).stream()
                        .filter(rival -> !own.contains(rival) && !neighbours.isRuledApart(value, rival))
                        .allMatch(rival -> rival.box().gapAcross(value.box()) >= Math.min(0, gap)
                                && (rival.box().gapAcross(value.box()) >= gap || headsAnother(rival, value)));
    }

    /**
     * Whether the heading belongs to another value. A right-aligned number may be nearer to the next heading than to
     * its own.
     */
    private boolean headsAnother(Phrase heading, Phrase value) {
        return neighbours.line(value).stream()
                .anyMatch(other ->
                        other.box().gapAcross(heading.box()) < value.box().gapAcross(heading.box()));
    }

    private boolean mayHead(Phrase heading, Phrase value) {
        return neighbours.hasVerticalRuleBeside(value)
                ? !(neighbours.isRuledApart(value, heading) && neighbours.isRuledApart(heading, value))
                : heading.box().gapAcross(value.box()) < ASIDE_EM * value.size()
                        || neighbours.line(value).size() == 1;
    }

    boolean concerns(Relation relation) {
        return Stream.of(relation.first(), relation.second())
                .anyMatch(phrase -> headings.contains(phrase) || values.containsKey(phrase));
    }

    boolean keeps(Relation relation) {
        Phrase first = relation.first();
        Phrase second = relation.second();
        Place one = values.get(first);
        Place other = values.get(second);
        boolean areHeadings = headings.contains(first) && headings.contains(second);
        boolean inOneRecord = one != null && other != null && one.strip == other.strip;
        boolean inOneEntry = one != null && one.equals(other);
        return switch (relation.kind()) {
            case TOUCH -> areHeadings;
            // A label and its value are not two headings.
            case ROW -> (areHeadings && !relations.isField(first, second)) || inOneRecord;
            case COLUMN -> {
                if (headings.contains(second)) {
                    // A line that continues the rows above, in the same columns, is another row and no heading.
                    yield areHeadings
                            || !(neighbours.shareGrid(first, second)
                                    || neighbours.line(first).size()
                                            == neighbours.line(second).size());
                }
                yield other == null ? standsAlone(first, second) : !inOneRecord || isOneCell(first, second);
            }
            case BLOCK, CONTINUATION ->
                inOneRecord
                        ? inOneEntry && isOneCell(first, second)
                        : one == null
                                || (other == null
                                        ? relation.kind() != Relations.Kind.BLOCK || !continuesColumn(first, second)
                                        : !relations.isInIndependentBlock(first));
        };
    }

    /**
     * Whether the lower line continues a cell above, and so must stay in its record. A line with an amount is a total.
     */
    private boolean continuesColumn(Phrase upper, Phrase lower) {
        List<Phrase> above = neighbours.line(upper);
        List<Phrase> line = neighbours.line(lower);
        return (above.indexOf(upper) > 0
                        || line.size() > 1
                        || (above.size() > 1 && Phrase.countNumbers(above) == 0)
                        || (lower.hasDigits() && neighbours.hasVerticalRuleBeside(lower)))
                && !neighbours.isRuledOff(upper, lower)
                && !lower.endsWithColon()
                && !lower.hasOwnLabel()
                && line.stream()
                        .noneMatch(cell -> cell.isNumber()
                                && above.stream()
                                        .anyMatch(over ->
                                                over.isNumber() && over.box().gapAcross(cell.box()) < 0));
    }

    /** Whether a value is really a label or a further heading, which stands by chance in a column of numbers. */
    private boolean isLabelOfField(Phrase value) {
        List<Phrase> line = neighbours.line(value);
        Set<Phrase> own = copies.getOrDefault(values.get(value), Set.of());
        boolean isHeading = line.size() > 1
                && line.stream().noneMatch(Phrase::hasDigits)
                && neighbours
                        .above(value, value.box().top())
                        .filter(upper -> values.containsKey(upper) && Phrase.isBolder(line, neighbours.line(upper)))
                        .isPresent();
        return (isHeading || (line.indexOf(value) > 0 && FieldLines.isLabel(line, line.indexOf(value))))
                && values.entrySet().stream()
                        .anyMatch(other -> other.getKey().isNumber() && own.equals(copies.get(other.getValue())));
    }

    /** Whether two lines are one cell. Two lines of one record must not be two rows. */
    private boolean isOneCell(Phrase upper, Phrase lower) {
        List<Phrase> above = neighbours.line(upper);
        List<Phrase> line = neighbours.line(lower);
        return !neighbours.isRuledOff(upper, lower)
                && (above.stream().noneMatch(Phrase::isNumber)
                        || line.stream()
                                .filter(Phrase::isNumber)
                                .allMatch(number -> line.size() <= above.size()
                                        && above.stream().anyMatch(number::mayContinue)));
    }

    /**
     * Whether a line makes sense without headings, as a total with a label or a note does. A line outside the records
     * has none.
     */
    private boolean standsAlone(Phrase upper, Phrase lower) {
        List<Phrase> line = neighbours.line(lower);
        long numbers = Phrase.countNumbers(line);
        List<Phrase> above = neighbours.line(upper);
        boolean isIndented = line.get(0).box().left() > above.get(0).box().right();
        // A row with empty cells has a label and one amount too, but nothing sets it apart from the other rows.
        boolean isRow = !isIndented
                && lower.isNumber()
                && values.containsKey(upper)
                && !line.get(0).endsWithColon()
                && neighbours.isSetLike(upper, lower);
        boolean isTotal = numbers < line.size()
                && !isRow
                && (isIndented
                        ? line.size() <= 3
                        : line.size() == 2 && (!lower.isNumber() || above.indexOf(upper) == above.size() - 1));
        return line.size() < Math.max(3, above.size()) && (numbers == 0 || isTotal);
    }
}
