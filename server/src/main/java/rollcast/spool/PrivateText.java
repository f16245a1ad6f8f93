package rollcast.spool;

/** A value in the log that may tell what was printed. The log shows it, and a bug report leaves it out. */
public record PrivateText(Object value) {
    @Override
    public String toString() {
        return value.toString();
    }
}
