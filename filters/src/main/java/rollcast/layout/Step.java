package rollcast.layout;

/** How a page was fitted. Of those that {@code fit=auto} takes for the parts of a page, a later one is less gentle. */
public enum Step {
    AS_IS,
    CROP,
    GUTTERS,
    REFLOW,
    WIDTH,
    ACTUAL,
    ROTATE,
    LABEL,
    SIDEWAYS
}
