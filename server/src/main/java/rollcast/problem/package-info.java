/**
 * The current problems. {@link rollcast.problem.Problems} joins what the server's parts report with what it finds in
 * the printers' settings. The page, the commands, the metrics, the health check and the notices all show this one list.
 * A printer that has stopped is not in it, since that is the printer's own state.
 */
package rollcast.problem;
