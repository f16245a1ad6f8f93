package rollcast.typeset;

import java.awt.Shape;

/**
 * A letter that has its place on a line.
 *
 * @param outline in dots, from the left end of its baseline
 */
record Letter(Shape outline, int leftDots) {}
