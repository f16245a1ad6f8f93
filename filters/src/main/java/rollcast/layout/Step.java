package rollcast.layout;

/** How a page was fitted. The first four are those of {@code fit=auto}, from the gentlest. */
public enum Step {
    AS_IS,
    CROP,
    GUTTERS,
    REFLOW,
    WIDTH,
    ACTUAL,
    ROTATE,
    LABEL
}
