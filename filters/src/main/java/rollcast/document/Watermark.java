package rollcast.document;

/**
 * Large words or an emblem across a page, such as DRAFT or PAID, and the page without them.
 *
 * @param words black, and level if they are glyphs, on a page of just their size
 */
public record Watermark(Page words, Page rest) {}
