/**
 * The {@code rollcast} command. {@code serve} runs a server in this process. Most other commands are clients of its
 * HTTP API, which they find through the state folder; the rest, such as {@code convert}, call the filters directly.
 * Whatever holds users' text is written through {@link rollcast.cli.Terminal}.
 */
package rollcast.cli;
