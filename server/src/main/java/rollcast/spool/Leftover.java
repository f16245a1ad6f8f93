package rollcast.spool;

/**
 * What a job that was begun and not finished may have left in a printer, and hanging from it.
 *
 * @param commandBytes the longest command that the printer may be inside; 0 if sending stopped between two
 * @param rerouted whether the job has gone to another printer, so that this one owes a slip that says so
 */
public record Leftover(int job, int commandBytes, boolean rerouted) {}
