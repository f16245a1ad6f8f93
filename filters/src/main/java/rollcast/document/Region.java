package rollcast.document;

/** A rectangle on a page as its reader sees it, measured from the top left corner. */
public record Region(double leftMm, double topMm, double widthMm, double heightMm) {}
