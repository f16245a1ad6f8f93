package rollcast.halftone;

/** What lies behind the print in one part of a picture. */
sealed interface Ground {
    /** Prints white, as does whatever is no more than {@code noise} darker. */
    record Light(int tone, int noise) implements Ground {}

    /** Prints black, and what is lighter prints white. No print on it is lighter than {@code lightest}. */
    record Dark(int tone, int lightest) implements Ground {}

    /** A photo, a gradient or a broad grey, whose tones matter. */
    record Shaded() implements Ground {}
}
