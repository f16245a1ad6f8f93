package rollcast.receipt;

/** Text in one style. A line feed in it breaks the line, and a tab moves to the next of every eight columns. */
public record Span(String text, Style style) {}
