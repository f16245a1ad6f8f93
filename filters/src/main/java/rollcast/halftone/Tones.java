package rollcast.halftone;

/** The tones, and the differences of tone, by which print is told from its background. */
final class Tones {
    /** Up to this value, a tone counts as black. */
    static final int NEAR_BLACK = 64;

    /** The lightest that a dark page can be, and the darkest that a watermark can. */
    static final int DARK_GREY = 100;

    static final int MIDDLE = 128;

    /** The darkest that scanned paper can be. */
    static final int DIM_PAPER = 140;

    /** From this tone up, only thin strokes print solid. */
    static final int LIGHT_GREY = 175;

    static final int PALE = 200;
    static final int NEAR_WHITE = 232;

    /** How far the pixels of a flat fill differ. */
    static final int FLAT = 2;

    /** How far a gradient, or the lighting of a scan, drifts from one tile to the next. */
    static final int DRIFT = 10;

    /** How far the pixels of a tile differ in a scan's grain. */
    static final int GRAIN = 44;

    /** A mark that differs from its background by less than this is faint, and may be noise. */
    static final int FAINT = 28;

    /** How far print differs from a background that is not flat. */
    static final int CONTRAST = 60;

    private Tones() {}
}
