package rollcast.layout.reflow;

import java.util.Optional;
import rollcast.layout.Step;
import rollcast.layout.model.Alignment;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Leading;
import rollcast.layout.model.Mark;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.picture.Box;

/**
 * Lays out a section as one strip, in each of the ways that keep it in one piece. The section lies in {@code frame}.
 */
record StripMaker(PageArea section, Box frame, Direction ofPage, Sizes sizes, int dots) {
    private static final double FRAME_EM = 2;

    /** The unchanged section, if it fits the head with its text at the wanted size. */
    Optional<LayoutStrip> cropped() {
        double wanted = sizes.wanted(section);
        return section.box().width() <= headDots(wanted)
                ? Optional.of(strip(LayoutBlock.of(section), wanted, Step.CROP))
                : Optional.empty();
    }

    Optional<LayoutStrip> shrunk() {
        double scale = Math.min(sizes.wanted(section), dots / (section.box().width() + 0.5));
        return isLegible(scale) ? Optional.of(strip(LayoutBlock.of(section), scale, Step.CROP)) : Optional.empty();
    }

    Optional<LayoutStrip> closedUp(Table table) {
        double scale = Math.min(sizes.wanted(section), dots / (table.closedWidth() + 0.5));
        return cropped()
                .or(() -> isLegible(scale)
                        ? Optional.of(strip(table.closedUp(headDots(scale)), scale, Step.GUTTERS))
                        : Optional.empty());
    }

    /** Whether the section is legible at that scale. Figures may shrink further, even if they contain text. */
    private boolean isLegible(double scale) {
        return scale >= sizes.legible(section) || section.phrases().stream().noneMatch(Phrase::isText);
    }

    Optional<LayoutStrip> wrapped(Table table, double scale) {
        return table.wrapped(headDots(scale)).map(block -> strip(block, scale, Step.REFLOW));
    }

    Optional<LayoutStrip> stacked(StackedRows rows) {
        double scale = Math.min(sizes.wanted(section), dots / (rows.width() + 0.5));
        return scale < sizes.legible(section)
                ? Optional.empty()
                : rows.set(headDots(scale)).map(block -> strip(block, scale, Step.REFLOW));
    }

    /** The section as a sideways strip, without the empty part of a grid or a frame. */
    LayoutStrip sideways() {
        Box near = Boxed.bounds(section.phrases()).grown(section.box().width(), (int) (FRAME_EM * sizes.em(section)));
        PageArea filled = section.part(section.phrases(), near);
        return new LayoutStrip(filled, LayoutBlock.of(filled), 0, sizes.wanted(section), Step.SIDEWAYS);
    }

    Optional<LayoutStrip> paragraphs(Table table) {
        Box text = Boxed.bounds(section.phrases());
        if (section.rules().stream().anyMatch(rule -> rule.box().gapDown(text) < -2)) {
            return wrapped(table, sizes.easy(section));
        }
        // On a left-to-right page, a right-aligned line may be Arabic that was not recognised.
        boolean doubtful = ofPage == Direction.LEFT_TO_RIGHT
                && section.phrases().stream().noneMatch(Phrase::hasGlyphs)
                && Alignment.of(text, frame, sizes.em(section), Alignment.LEFT) == Alignment.RIGHT;
        return Paragraphs.of(section.phrases(), doubtful ? Direction.UNKNOWN : ofPage)
                .flatMap(lines -> {
                    double scale = Math.min(sizes.wrapping(section), dots / (lines.widestWord() + 0.5));
                    if (scale < Math.min(sizes.legible(section), sizes.wrapping(section))) {
                        return Optional.empty();
                    }
                    LayoutBlock block = new LayoutBlock();
                    int gap = (int) (sizes.em(section) / 2);
                    rule(block, headDots(scale), text.top(), -1, 0);
                    block.put(
                            lines.set(frame.union(text), headDots(scale)),
                            0,
                            block.height() == 0 ? 0 : block.height() + gap);
                    rule(block, headDots(scale), text.bottom(), 1, gap);
                    return Optional.of(new LayoutStrip(section, block, 0, scale, Step.REFLOW));
                });
    }

    /** The strip with a rule right across the roll, above (-1) or below (1) it. */
    LayoutStrip ruled(LayoutStrip strip, Mark.Rule rule, int side) {
        if (strip.isSideways()
                || strip.isRecord()
                || strip.area().phrases().stream().anyMatch(Phrase::isCode)) {
            return strip;
        }
        int gap = (int) (sizes.em(section) / 2);
        Box line = new Box(0, 0, headDots(strip.scale()), rule.box().height());
        LayoutBlock block = new LayoutBlock();
        block.put(strip.block(), strip.left(), side < 0 ? line.height() + gap : 0);
        block.rule(side < 0 ? line : line.moved(0, block.height() + gap));
        return new LayoutStrip(strip.area(), block, 0, strip.scale(), strip.step());
    }

    /** Adds a rule to the block if the section has one above (-1) or below (1) a row. */
    private void rule(LayoutBlock block, int width, int row, int side, int gap) {
        section.rules().stream()
                .filter(rule -> rule.isHorizontal() && side * (rule.box().top() - row) >= -2)
                .findFirst()
                .ifPresent(rule -> block.rule(
                        new Box(0, block.height() + gap, width, rule.box().height())));
    }

    private LayoutStrip strip(LayoutBlock block, double scale, Step step) {
        int slack = Math.max(0, headDots(scale) - block.width());
        int left = frame.width() <= headDots(scale)
                ? section.box().left() - frame.left() + (headDots(scale) - frame.width()) / 2
                : Alignment.of(section.box(), frame, sizes.em(section), Alignment.CENTRE)
                        .offset(slack);
        return new LayoutStrip(
                section,
                BlankRows.tightened(block, sizes.em(section), roomToSign(scale)),
                Math.max(0, Math.min(slack, left)),
                scale,
                step);
    }

    /**
     * The blank that may stay above a rule. A section has a line to sign on if its rules are all horizontal and short.
     */
    private int roomToSign(double scale) {
        boolean hasLine = section.rules().stream()
                .allMatch(rule ->
                        rule.isHorizontal() && rule.box().width() < Leading.WIDEST_LINE_TO_SIGN * frame.width());
        return hasLine ? (int) (Leading.ROOM_TO_SIGN_MM * sizes.dotsPerMm() / scale) : 0;
    }

    /** The width of the head in dots of the sheet, at that scale. */
    private int headDots(double scale) {
        return (int) (dots / scale + 1e-6);
    }
}
