/**
 * Acts as a network receipt printer on a TCP port, such as 9100. A {@code TillConnection} splits what it reads into
 * commands, and gathers them until a cut, a silence or the connection's end. It then hands them, in
 * {@code ArrivalOrder}, to its host's {@code Till}, which keeps that host's modes and pictures and makes the jobs.
 * {@code StatusResponder} answers status requests from the real printer's state. The protocol cannot refuse, so a till
 * is not read while the spool is full. {@code Connections} and {@code ByteBudget} keep one host from using up the
 * others' room.
 */
package rollcast.raw;
