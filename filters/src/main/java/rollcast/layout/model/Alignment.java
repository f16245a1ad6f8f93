package rollcast.layout.model;

import rollcast.picture.Box;

/** The alignment of something within its frame. */
public enum Alignment {
    LEFT,
    CENTRE,
    RIGHT;

    private static final double MARGIN_TOLERANCE = 0.2;

    /** The alignment of a box. A box that touches both sides gets {@code otherwise}. */
    public static Alignment of(Box box, Box frame, double em, Alignment otherwise) {
        int left = box.left() - frame.left();
        int right = frame.right() - box.right();
        if (left < em && right < em) {
            return otherwise;
        }
        if (Math.min(left, right) >= em / 2
                && Math.abs(left - right) < Math.max(em, MARGIN_TOLERANCE * Math.min(left, right))) {
            return CENTRE;
        }
        return left > 2 * right ? RIGHT : LEFT;
    }

    public int offset(int slackDots) {
        return switch (this) {
            case LEFT -> 0;
            case CENTRE -> slackDots / 2;
            case RIGHT -> slackDots;
        };
    }
}
