package rollcast.layout.model;

/** Which way text is read. */
public enum Direction {
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT,
    /** Digits and punctuation, or letters whose shapes do not show the direction. */
    UNKNOWN;

    /** The direction by the sign of a sum of votes, in which votes for right to left are negative. */
    public static Direction of(long balance) {
        return balance > 0 ? LEFT_TO_RIGHT : balance < 0 ? RIGHT_TO_LEFT : UNKNOWN;
    }

    public int vote() {
        return switch (this) {
            case LEFT_TO_RIGHT -> 1;
            case RIGHT_TO_LEFT -> -1;
            case UNKNOWN -> 0;
        };
    }
}
