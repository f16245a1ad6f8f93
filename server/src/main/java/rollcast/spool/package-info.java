/**
 * Jobs, and every rule about how one moves. {@link rollcast.spool.Intake} takes them in, {@link rollcast.spool.Dispatch}
 * records their way onto paper, and {@link rollcast.spool.Rerouting} takes them off a stopped printer. Each change is
 * made under the spool's lock, and is on the disk before anyone hears of it. Waits are timed by a clock that never
 * jumps.
 */
package rollcast.spool;
