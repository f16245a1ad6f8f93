package rollcast.spool;

import rollcast.setting.Settings;

/**
 * What a client asks for.
 *
 * @param isNamed whether the sender gave the name. Otherwise it is the protocol's default, such as "Untitled"
 * @param user as the client gives it, not verified
 * @param host the address that the job came from
 * @param settings those that override the printer's
 * @param held whether the job starts out held
 * @param echo the request in its protocol's own form, to be returned to the client; or empty
 * @param key makes a repeat of the request return the first job; or empty
 */
public record Ticket(
        String name,
        boolean isNamed,
        String user,
        String host,
        Settings settings,
        boolean held,
        String echo,
        String key) {
    public Ticket(String name, String user, String host, Settings settings) {
        this(name, true, user, host, settings, false, "", "");
    }

    public Ticket named(boolean bySender) {
        return new Ticket(name, bySender, user, host, settings, held, echo, key);
    }

    public Ticket withHold(boolean startsHeld) {
        return new Ticket(name, isNamed, user, host, settings, startsHeld, echo, key);
    }

    public Ticket withEcho(String request) {
        return new Ticket(name, isNamed, user, host, settings, held, request, key);
    }

    public Ticket withKey(String idempotencyKey) {
        return new Ticket(name, isNamed, user, host, settings, held, echo, idempotencyKey);
    }
}
