package rollcast.store;

/**
 * The database, or a file beside it, could not be read or written, most likely because the disk is full. Nothing was
 * changed.
 */
public final class StoreException extends RuntimeException {
    public StoreException(Exception cause) {
        super("the state folder cannot be written: " + cause.getMessage(), cause);
    }
}
