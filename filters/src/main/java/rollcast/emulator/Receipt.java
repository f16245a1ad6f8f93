package rollcast.emulator;

import rollcast.picture.Bitmap;

/** A piece of paper, as wide as the head. Unless it is a label, it starts with the blank stretch that lay between head and blade. */
public record Receipt(Bitmap paper, Ending ending) {
    public enum Ending {
        CUT,
        /** Torn off at the tear bar of a printer that has no cutter. */
        TORN,
        /** One label, from its top edge to its bottom edge. */
        LABEL,
        /** Still on the roll when the printer stopped, or too long to keep in one piece. */
        UNCUT
    }
}
