package rollcast.layout;

/** How a page was fitted. Of the steps that {@code fit=auto} uses for the parts of a page, a later one changes more. */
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
