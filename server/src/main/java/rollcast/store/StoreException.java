package rollcast.store;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** The database, or a file beside it, could not be read or written. Nothing was changed. */
public final class StoreException extends RuntimeException implements Message.Carrier {
    public StoreException(Exception cause) {
        super(
                (isDamage(cause) ? "the database is damaged: " : "the state folder cannot be written: ")
                        + cause.getMessage(),
                cause);
    }

    public boolean isDamage() {
        return isDamage(getCause());
    }

    @Override
    public Message message() {
        return (isDamage() ? MessageCode.DATABASE_DAMAGED : MessageCode.CANNOT_STORE).with();
    }

    static boolean isDamage(@Nullable Throwable cause) {
        return hasCode(cause, SQLiteErrorCode.SQLITE_CORRUPT, SQLiteErrorCode.SQLITE_NOTADB);
    }

    boolean isOfTheDisk() {
        return hasCode(
                getCause(),
                SQLiteErrorCode.SQLITE_FULL,
                SQLiteErrorCode.SQLITE_IOERR,
                SQLiteErrorCode.SQLITE_READONLY,
                SQLiteErrorCode.SQLITE_CANTOPEN,
                SQLiteErrorCode.SQLITE_BUSY);
    }

    /** Whether the error has one of these primary codes, which is the low byte of an extended result code. */
    private static boolean hasCode(@Nullable Throwable cause, SQLiteErrorCode... codes) {
        return cause instanceof SQLiteException sqlite
                && Stream.of(codes).anyMatch(code -> code.code == (sqlite.getResultCode().code & 0xFF));
    }
}
