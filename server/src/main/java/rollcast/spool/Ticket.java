package rollcast.spool;

import rollcast.setting.Settings;

/**
 * What a client asks for.
 *
 * @param user as the client gives it, unproven
 * @param host the address that the job came from
 * @param settings those that override the printer's
 */
public record Ticket(String name, String user, String host, Settings settings) {}
