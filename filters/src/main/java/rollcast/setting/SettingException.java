package rollcast.setting;

/** A name or value that a person gave is wrong. The message says which, and what would be right. */
public final class SettingException extends IllegalArgumentException {
    public SettingException(String message) {
        super(message);
    }
}
