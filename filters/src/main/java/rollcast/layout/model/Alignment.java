package rollcast.layout.model;

import rollcast.picture.Box;

/** Which side of its frame something keeps to. */
public enum Alignment {
    LEFT,
    CENTRE,
    RIGHT;

    private static final double MARGIN_TOLERANCE = 0.2;

    /** What touches both sides takes {@code otherwise}. */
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
