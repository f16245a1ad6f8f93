package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcast.layout.MadePage.Fact;
import rollcast.layout.MadePage.Token;
import rollcast.layout.model.Block;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Strip;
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
    private final double dotsPerPoint;
    private final Map<Token, Seen> seen = new HashMap<>();
    private final List<String> faults = new ArrayList<>();

    private Reader(MadePage page, Grid grid) {
        this.page = page;
        this.dotsPerPoint = MM_PER_POINT / grid.dotMm();
    }

    /** The sheet is the page as it was drawn, before any analysis. */
    static List<String> faults(MadePage page, Greymap sheet, Grid grid, List<Strip> strips) {
        Reader reader = new Reader(page, grid);
        page.tokens.forEach(token -> reader.follow(token, sheet, strips));
        if (reader.faults.isEmpty()) {
            page.facts.stream().filter(fact -> !reader.holds(fact)).forEach(fact -> reader.faults.add(fact.toString()));
        }
        return reader.faults;
    }

    /** The rows from the top of a word's tall letters to its baseline. */
    Box box(Token token) {
        return Box.between(
                (int) (token.left() * dotsPerPoint),
                (int) ((token.baseline() - 0.7 * token.size()) * dotsPerPoint),
                (int) Math.ceil((token.left() + token.width()) * dotsPerPoint),
                (int) Math.ceil((token.baseline() + 0.08 * token.size()) * dotsPerPoint));
    }

    private void follow(Token token, Greymap sheet, List<Strip> strips) {
        Box box = box(token);
        Map<Move, List<Mark>> moves = new HashMap<>();
        for (int strip = 0; strip < strips.size(); strip++) {
            for (Block.Placed placed : strips.get(strip).block().words()) {
                Box from = placed.word().box();
                Move move = new Move(
                        strip, placed.box().left() - from.left(), placed.box().top() - from.top());
                for (Mark mark : from.overlaps(box) ? placed.word().marks() : List.<Mark>of()) {
                    if (mark.box().overlaps(box.grown(-2, -1))) {
                        moves.computeIfAbsent(move, key -> new ArrayList<>()).add(mark);
                    }
                }
            }
        }
        if (moves.size() != 1) {
            faults.add((moves.isEmpty() ? "lost: " : "broken: ") + token);
            return;
        }
        Move move = moves.keySet().iterator().next();
        Strip strip = strips.get(move.strip);
        // Sideways strips and figures are the page's own pixels.
        boolean lifted = !strip.isSideways() && moves.get(move).stream().noneMatch(Mark.Figure.class::isInstance);
        if (lifted && !keepsItsInk(sheet.part(box), box, moves.get(move))) {
            faults.add("partly erased: " + token);
        }
        double left = (strip.left() + box.left() + move.across) * strip.scale();
        seen.put(
                token,
                new Seen(
                        move.strip,
                        strip.isSideways(),
                        left,
                        left + box.width() * strip.scale(),
                        (token.baseline() * dotsPerPoint + move.down) * strip.scale(),
                        token.size() * dotsPerPoint * strip.scale()));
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

    private boolean holds(Fact.Under under) {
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
