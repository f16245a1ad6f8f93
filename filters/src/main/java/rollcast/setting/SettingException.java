package rollcast.setting;

import rollcast.message.Message;
import rollcast.message.MessageCode;

/** A name or value that a person gave is wrong. The message says which, and what would be right. */
public final class SettingException extends IllegalArgumentException implements Message.Carrier {
    private final transient Message message;

    public SettingException(Message message) {
        super(message.text());
        this.message = message;
    }

    /** For a mistake on the command line or in a profile's file, which is only ever shown in English. */
    public SettingException(String message) {
        this(MessageCode.OTHER.with(message));
    }

    @Override
    public Message message() {
        return message;
    }
}
