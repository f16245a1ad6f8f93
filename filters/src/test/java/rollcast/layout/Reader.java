package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcast.layout.MadePage.Fact;
import rollcast.layout.MadePage.Token;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Mark;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Reads a made page off the strips that it became, as a person would, and says which of its facts no longer hold. It
 * follows each written word's ink, and uses none of the layout's own words, phrases or relations.
 */
final class Reader {
    /** Where a written word is now, in the paper's dots. */
    private record Seen(int strip, boolean sideways, double left, double right, double baseline, double size) {
        boolean isLevelWith(Seen other) {
            return strip == other.strip && Math.abs(baseline - other.baseline) < 0.4 * size;
        }

        boolean isAbove(Seen other) {
            return strip < other.strip || (strip == other.strip && baseline < other.baseline - 0.4 * size);
        }
    }

    private static final int DARK_PANEL = 51;

    private record Move(int strip, int across, int down) {}

    private final MadePage page;
    private final Paper paper;
    private final double dotsPerPoint;
    private final Map<Token, List<Seen>> copies = new HashMap<>();
    private final Map<Token, Seen> seen = new HashMap<>();
    private final List<String> faults = new ArrayList<>();

    Reader(MadePage page, Paper paper, Grid grid) {
        this.page = page;
        this.paper = paper;
        this.dotsPerPoint = MM_PER_POINT / grid.dotMm();
    }

    List<String> faults() {
        page.tokens.forEach(token -> follow(token, paper.sheet, paper.strips));
        if (ink(paper.picture())
                < paper.pictures.values().stream().mapToLong(Reader::ink).sum()) {
            faults.add("a strip is not on the paper");
        }
        if (faults.isEmpty()) {
            page.facts.stream().filter(fact -> !holds(fact)).forEach(fact -> faults.add(fact.toString()));
        }
        return faults;
    }

    int uprightWords() {
        return (int) page.tokens.stream()
                .filter(token -> seen.containsKey(token) && !seen.get(token).sideways)
                .count();
    }

    private static long ink(Greymap picture) {
        long ink = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = picture.nextDarker(0, y, Greymap.PAPER);
                    x < picture.width();
                    x = picture.nextDarker(x + 1, y, Greymap.PAPER)) {
                ink += Greymap.WHITE - picture.tone(x, y);
            }
        }
        return ink;
    }

    /** The rows from the top of a word's tall letters to its baseline. */
    Box box(Token token) {
        return Box.between(
                (int) (token.left() * dotsPerPoint),
                (int) ((token.baseline() - 0.7 * token.size()) * dotsPerPoint),
                (int) Math.ceil((token.left() + token.width()) * dotsPerPoint),
                (int) Math.ceil((token.baseline() + 0.08 * token.size()) * dotsPerPoint));
    }

    private void follow(Token token, Greymap sheet, List<LayoutStrip> strips) {
        Box box = box(token);
        Map<Move, List<Mark>> moves = new LinkedHashMap<>();
        // The dots under an Arabic letter reach only the last row of the box. They count if they moved with the word.
        Map<Move, List<Mark>> atTheEdge = new HashMap<>();
        for (int strip = 0; strip < strips.size(); strip++) {
            for (LayoutBlock.PlacedWord placed : strips.get(strip).block().wordsAndHeadings()) {
                Box from = placed.word().box();
                Move move = new Move(
                        strip, placed.box().left() - from.left(), placed.box().top() - from.top());
                for (Mark mark : from.overlaps(box) ? placed.word().marks() : List.<Mark>of()) {
                    if (mark.box().overlaps(box.grown(-2, -1))) {
                        moves.computeIfAbsent(move, key -> new ArrayList<>()).add(mark);
                    } else if (mark.box().overlaps(box)) {
                        atTheEdge
                                .computeIfAbsent(move, key -> new ArrayList<>())
                                .add(mark);
                    }
                }
            }
        }
        // Only records repeat a word, and each copy must be whole.
        boolean isRepeated =
                moves.keySet().stream().allMatch(move -> strips.get(move.strip).isRecord())
                        && moves.values().stream().map(Set::copyOf).distinct().count() == 1;
        if (moves.size() != 1 && !isRepeated) {
            faults.add((moves.isEmpty() ? "lost: " : "broken: ") + token);
            return;
        }
        moves.forEach((move, marks) -> marks.addAll(atTheEdge.getOrDefault(move, List.of())));
        moves.forEach((move, marks) -> see(token, sheet, strips.get(move.strip), move, marks));
    }

    private void see(Token token, Greymap sheet, LayoutStrip strip, Move move, List<Mark> marks) {
        Box box = box(token);
        // Sideways strips and figures are the page's own pixels.
        boolean lifted = !strip.isSideways() && marks.stream().noneMatch(Mark.Figure.class::isInstance);
        if (lifted && !keepsItsInk(sheet.part(box), box, marks)) {
            faults.add("partly erased: " + token);
        }
        double left = (strip.left() + box.left() + move.across) * strip.scale();
        Seen copy = new Seen(
                move.strip,
                strip.isSideways(),
                left,
                left + box.width() * strip.scale(),
                (token.baseline() * dotsPerPoint + move.down) * strip.scale(),
                token.size() * dotsPerPoint * strip.scale());
        seen.putIfAbsent(token, copy);
        copies.computeIfAbsent(token, key -> new ArrayList<>()).add(copy);
        Greymap picture = paper.pictures.get(strip);
        if (lifted && !isPainted(copy, picture)) {
            faults.add("not painted: " + token);
        }
    }

    private static boolean isPainted(Seen word, Greymap picture) {
        return Box.between(
                        (int) word.left, (int) (word.baseline - word.size / 2), (int) word.right, (int) word.baseline)
                .within(picture.bounds())
                .filter(box -> ink(picture.part(box)) > 0.05 * Greymap.WHITE * box.width() * box.height())
                .isPresent();
    }

    /** A stroke is what differs strongly from the ground. */
    private static boolean keepsItsInk(Greymap before, Box box, List<Mark> marks) {
        Box all = Boxed.bounds(marks).union(box);
        Greymap after = new Greymap(all.width(), all.height());
        marks.forEach(mark ->
                mark.paint(after, mark.box().left() - all.left(), mark.box().top() - all.top()));
        int[] counts = new int[Greymap.WHITE + 1];
        IntStream.range(0, box.width() * box.height())
                .forEach(at -> counts[before.tone(at % box.width(), at / box.width())]++);
        // Ink is black or white, so a panel shows in a tone between. Large letters outnumber their paper.
        int ground = counts[DARK_PANEL] > box.width() * box.height() / 4 ? DARK_PANEL : Greymap.WHITE;
        int strokes = 0;
        int lost = 0;
        for (int y = 0; y < box.height(); y++) {
            for (int x = 0; x < box.width(); x++) {
                if (Math.abs(before.tone(x, y) - ground) > 150) {
                    strokes++;
                    lost += after.tone(x + box.left() - all.left(), y + box.top() - all.top()) > 200 ? 1 : 0;
                }
            }
        }
        return lost <= 2 + strokes / 25;
    }

    private boolean holds(Fact fact) {
        if (fact instanceof Fact.Row row) {
            return holds(row);
        }
        if (fact instanceof Fact.Pair pair) {
            return holds(pair);
        }
        return fact instanceof Fact.Under under ? holds(under) : holds((Fact.Passage) fact);
    }

    /** The value is beside its label or under it, and no other label is as near. */
    private boolean holds(Fact.Pair pair) {
        Seen label = seen.get(pair.label().get(0));
        Seen value = seen.get(pair.value().get(0));
        if (label.isLevelWith(value)) {
            return label.left < value.left;
        }
        return label.isAbove(value)
                && page.facts.stream()
                        .filter(fact -> fact instanceof Fact.Pair other
                                && !other.label().equals(pair.label()))
                        .map(fact -> seen.get(((Fact.Pair) fact).label().get(0)))
                        .noneMatch(other -> label.isAbove(other) && !value.isAbove(other))
                && value.strip - label.strip < 2;
    }

    /** The cells start level with one another, or follow one another with no cell of another row between them. */
    private boolean holds(Fact.Row row) {
        List<Seen> starts =
                row.cells().stream().map(cell -> seen.get(cell.get(0))).toList();
        Seen first = starts.get(0);
        Seen last = starts.get(starts.size() - 1);
        return starts.stream().allMatch(first::isLevelWith)
                || (first.isAbove(last)
                        && page.facts.stream()
                                .filter(fact -> fact instanceof Fact.Row && !fact.equals(row))
                                .flatMap(fact -> ((Fact.Row) fact).cells().stream())
                                .map(cell -> seen.get(cell.get(0)))
                                .allMatch(other -> other.isAbove(first) || last.isAbove(other)));
    }

    /** In a record, the last heading that is read before a value is its own. */
    private boolean followsItsHeading(Fact.Under under) {
        Seen cell = seen.get(under.cell().get(0));
        return under.otherHeadings().stream()
                .flatMap(heading ->
                        copies.get(heading.get(heading.size() - 1)).stream().map(copy -> Map.entry(heading, copy)))
                .filter(each -> each.getValue().strip == cell.strip && !cell.isAbove(each.getValue()))
                .max(Comparator.comparingDouble(each -> each.getValue().baseline))
                .filter(each -> each.getKey().equals(under.heading()))
                .isPresent();
    }

    private boolean holds(Fact.Under under) {
        if (paper.strips.get(seen.get(under.cell().get(0)).strip).isRecord()) {
            return followsItsHeading(under);
        }
        Seen cell = span(under.cell());
        Seen own = span(under.heading());
        return own.isAbove(cell)
                && ((!own.sideways && !cell.sideways) || own.strip == cell.strip)
                && under.otherHeadings().stream()
                        .min(Comparator.comparingDouble(heading -> apart(span(heading), cell)))
                        .orElseThrow()
                        .equals(under.heading());
    }

    private boolean holds(Fact.Passage passage) {
        List<Seen> words = passage.words().stream().map(seen::get).toList();
        for (int i = 1; i < words.size(); i++) {
            Seen last = words.get(i - 1);
            Seen next = words.get(i);
            if (last.isLevelWith(next) ? (next.left < last.left) != passage.rightToLeft() : !last.isAbove(next)) {
                return false;
            }
        }
        Set<Token> own = Set.copyOf(passage.words());
        Map<Integer, List<Seen>> byStrip = words.stream().collect(Collectors.groupingBy(Seen::strip));
        return page.tokens.stream()
                .filter(token -> !own.contains(token))
                .map(seen::get)
                .filter(other -> words.get(0).isAbove(other) && other.isAbove(words.get(words.size() - 1)))
                .allMatch(other -> byStrip.containsKey(other.strip) && standsAside(other, byStrip.get(other.strip)));
    }

    /** A stranger may stand beside a passage, or be tucked in by a short line, but not in line with its words. */
    private static boolean standsAside(Seen stranger, List<Seen> words) {
        return words.stream().allMatch(word -> stranger.left > word.left)
                || words.stream().allMatch(word -> stranger.right < word.right)
                || words.stream()
                        .filter(word -> Math.abs(word.baseline - stranger.baseline) < 2 * word.size)
                        .allMatch(word -> apart(word, stranger) > 0);
    }

    private Seen span(List<Token> words) {
        Seen first = seen.get(words.get(0));
        return new Seen(
                first.strip,
                first.sideways,
                words.stream().mapToDouble(word -> seen.get(word).left).min().orElseThrow(),
                words.stream().mapToDouble(word -> seen.get(word).right).max().orElseThrow(),
                first.baseline,
                first.size);
    }

    private static double apart(Seen one, Seen other) {
        return Math.max(one.left, other.left) - Math.min(one.right, other.right);
    }
}
