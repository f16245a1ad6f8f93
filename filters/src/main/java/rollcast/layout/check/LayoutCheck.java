package rollcast.layout.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Compares a rearrangement with the original page. It sees only each word's old and new position. */
public final class LayoutCheck {
    private static final int SLIP_DOTS = 2;
    private static final double IN_LINE_EM = 0.5;

    private static final double ROW_SLIP_EM = 0.35;

    /** The new position of a phrase. Its box is in its strip's block, and the baselines are its first and last. */
    private record Spot(int strip, Box box, int firstBaseline, int lastBaseline) {
        boolean isAbove(Spot other) {
            return strip < other.strip || (strip == other.strip && lastBaseline < other.firstBaseline - SLIP_DOTS);
        }
    }

    private final Relations relations;
    private final Neighbours neighbours;
    private final List<LayoutStrip> strips;
    private final List<Phrase> phrases;
    private final Map<Word, PlacedWord> places = new HashMap<>();
    private final Map<Word, Integer> stripOfWord = new HashMap<>();
    private final Map<Phrase, Spot> spots = new HashMap<>();
    private final RecordCheck records;
    private boolean wordsAreWhole = true;

    /** Prepares a check of the strips, which must be all that was made of the phrases. */
    public LayoutCheck(Relations relations, List<Phrase> phrases, List<LayoutStrip> strips) {
        this.relations = relations;
        this.neighbours = relations.neighbours();
        this.strips = strips;
        this.phrases = phrases;
        this.records = new RecordCheck(relations, phrases, strips);
        for (int strip = 0; strip < strips.size(); strip++) {
            for (PlacedWord placed : strips.get(strip).block().words()) {
                wordsAreWhole &= places.put(placed.word(), placed) == null;
                stripOfWord.put(placed.word(), strip);
            }
        }
        for (int strip = 0; strip < strips.size(); strip++) {
            // A heading of records has the position of its first copy.
            for (PlacedWord placed : strips.get(strip).block().wordsAndHeadings()) {
                places.putIfAbsent(placed.word(), placed);
                stripOfWord.putIfAbsent(placed.word(), strip);
            }
        }
        int words = 0;
        for (Phrase phrase : phrases) {
            words += phrase.words().size();
            wordsAreWhole &= phrase.words().stream().allMatch(places::containsKey) && locate(phrase);
        }
        wordsAreWhole &= words == places.size();
    }

    /**
     * The first fault. Empty if every word appears once, without overlap and in its order, and every relation is kept.
     */
    public Optional<String> fault() {
        if (!wordsAreWhole) {
            return Optional.of("the order of the words");
        }
        if (!strips.stream().allMatch(LayoutCheck::isClear)) {
            return Optional.of("the space between words");
        }
        return records.fault().or(() -> firstBroken().map(relations::describe));
    }

    public Optional<Relation> firstBroken() {
        return broken().findFirst();
    }

    /** The relations that are not kept. */
    public Stream<Relation> broken() {
        return phrases.stream()
                .flatMap(phrase -> relations.from(phrase).stream())
                .filter(relation -> spots.containsKey(relation.first())
                        && spots.containsKey(relation.second())
                        && !keeps(relation));
    }

    /** Finds the phrase's new position. Returns false if its words are in different strips or out of order. */
    private boolean locate(Phrase phrase) {
        List<PlacedWord> words = new ArrayList<>();
        phrase.words().forEach(word -> words.add(Objects.requireNonNull(places.get(word))));
        int strip = stripOfWord.getOrDefault(phrase.words().get(0), -1);
        int[] baselines = words.stream()
                .mapToInt(each ->
                        phrase.baseline() + each.box().top() - each.word().box().top())
                .toArray();
        Direction direction = Phrase.direction(List.of(phrase));
        boolean inOrder = true;
        int first = baselines[0];
        int last = first;
        for (int i = 1; i < words.size(); i++) {
            PlacedWord left = words.get(i - 1);
            PlacedWord right = words.get(i);
            int drop = baselines[i] - baselines[i - 1];
            boolean plain = left.word().direction() == direction && right.word().direction() == direction;
            inOrder &= stripOfWord.getOrDefault(right.word(), -1) == strip
                    && (!plain
                            || (Math.abs(drop) < phrase.size() / 2
                                    ? left.box().left() <= right.box().left()
                                    : drop * direction.vote() >= 0));
            first = Math.min(first, baselines[i]);
            last = Math.max(last, baselines[i]);
        }
        spots.put(phrase, new Spot(strip, Boxed.bounds(words), first, last));
        return inOrder;
    }

    private static boolean isClear(LayoutStrip strip) {
        SpatialIndex<PlacedWord> all = new SpatialIndex<>(strip.block().wordsAndHeadings());
        for (PlacedWord one : strip.block().wordsAndHeadings()) {
            for (PlacedWord other :
                    all.in(one.box().grown(-SLIP_DOTS, -one.box().height() / 4))) {
                if (!one.word().box().overlaps(other.word().box())) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean keeps(Relation relation) {
        Phrase first = relation.first();
        Phrase second = relation.second();
        if (records.concerns(relation)) {
            return records.keeps(relation);
        }
        if (isUnmoved(first, second)) {
            return true;
        }
        return switch (relation.kind()) {
            case TOUCH -> false;
            case ROW -> isBeside(first, second) || isRightUnder(first, second) || areInTurn(relation);
            case COLUMN -> isUnder(first, second);
            case BLOCK -> isNextLine(first, second);
            case CONTINUATION ->
                spot(first).strip == spot(second).strip ? !strays(first, second) : continues(first, second);
        };
    }

    /** Whether the two stand as they did, but for a shorter blank between their lines. */
    private boolean isUnmoved(Phrase one, Phrase other) {
        Box from = spot(one).box;
        Box to = spot(other).box;
        int drop = to.top() - from.top();
        int oldDrop = other.box().top() - one.box().top();
        boolean isNearer = from.gapDown(to) > 0 && drop * oldDrop > 0 && Math.abs(drop) < Math.abs(oldDrop);
        return spot(one).strip == spot(other).strip
                && from.width() == one.box().width()
                && to.width() == other.box().width()
                && to.left() - from.left() == other.box().left() - one.box().left()
                && (drop == oldDrop || isNearer);
    }

    private boolean isBeside(Phrase left, Phrase right) {
        Spot one = spot(left);
        Spot other = spot(right);
        double slip = left.isLevelWith(right) ? ROW_SLIP_EM * left.size() : left.size();
        boolean level = Math.abs(other.firstBaseline - one.firstBaseline - right.baseline() + left.baseline()) <= slip;
        // A cell that is centred on a row of several lines need only stay within that row.
        boolean within = !left.isLevelWith(right) && (staysByBlock(left, right) || staysByBlock(right, left));
        boolean wraps = one.firstBaseline != one.lastBaseline;
        return one.strip == other.strip
                && one.box.left() < other.box.left()
                && (level || within)
                && !(wraps && neighbours.mayBeOneLine(left, right));
    }

    private boolean staysByBlock(Phrase line, Phrase cell) {
        Spot near = spot(line);
        return neighbours.line(line).size() == 1
                && phrases.stream()
                        .filter(other -> other.box().gapAcross(cell.box()) < 0
                                && other.box().gapDown(line.box()) > line.size())
                        .noneMatch(other -> (spot(cell).isAbove(spot(other)) && !near.isAbove(spot(other)))
                                || (spot(other).isAbove(spot(cell))
                                        && !spot(other).isAbove(near)));
    }

    /** Whether one is read straight after the other, with nothing of another row between them or beside them. */
    private boolean isRightUnder(Phrase left, Phrase right) {
        boolean rightToLeft = Phrase.direction(phrases) == Direction.RIGHT_TO_LEFT;
        Spot upper = spot(rightToLeft ? right : left);
        Spot lower = spot(rightToLeft ? left : right);
        List<Phrase> rest = neighbours.restOfCell(rightToLeft ? right : left);
        // Under its label and beside the next, a value could belong to either.
        boolean isBetweenLabels = relations.hasSeveralFields(left)
                && neighboursInStrip(right).stream().anyMatch(other -> !other.equals(left));
        return upper.isAbove(lower)
                && !isBetweenLabels
                && phrases.stream()
                        .filter(other -> !other.equals(left) && !other.equals(right) && !rest.contains(other))
                        .filter(other -> !other.isLevelWith(left) && !other.isLevelWith(right))
                        .allMatch(other -> spot(other).isAbove(upper) || lower.isAbove(spot(other)));
    }

    /** Whether the two are independent, and only their own blocks have come between them. */
    private boolean areInTurn(Relation row) {
        int first = Math.min(spot(row.first()).strip, spot(row.second()).strip);
        int last = Math.max(spot(row.first()).strip, spot(row.second()).strip);
        return relations
                .independence(row)
                .filter(stretch -> first == last
                        || IntStream.rangeClosed(first, last)
                                .allMatch(at -> isIn(stretch, at) && !startsLaterPart(row, at)))
                .isPresent();
    }

    /** Whether a strip has a title below the row. The row's second phrase would seem to belong to that title. */
    private boolean startsLaterPart(Relation row, int strip) {
        return strips.get(strip).area().phrases().stream().anyMatch(phrase -> relations.isTitleBelow(row, phrase));
    }

    /** Whether each phrase of a strip is inside the stretch, is the title of one there, or was alone in its line. */
    private boolean isIn(Box stretch, int strip) {
        return strips.get(strip).area().phrases().stream()
                .allMatch(phrase -> phrase.box().gapDown(stretch) < 0
                        || neighbours.line(phrase).size() < 2
                        || relations.from(phrase).stream()
                                .anyMatch(each -> each.kind() == Relations.Kind.CONTINUATION
                                        && each.second().box().gapDown(stretch) < 0));
    }

    private boolean isUnder(Phrase heading, Phrase cell) {
        LayoutStrip upper = strips.get(spot(heading).strip);
        LayoutStrip lower = strips.get(spot(cell).strip);
        if (upper.isSideways() || lower.isSideways()) {
            return false;
        }
        double gap = apart(heading, cell);
        // No column is visible across a cut between sections, so a cell must be under its heading and no other.
        boolean isCut = spot(heading).strip != spot(cell).strip;

        // Headings that went one under another no longer show which of them a cell belongs to.
        if (isCut
                && neighbours.line(heading).stream()
                        .anyMatch(other -> spots.containsKey(other)
                                && spot(heading).strip < spot(other).strip
                                && spot(other).isAbove(spot(cell)))) {
            return false;
        }
        // Wrapping may move a cell from under its heading, but no other heading may come nearer than it was.
        boolean headsTwo = neighbours.line(cell).stream()
                        .filter(other -> other.box().gapAcross(heading.box()) < 0)
                        .count()
                > 1;
        return spot(heading).isAbove(spot(cell))
                // Text above two cells may be two close headings, and each must stay where it is.
                && !(headsTwo && spot(heading).firstBaseline != spot(heading).lastBaseline)
                && gap < (isCut ? 0 : 3 * cell.size() * lower.scale())
                && (!isCut || linesUp(heading, cell))
                && neighbours.line(heading).stream()
                        .filter(other -> spots.containsKey(other) && other.box().gapAcross(cell.box()) >= 0)
                        .filter(other -> !spot(other).isAbove(spot(heading))
                                && !spot(heading).isAbove(spot(other)))
                        .allMatch(other -> apart(other, cell) >= (isCut ? 0 : gap));
    }

    private boolean linesUp(Phrase upper, Phrase lower) {
        double left = onPaper(upper, spot(upper).box.left())
                - onPaper(lower, spot(lower).box.left());
        double right = onPaper(upper, spot(upper).box.right())
                - onPaper(lower, spot(lower).box.right());
        double near = IN_LINE_EM * lower.size() * strips.get(spot(lower).strip).scale();
        // Numbers that kept to the right must still do so. Left edges that meet by chance show no column.
        int wasLeft = Math.abs(upper.box().left() - lower.box().left());
        int wasRight = Math.abs(upper.box().right() - lower.box().right());
        boolean keptRight = upper.isNumber() && lower.isNumber() && wasRight <= SLIP_DOTS && wasLeft > SLIP_DOTS;
        return (Math.abs(left) < near && !keptRight) || Math.abs(right) < near || left * right < 0;
    }

    /** The horizontal distance on the paper, in its dots. */
    private double apart(Phrase one, Phrase other) {
        return Math.max(
                        onPaper(one, spot(one).box.left()),
                        onPaper(other, spot(other).box.left()))
                - Math.min(
                        onPaper(one, spot(one).box.right()),
                        onPaper(other, spot(other).box.right()));
    }

    private double onPaper(Phrase phrase, int x) {
        LayoutStrip strip = strips.get(spot(phrase).strip);
        return (strip.left() + x) * strip.scale();
    }

    /**
     * Whether the lower line directly follows the upper. Only the upper line's own numbers, or its row of a grid, may
     * come between them.
     */
    private boolean isNextLine(Phrase upper, Phrase lower) {
        Spot one = spot(upper);
        Spot other = spot(lower);
        return (other.strip == one.strip
                        ? other.firstBaseline >= one.lastBaseline - upper.size() / 2
                        : other.strip == one.strip + 1 && !leavesColumn(upper, lower))
                && neighbours.alongside(upper, lower).stream()
                        .filter(spots::containsKey)
                        .noneMatch(mate -> one.isAbove(spot(mate))
                                && spot(mate).isAbove(other)
                                && !relations.isValueOrItsHeading(mate)
                                && !(neighbours.isRuledOff(upper, lower) && neighbours.isRuledApart(upper, mate))
                                && !stoodBetween(mate, upper, lower));
    }

    /** Whether a cell was centred beside two lines. It is then between their baselines, but does not separate them. */
    private boolean stoodBetween(Phrase mate, Phrase upper, Phrase lower) {
        return Math.min(Math.abs(mate.baseline() - upper.baseline()), Math.abs(mate.baseline() - lower.baseline()))
                        > SLIP_DOTS
                && spot(mate).strip == spot(upper).strip
                && apart(mate, upper) > 0
                && apart(mate, lower) > 0;
    }

    /** Whether a line has moved from under its upper line to under that line's neighbour. */
    private boolean strays(Phrase upper, Phrase lower) {
        return apart(upper, lower) >= 0
                && neighboursInStrip(upper).stream()
                        .anyMatch(rival -> apart(rival, lower) < 0
                                && !spot(rival).isAbove(spot(upper))
                                && !spot(upper).isAbove(spot(rival)));
    }

    /** The phrases that were beside this one, and are still in its strip. */
    private List<Phrase> neighboursInStrip(Phrase phrase) {
        return neighbours.alongside(phrase, phrase).stream()
                .filter(mate -> spots.containsKey(mate) && spot(mate).strip == spot(phrase).strip)
                .toList();
    }

    /** Whether the column at the end of one strip continues in a later strip. */
    private boolean continues(Phrase upper, Phrase lower) {
        Spot one = spot(upper);
        Spot other = spot(lower);
        List<Phrase> mates = neighbours.alongside(upper, lower).stream()
                .filter(spots::containsKey)
                .toList();
        boolean isInterrupted = mates.stream()
                .anyMatch(mate -> one.isAbove(spot(mate))
                        && spot(mate).isAbove(other)
                        && !(mate.isLevelWith(upper) && relations.isValueOrItsHeading(mate)));
        List<Phrase> neighboursInStrip = neighboursInStrip(upper);
        if (isInterrupted || other.strip < one.strip) {
            return false;
        }
        if (neighboursInStrip.isEmpty()) {
            return !leavesColumn(upper, lower);
        }
        return !strips.get(one.strip).isSideways()
                && !strips.get(other.strip).isSideways()
                && neighboursInStrip.stream()
                        .allMatch(rival ->
                                rival.box().gapAcross(lower.box()) < 0 || apart(rival, lower) > apart(upper, lower));
    }

    /** Whether the first line of a heading has left the rest. It must stay above them if there are other columns. */
    private boolean leavesColumn(Phrase upper, Phrase lower) {
        boolean amongOthers = neighbours.line(lower).stream()
                .anyMatch(mate ->
                        !mate.equals(lower) && spots.containsKey(mate) && spot(mate).strip == spot(lower).strip);
        return amongOthers
                && (strips.get(spot(upper).strip).isSideways()
                                != strips.get(spot(lower).strip).isSideways()
                        ? upper.box().left()
                                > strips.get(spot(lower).strip).area().box().left() + 2 * upper.size()
                        : apart(upper, lower) >= 0);
    }

    private Spot spot(Phrase phrase) {
        return Objects.requireNonNull(spots.get(phrase));
    }
}
