package rollcast.spool;

/** Marks a logged value that may reveal what was printed. The log shows it, and a bug report leaves it out. */
public record PrivateText(Object value) {
    @Override
    public String toString() {
        return value.toString();
    }
}
