package rollcast.spool;

import rollcast.setting.Settings;

/**
 * What a client asks for.
 *
 * @param user as the client gives it, unproven
 * @param host the address that the job came from
 * @param settings those that override the printer's
 * @param held whether the job starts out held
 * @param echo the request in its front door's own words, to be told back to the client; or empty
 * @param key makes a repeat of the request return the first job; or empty
 */
public record Ticket(String name, String user, String host, Settings settings, boolean held, String echo, String key) {
    public Ticket(String name, String user, String host, Settings settings) {
        this(name, user, host, settings, false, "", "");
    }
}
