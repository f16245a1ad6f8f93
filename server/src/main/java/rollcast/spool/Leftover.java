package rollcast.spool;

/**
 * What an unfinished job may have left in a printer's buffer, or as uncut paper.
 *
 * @param commandBytes the longest command that the printer may be inside; 0 if sending stopped between two commands
 * @param rerouted whether the job has moved to another printer, so that this one must print a slip that says so
 */
public record Leftover(int job, int commandBytes, boolean rerouted) {}
