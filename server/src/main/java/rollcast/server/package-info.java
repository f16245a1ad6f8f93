/**
 * Builds a running server from its parts, and holds no rule of its own. {@link rollcast.server.PrintServer} locks the
 * state folder, opens the database, and starts the spool, the renderer and the devices before it opens any port. It
 * stops them in the reverse order, also when the start fails halfway. {@link rollcast.server.LogSetup} sets up the
 * log.
 */
package rollcast.server;
