package rollcast.typeset;

/** A cell, and where it stands across the paper. */
record Placed(Cell cell, int leftDots) {}
