package rollcast.layout.model;

/** The proportions of common typefaces. An em is the type size. */
public final class Typography {
    /** Baselines that differ by no more than this are level. */
    public static final double LEVEL_EM = 0.2;

    /** Descenders and underlines reach this far below the baseline. */
    public static final double TAIL_EM = 0.35;

    /** Capitals and digits are taller than this, and small letters without ascenders are not. */
    public static final double CAP_HEIGHT_EM = 0.64;

    /** Lines are evenly spaced if one pitch is at most this many times another. */
    public static final double EVEN_PITCH = 1.15;

    /** Two pitches are the same if one is at most this many times the other. */
    public static final double SAME_PITCH = 1.1;

    /** A shorter mark is a dot, a comma or a dash. */
    public static final double SHORTEST_LETTER_EM = 0.3;

    private Typography() {}
}
