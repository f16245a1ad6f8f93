package rollcast.layout.model;

/** How far the blanks between lines are shortened. Of two blanks, the taller stays taller, so blocks stay apart. */
public final class Leading {
    /** A blank between the lines of ordinary text is no taller, and is kept as it is. */
    private static final double KEPT_EM = 0.35;

    private static final double KEPT_SHARE_OF_REST = 0.3;

    private static final double TALLEST_EM = 1.2;

    /** The blank that stays above a line to sign on. */
    public static final double ROOM_TO_SIGN_MM = 9;

    /** A rule over a larger share of the page's width divides the page, and is not for signing on. */
    public static final double WIDEST_LINE_TO_SIGN = 0.75;

    private Leading() {}

    /** The new height of a blank, in the same dots as {@code em}. */
    public static int tightened(int rows, double em) {
        double kept = KEPT_EM * em;
        return rows <= kept
                ? rows
                : (int) Math.round(Math.min(TALLEST_EM * em, kept + KEPT_SHARE_OF_REST * (rows - kept)));
    }
}
