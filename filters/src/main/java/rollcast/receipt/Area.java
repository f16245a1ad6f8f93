package rollcast.receipt;

/** A part of the paper's width, and where something narrower stands in it. */
public record Area(int leftDots, int widthDots, Align align) {
    public enum Align {
        /** At the side where the text's own script begins. */
        START,
        LEFT,
        CENTER,
        RIGHT
    }

    /** Where a thing of that width begins. */
    public int leftOf(int dots, boolean isRightToLeft) {
        int spareDots = widthDots - dots;
        return leftDots
                + switch (align) {
                    case START -> isRightToLeft ? spareDots : 0;
                    case LEFT -> 0;
                    case CENTER -> spareDots / 2;
                    case RIGHT -> spareDots;
                };
    }

    /** Where a picture or a code begins. One that is too wide for the area may stand out of it, but not off the paper. */
    public int leftOnPaper(int dots, int paperDots) {
        return Math.max(0, Math.min(paperDots - dots, leftOf(dots, false)));
    }
}
