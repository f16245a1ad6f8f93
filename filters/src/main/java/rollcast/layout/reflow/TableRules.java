package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/** Moves a section's rules to where its columns and rows have gone. */
record TableRules(PageArea section, double em, CoordinateMap across, CoordinateMap down) {
    /** A rule over this share of the section's width goes right across it. */
    private static final double NEARLY_ACROSS = 0.85;

    private static final double SHORTEST_LEADER_EM = 2;

    void drawOn(LayoutBlock block) {
        Box all = section.box();
        int width = across.moved(all.right());
        for (Rule rule : section.rules()) {
            Box old = rule.box();
            int left = across.moved(old.left());
            int top = down.moved(old.top());
            Box line = new Box(left, top, Math.max(1, across.moved(old.right()) - left), old.height());
            Optional<Phrase> led = lastInLineWith(old);
            if (!rule.isHorizontal()) {
                int rows = Math.max(1, down.moved(old.bottom()) - top);
                Box upright = new Box(Math.max(0, Math.min(left, width - old.width())), top, old.width(), rows);
                // The rules of empty columns are closed up, and would form a grey band.
                boolean isCrowded = block.rules().stream()
                        .anyMatch(other -> other.height() > other.width()
                                && other.grown((int) (em / 2), -2).overlaps(upright));
                if (!isCrowded && block.words().stream().noneMatch(word -> strikes(upright, old, word))) {
                    block.rule(upright);
                }
            } else if (led.isPresent()) {
                // A leader stays in the line of its price, though the item wraps.
                int row = old.top()
                        + block.boxOf(led.get()).top()
                        - led.get().box().top();
                clearOfWords(line.moved(0, Math.max(0, row) - top), block).forEach(block::rule);
            } else if (old.width() > NEARLY_ACROSS * all.width()) {
                block.rule(new Box(0, top, width, old.height()));
            } else {
                block.rule(line);
            }
        }
    }

    /**
     * Whether a vertical rule would run through a word that it was clear of, in a column that other rows made wider.
     */
    private static boolean strikes(Box line, Box old, LayoutBlock.PlacedWord word) {
        return word.box().grown(-1, -2).overlaps(line) && !word.word().box().overlaps(old);
    }

    /** The last text that a rule is level with, if it is a leader. */
    private Optional<Phrase> lastInLineWith(Box rule) {
        return section.phrases().stream()
                .filter(phrase ->
                        phrase.isText() && phrase.xHeightBox().grown(0, 2).gapDown(rule) < 0)
                .max(Boxed.FROM_THE_LEFT);
    }

    /** The parts of a leader that are clear of words. None may be so near or so short that it looks like a minus. */
    private List<Box> clearOfWords(Box line, LayoutBlock block) {
        BitSet free = new BitSet();
        free.set(line.left(), line.right());
        for (LayoutBlock.PlacedWord word : block.words()) {
            Box near = word.box().grown((int) (Table.GUTTER_EM * em), (int) (em / 4));
            if (near.overlaps(line)) {
                free.clear(Math.max(0, near.left()), near.right());
            }
        }
        List<Box> parts = new ArrayList<>();
        for (int from = free.nextSetBit(0); from >= 0; from = free.nextSetBit(free.nextClearBit(from))) {
            parts.add(new Box(from, line.top(), free.nextClearBit(from) - from, line.height()));
        }
        return parts.stream()
                .filter(part -> part.width() > SHORTEST_LEADER_EM * em)
                .toList();
    }
}
