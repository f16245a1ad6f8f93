/**
 * The command line's client of the HTTP API. {@link rollcast.cli.client.Server} finds a server and its token, and
 * {@link rollcast.cli.client.Client} makes the calls and turns each failure into a sentence that says what to do. A
 * command makes only a few calls, so start-up is most of its time: this package speaks HTTP over a plain socket, and
 * reads JSON with Jackson's streaming parser.
 */
package rollcast.cli.client;
