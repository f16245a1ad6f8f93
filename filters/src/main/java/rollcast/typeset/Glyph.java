package rollcast.typeset;

import java.awt.Shape;

/** The outline of a character or a word, in ems, with y downwards from the baseline. */
record Glyph(Shape outline, double advance) {}
