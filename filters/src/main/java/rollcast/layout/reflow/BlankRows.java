package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.Leading;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Shortens the blanks between the lines of a block, and leaves out a table's empty rows. */
final class BlankRows {
    private static final double SAME_SPAN = 0.75;
    private static final double MIN_ROOM_TO_SIGN_EM = 1.8;

    private BlankRows() {}

    /**
     * Tightens a block.
     *
     * @param roomToSign the most that stays of a tall blank above a rule
     */
    static LayoutBlock tightened(LayoutBlock block, double em, int roomToSign) {
        BitSet filled = new BitSet();
        block.words().forEach(word -> filled.set(Math.max(0, top(word)), foot(word)));
        List<Box> rules = withoutEmptyRows(block.rules(), filled);
        rules.stream().filter(BlankRows::isHorizontal).forEach(rule -> filled.set(rule.top(), rule.bottom()));

        CoordinateMap down = new CoordinateMap();
        down.add(0, 0);
        int removed = 0;
        for (int from = filled.nextClearBit(0); from < block.height(); ) {
            int next = filled.nextSetBit(from);
            int to = next < 0 ? block.height() : next;
            down.add(from, from - removed);
            // Beyond the first and the last line or rule, there are only the loose ends of vertical rules.
            int room = rules.stream().anyMatch(rule -> rule.top() == to) ? roomToSign : 0;
            int kept = to - from > MIN_ROOM_TO_SIGN_EM * em ? Math.min(room, to - from) : 0;
            removed += to - from - (from == 0 || next < 0 ? 0 : Math.max(kept, Leading.tightened(to - from, em)));
            down.add(to, to - removed);
            from = next < 0 ? to : filled.nextClearBit(to);
        }
        down.add(block.height(), block.height() - removed);

        LayoutBlock tight = new LayoutBlock();
        block.words()
                .forEach(word -> tight.put(
                        word.word(), word.box().left(), down.moved(word.box().top())));
        for (Box rule : rules) {
            int top = down.moved(rule.top());
            int rows = down.moved(rule.bottom()) - top;
            if (isHorizontal(rule) || rows > rule.width()) {
                tight.rule(new Box(rule.left(), top, rule.width(), rows));
            }
        }
        return tight;
    }

    /** The rules, without those that only divide empty rows. One slim row is left, so that the grid stays closed. */
    private static List<Box> withoutEmptyRows(List<Box> rules, BitSet filled) {
        List<Box> kept = new ArrayList<>(rules);
        kept.removeIf(rule -> isHorizontal(rule)
                && rules.stream().anyMatch(other -> other.top() < rule.top() && boundEmptyRow(other, rule, filled))
                && rules.stream().anyMatch(other -> other.top() > rule.top() && boundEmptyRow(rule, other, filled)));
        return kept;
    }

    private static boolean boundEmptyRow(Box upper, Box lower, BitSet filled) {
        int next = filled.nextSetBit(upper.bottom() + 2);
        return isHorizontal(upper)
                && isHorizontal(lower)
                && -upper.gapAcross(lower) > SAME_SPAN * Math.max(upper.width(), lower.width())
                && (next < 0 || next >= lower.top() - 2);
    }

    /** The top of a word with room for tall letters, whether it has any or not. */
    private static int top(PlacedWord placed) {
        return Math.min(
                placed.box().top(),
                placed.baseline() - (int) (Word.ASCENT_EM * placed.word().size()));
    }

    private static int foot(PlacedWord placed) {
        return placed.box().top() + placed.word().foot() - placed.word().box().top();
    }

    private static boolean isHorizontal(Box rule) {
        return rule.width() >= rule.height();
    }
}
