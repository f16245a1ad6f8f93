/**
 * A printer that is reached through a queue of this computer's own spooler: Windows's, or CUPS. Each job becomes one
 * raw job there, and counts as sent once the spooler has all of it. Nothing comes back. No program is started, so a
 * queue's name never reaches a shell.
 */
package rollcast.transport.queue;
