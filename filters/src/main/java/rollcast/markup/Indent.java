package rollcast.markup;

import java.util.List;
import java.util.stream.Stream;
import rollcast.receipt.Area;

/**
 * The part of the paper that is left for a Markdown block within lists and quotations.
 *
 * @param borders the lines beside the quotations
 */
record Indent(int leftDots, int widthDots, List<Integer> borders) {
    Area area() {
        return new Area(leftDots, widthDots, Area.Align.START);
    }

    /** The first dots of the line, from the side where its script begins. */
    Area start(int dots, boolean isRightToLeft) {
        return new Area(area().leftOf(dots, isRightToLeft), dots, isRightToLeft ? Area.Align.RIGHT : Area.Align.LEFT);
    }

    Indent deeper(int dots, boolean isRightToLeft) {
        return new Indent(isRightToLeft ? leftDots : leftDots + dots, widthDots - dots, borders);
    }

    Indent quoted(int dots, boolean isRightToLeft) {
        int border = start(dots, isRightToLeft).leftDots() + dots / 2;
        Indent deeper = deeper(dots, isRightToLeft);
        return new Indent(
                deeper.leftDots,
                deeper.widthDots,
                Stream.concat(borders.stream(), Stream.of(border)).toList());
    }
}
