package rollcast.document;

/**
 * A glyph that a page is known to show.
 *
 * @param region as wide as its advance and as high as its type size, if it is upright
 * @param degrees how far it is turned clockwise, from 0 to 359
 * @param text what it stands for; empty if its font does not say
 */
public record PlacedGlyph(Region region, double sizeMm, int degrees, String text) {
    /** The share of an upright glyph's region that lies above its baseline. */
    public static final double ABOVE_BASELINE = 0.8;

    /** How many more letters of a text run to the right than to the left. Digits and signs count for neither. */
    public static int rightwardness(String text) {
        int balance = 0;
        for (int at = 0; at < text.length(); at++) {
            balance += switch (Character.getDirectionality(text.charAt(at))) {
                case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> 1;
                case Character.DIRECTIONALITY_RIGHT_TO_LEFT, Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC -> -1;
                default -> 0;
            };
        }
        return balance;
    }

    /** The same glyph on a page that is {@code factor} times as large, measured from the corner of {@code part}. */
    PlacedGlyph enlarged(Region part, double factor) {
        Region moved = new Region(
                (region.leftMm() - part.leftMm()) * factor,
                (region.topMm() - part.topMm()) * factor,
                region.widthMm() * factor,
                region.heightMm() * factor);
        return new PlacedGlyph(moved, sizeMm * factor, degrees, text);
    }
}
