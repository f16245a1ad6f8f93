package rollcast.layout;

import java.util.ArrayList;
import java.util.List;
import rollcast.layout.Words.Word;
import rollcast.picture.Box;

/** Sets lines of text again at a narrower measure. A line that ended only for want of room runs on. */
record Paragraphs(double em, boolean rightToLeft) {
    private static final double LEADING = 1.22;

    /** The lines lie close under one another, in {@code frame}. */
    Block set(List<Group> lines, Box frame, int dots) {
        Box own = Group.join(lines).box();
        Alignment alignment = alignment(lines, own, frame);
        Block block = new Block();
        List<Word> paragraph = new ArrayList<>();
        int gap = 0;
        for (int i = 0; i < lines.size(); i++) {
            List<Word> words = Words.of(lines.get(i), dots, em, rightToLeft);
            if (i > 0
                    && (startsItem(words.get(0), paragraph.get(0))
                            || !runsOn(lines.get(i - 1), lines.get(i), words.get(0), own, alignment, dots))) {
                block.append(wrap(paragraph, alignment, dots), 0, gap);
                paragraph.clear();
                gap = Math.max(
                        (int) (0.3 * em),
                        lines.get(i).box().top() - lines.get(i - 1).box().bottom());
            }
            paragraph.addAll(words);
        }
        block.append(wrap(paragraph, alignment, dots), 0, gap);
        return block;
    }

    private Alignment alignment(List<Group> lines, Box own, Box frame) {
        Alignment natural = rightToLeft ? Alignment.RIGHT : Alignment.LEFT;
        for (int i = 1; i < lines.size() && !rightToLeft; i++) {
            Box above = lines.get(i - 1).box();
            Box line = lines.get(i).box();
            if (Math.abs(line.left() - above.left()) < em / 5 && Math.abs(line.right() - above.right()) > em / 2) {
                return Alignment.LEFT;
            }
        }
        Group shortest = lines.get(0);
        for (Group line : lines) {
            shortest = line.box().width() < shortest.box().width() ? line : shortest;
        }
        return Alignment.of(shortest.box(), own, em, Alignment.of(own, frame, em, natural));
    }

    private boolean runsOn(Group line, Group next, Word first, Box own, Alignment alignment, int dots) {
        int room = switch (alignment) {
            case LEFT -> own.right() - line.box().right();
            case RIGHT -> line.box().left() - own.left();
            case CENTRE -> own.width() - line.box().width();
        };
        double sizes = (double) line.ascent() / Math.max(1, next.ascent());
        return line.box().width() > dots && room < first.block().width() + em && sizes > 0.68 && sizes < 1.45;
    }

    /** The items of a list begin alike, with a bullet or a number: a short word of the same size each time. */
    private boolean startsItem(Word first, Word firstAbove) {
        Block mark = first.block();
        return mark.width() < 1.3 * em
                && Math.abs(mark.width() - firstAbove.block().width()) <= 0.15 * em
                && Math.abs(first.ascent() - firstAbove.ascent()) <= 1
                && first.spaceBefore() > 0.15 * em;
    }

    private Block wrap(List<Word> words, Alignment alignment, int dots) {
        Block block = new Block();
        int ascent = words.stream().mapToInt(Word::ascent).max().orElse(0);
        int pitch = (int) Math.round(LEADING * Math.min(ascent / 0.76, 3 * em));
        int baseline = 0;
        for (int first = 0, end; first < words.size(); first = end) {
            int width = words.get(first).block().width();
            for (end = first + 1; end < words.size() && width + advance(words.get(end)) <= dots; end++) {
                width += advance(words.get(end));
            }
            List<Word> line = words.subList(first, end);
            int rise = line.stream().mapToInt(Word::ascent).max().orElse(0);
            baseline = first == 0 ? rise : Math.max(baseline + pitch, block.height() + 1 + rise);
            int left = alignment.offset(dots - width);
            int done = -line.get(0).spaceBefore();
            for (Word word : line) {
                done += advance(word);
                int x = rightToLeft ? width - done : done - word.block().width();
                block.put(word.block(), left + x, baseline - word.ascent());
            }
        }
        return block;
    }

    private static int advance(Word word) {
        return word.spaceBefore() + word.block().width();
    }
}
