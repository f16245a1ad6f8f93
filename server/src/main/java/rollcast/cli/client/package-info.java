/**
 * The command line's client of the HTTP API. {@link rollcast.cli.client.Server} finds a server and its token, and
 * {@link rollcast.cli.client.Client} makes the calls and turns each failure into a sentence that says what to do.
 */
package rollcast.cli.client;
