package rollcast.emulator;

import rollcast.picture.Bitmap;

/** A piece of paper, as wide as the head. It starts with the blank stretch that lay between head and blade. */
public record Receipt(Bitmap paper, Ending ending) {
    public enum Ending {
        CUT,
        /** Torn off at the tear bar of a printer that has no cutter. */
        TORN,
        /** Still on the roll when the printer stopped, or too long to keep in one piece. */
        UNCUT
    }
}
