/**
 * The job queue, and every rule for changing a job's state. {@link rollcast.spool.Intake} accepts jobs,
 * {@link rollcast.spool.Renderings} records their rendering,
 * {@link rollcast.spool.Dispatch} records their printing, and {@link rollcast.spool.Rerouting} moves them off a stopped
 * printer. Each change is made under the spool's lock, and is on the disk before any listener learns of it. Waits are
 * timed by a monotonic clock.
 */
package rollcast.spool;
