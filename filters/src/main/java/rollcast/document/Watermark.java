package rollcast.document;

/**
 * Large words that slant across a page, such as DRAFT or PAID, and the page without them.
 *
 * @param words black and level, on a page of just their size
 */
public record Watermark(Page words, Page rest) {}
