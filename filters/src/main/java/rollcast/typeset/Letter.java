package rollcast.typeset;

import java.awt.Shape;

/**
 * A cell that has its place on a line.
 *
 * @param outline in dots, from the left end of its baseline
 */
record Letter(Cell cell, Shape outline, int leftDots) {}
