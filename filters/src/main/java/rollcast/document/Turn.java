package rollcast.document;

/** The eight ways to lay a page down. */
public enum Turn {
    NONE(false, false, false),
    MIRROR(false, true, false),
    HALF(false, true, true),
    FLIP(false, false, true),
    TRANSPOSE(true, false, false),
    CLOCKWISE(true, true, false),
    TRANSVERSE(true, true, true),
    ANTICLOCKWISE(true, false, true);

    /** Rows become columns first; the result is then mirrored left to right, and flipped top to bottom. */
    final boolean transposes;

    final boolean mirrors;
    final boolean flips;

    Turn(boolean transposes, boolean mirrors, boolean flips) {
        this.transposes = transposes;
        this.mirrors = mirrors;
        this.flips = flips;
    }
}
