package rollcast.layout.reflow;

import java.util.Locale;

/** The ways in which a section can be laid out. */
enum Way {
    /** Unchanged, and shrunk as far as it needs. */
    SHRUNK,
    /** As it is, or with its gutters closed, and shrunk as far as it needs. */
    CLOSED_UP,
    /** One column of text, wrapped. */
    PARAGRAPHS,
    /** A table whose cells wrap inside their columns. */
    WRAPPED_CELLS,
    /** Each item on a line, with its numbers in their columns under it. */
    STACKED_ROWS,
    /** Each row as a list, with each heading beside its value. */
    RECORDS,
    /** Blocks that stood side by side, one under another. */
    BLOCKS_IN_TURN,
    /** Cut across where its columns change, and each part laid out by itself. */
    CUT_ACROSS,
    /** Along the roll. */
    SIDEWAYS;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
