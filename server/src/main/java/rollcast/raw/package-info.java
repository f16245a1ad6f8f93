/**
 * Stands in for a network receipt printer on a TCP port, such as 9100. A {@code TillConnection} splits what a till
 * sends into commands, and gathers them in a {@code ReceiptBuffer} until a cut, a silence or the connection's end
 * makes them a job. {@code StatusResponder} answers the till's status requests from the real printer's state, and its
 * end markers only when the job has printed. {@code ArrivalOrder} keeps one host's receipts in order across
 * connections. The protocol cannot refuse, so a till is held back while the spool is full, and {@code Tills} holds back
 * a connection that comes while too many others are being stored.
 */
package rollcast.raw;
