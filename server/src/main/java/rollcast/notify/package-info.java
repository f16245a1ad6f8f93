/**
 * Tells a printer's admin, at the URL of its setting {@code notify}, of its stops, its problems, and the jobs that did not print there. A {@link
 * rollcast.notify.Notifier} looks at the printers every second, and leaves each notice in that printer's queue of notices, whose
 * own thread posts it. Printing never waits for any of this, and nothing of it is stored.
 */
package rollcast.notify;
