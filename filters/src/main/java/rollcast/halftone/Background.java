package rollcast.halftone;

import rollcast.picture.Greymap;

/** What lies behind the print in one part of a picture. */
sealed interface Background {
    Light PAPER = new Light(Greymap.WHITE, Greymap.WHITE - Greymap.PAPER);
    Background CONTONE = new Contone();

    /** Prints white, as does whatever is no more than {@code noise} darker. */
    record Light(int tone, int noise) implements Background {
        int darkest() {
            return tone - noise;
        }
    }

    /** Prints black, and what is lighter prints white. No print on it is lighter than {@code lightest}. */
    record Dark(int tone, int lightest) implements Background {}

    /** Stays grey, as a watermark does. Dark print on it gets a white halo, and light print a black one. */
    record Grey(int tone, boolean hasLightPrint) implements Background {}

    /** Continuous tone: a photo, a gradient or a bare grey shape, all of whose tones matter. */
    record Contone() implements Background {}
}
