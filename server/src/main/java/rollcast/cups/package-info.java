/**
 * Rollcast as a driver in a classic CUPS queue, with no server. {@link rollcast.cups.Ppd} writes a PPD that carries
 * the whole profile, since a filter cannot read a state folder. For each job, {@link rollcast.cups.Filter} reads the
 * profile and the queue's defaults back, lays the job's options over them, and runs the same pipeline as the server.
 * CUPS's backend sends the bytes, so nothing here asks the printer's status or confirms a job.
 */
package rollcast.cups;
