package rollcast.halftone;

/** What lies behind the print in one part of a picture. */
sealed interface Ground {
    /** Prints white, as does whatever is no more than {@code noise} darker. */
    record Light(int tone, int noise) implements Ground {}

    /** Prints black, and what is lighter prints white. */
    record Dark(int tone) implements Ground {}

    /** A photo, a gradient or a broad grey, whose tones matter. */
    record Shaded() implements Ground {}
}
