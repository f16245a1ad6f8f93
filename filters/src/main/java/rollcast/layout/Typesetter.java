package rollcast.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.Mark.Code;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Sets marks at a narrower measure, in reading order, and changes no more than it must. */
final class Typesetter {
    private static final double WIDEST_GAP_EM = 1.3;

    /** Lines that are further apart are different paragraphs. */
    private static final double PARAGRAPH_GAP_EM = 0.75;

    /** A wider last column holds words, and not an amount. */
    private static final double WIDEST_AMOUNT_EM = 7.5;

    private final double em;
    private final boolean rightToLeft;
    private final List<Rule> walls;
    private Step step = Step.CROP;

    /** @param walls the rules that run along the page, which are kept apart from all other marks */
    Typesetter(double em, boolean rightToLeft, List<Rule> walls) {
        this.em = em;
        this.rightToLeft = rightToLeft;
        this.walls = walls;
    }

    /** The least gentle thing that was done so far. */
    Step step() {
        return step;
    }

    /** The result is at most {@code dots} wide, and stands in that width as the group stands in its frame. */
    Block set(Group group, Box frame, int dots) {
        if (fitsAsItIs(group, dots)) {
            return placed(asItIs(group), group.box(), frame, dots);
        }
        Block block = new Block();
        Box above = group.box();
        for (Section section : Sections.of(Lines.of(group, em), walls, em)) {
            Box box = section.group().box();
            block.append(set(section, frame, dots), 0, gap(above, box));
            above = box;
        }
        return block;
    }

    int gap(Box above, Box below) {
        return (int) Math.max(1, Math.min(below.top() - above.bottom(), WIDEST_GAP_EM * em));
    }

    private Block set(Section section, Box frame, int dots) {
        Group group = section.group();
        if (fitsAsItIs(group, dots)) {
            return placed(asItIs(group), group.box(), frame, dots);
        }
        if (section.columns().size() < 2) {
            return plain(section.lines(), frame, dots);
        }
        Table table = new Table(this, section, walls, em);
        Optional<Block> closed = table.closedUp(dots);
        note(closed.isPresent() ? Step.GUTTERS : Step.REFLOW);
        return closed.orElseGet(() -> isSideBySide(section) ? inTurn(section, frame, dots) : table.reflowed(dots));
    }

    /** Whether the columns are things that merely stand beside each other, such as two addresses. */
    private boolean isSideBySide(Section section) {
        List<Box> columns = section.columns();
        Box all = section.group().withoutRules().box();
        List<Group> text =
                section.lines().stream().filter(line -> !line.isRules()).toList();
        if (section.isProse(em) || (text.size() <= 2 && text.stream().anyMatch(line -> !line.isText()))) {
            return true;
        }
        if (section.lines().size() - text.size() >= 3) {
            return false;
        }
        boolean unaligned = text.stream().anyMatch(line -> line.box().height() > 3.2 * em);
        boolean wordy = columns.stream().skip(1).allMatch(column -> column.width() > WIDEST_AMOUNT_EM * em);
        boolean spread = columns.get(1).left() - all.left() > 0.85 * all.width() / columns.size();
        return wordy && (spread || unaligned);
    }

    private Block inTurn(Section section, Box frame, int dots) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, section.columns().size()).boxed().toList());
        if (rightToLeft) {
            Collections.reverse(order);
        }
        Group all = section.group();
        Group text = all.withoutRules();
        Block block = new Block();
        block.append(
                plain(
                        Lines.of(
                                all.only(mark ->
                                        mark.box().bottom() <= text.box().top()),
                                em),
                        frame,
                        dots),
                0,
                0);
        for (int column : order) {
            Group cell = section.cell(
                    all.only(mark -> mark.box().bottom() > text.box().top()
                            && mark.box().top() < text.box().bottom()),
                    column);
            if (!cell.isEmpty()) {
                Box own = cell.box();
                block.append(set(cell, own.width() > 0.6 * dots ? own : frame, dots), 0, (int) (0.8 * em));
            }
        }
        block.append(
                plain(Lines.of(all.only(mark -> mark.box().top() >= text.box().bottom()), em), frame, dots), 0, (int)
                        (em / 2));
        return block;
    }

    /** Lines of one column: paragraphs, with rules and figures between them. */
    private Block plain(List<Group> lines, Box frame, int dots) {
        Block block = new Block();
        for (int first = 0, end; first < lines.size(); first = end) {
            end = first + 1;
            while (end < lines.size() && isSameParagraph(lines.get(end - 1), lines.get(end))) {
                end++;
            }
            int gap = first == 0
                    ? 0
                    : gap(lines.get(first - 1).box(), lines.get(first).box());
            block.append(passage(lines.subList(first, end), frame, dots), 0, gap);
        }
        return block;
    }

    private boolean isSameParagraph(Group line, Group next) {
        double size = Math.max(em, Math.min(line.ascent(), next.ascent()) / BodyText.ASCENT_SHARE);
        return isWrappable(line)
                && isWrappable(next)
                && next.baseline() - line.baseline() < (1 + PARAGRAPH_GAP_EM) * size;
    }

    private boolean isWrappable(Group line) {
        return line.isText() && (line.box().height() < 1.6 * em || BodyText.isOneLine(line.withoutRules()));
    }

    /** One paragraph, one rule, or one line that cannot be wrapped. */
    private Block passage(List<Group> lines, Box frame, int dots) {
        Group group = Group.join(lines);
        Box box = group.box();
        if (fitsAsItIs(group, dots)) {
            return placed(asItIs(group), box, frame, dots);
        }
        if (group.isRules()) {
            Block rule = new Block();
            rule.rule(0, 0, dots, box.height());
            return rule;
        }
        if (isWrappable(lines.get(0))) {
            note(Step.REFLOW);
            return new Paragraphs(em, rightToLeft).set(lines, frame, dots);
        }
        return figure(group, frame, dots);
    }

    /** A line with a figure or a code in it. What cannot be taken apart is scaled whole. */
    private Block figure(Group line, Box frame, int dots) {
        Group large = line.only(mark -> mark instanceof Code || mark instanceof Mark.Figure);
        Box around = large.box();
        Group beside = line.only(mark -> !(mark instanceof Code) && !(mark instanceof Mark.Figure));
        boolean separable = !large.isEmpty()
                && !beside.isEmpty()
                && (line.hasCode() || beside.marks().size() > 20);
        Block block = new Block();
        if (separable) {
            note(Step.REFLOW);
            block.append(figure(large, frame, dots), 0, 0);
            block.append(set(beside, frame, dots), 0, (int) (em / 3));
        } else if (line.hasCode()) {
            for (Mark mark : line.marks()) {
                Block one = mark instanceof Code code
                        ? code.redrawing()
                                .within(dots)
                                .map(Block::of)
                                .orElse(Block.of(code.original().picture()))
                        : Block.of(Group.of(List.of(mark)));
                Block fitted = one.within(dots);
                block.append(fitted, (dots - fitted.width()) / 2, (int) em);
            }
        } else {
            return placed(Block.of(line).within(dots), around, frame, dots);
        }
        return block;
    }

    private static boolean fitsAsItIs(Group group, int dots) {
        return group.box().width() <= dots && !group.hasCode();
    }

    private Block asItIs(Group group) {
        Block block = Block.of(group);
        Box box = group.box();
        for (Rule wall : walls) {
            wall.box()
                    .within(box)
                    .ifPresent(part ->
                            block.rule(part.left() - box.left(), part.top() - box.top(), part.width(), part.height()));
        }
        return block;
    }

    private Block placed(Block block, Box box, Box frame, int dots) {
        int slack = dots - block.width();
        int x = frame.width() <= dots
                ? box.left() - frame.left() + (dots - frame.width()) / 2
                : Alignment.of(box, frame, em, Alignment.CENTRE).offset(slack);
        Block row = new Block();
        row.put(block, Math.max(0, Math.min(slack, x)), 0);
        return row;
    }

    private void note(Step taken) {
        step = taken.compareTo(step) > 0 ? taken : step;
    }
}
