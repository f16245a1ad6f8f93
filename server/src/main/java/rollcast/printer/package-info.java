/**
 * The printers that are set up. A {@link rollcast.printer.Printer} is an immutable value: a name, a device URI with
 * its settings, a profile, and what the printer has {@link rollcast.printer.Proven} that it answers. {@link
 * rollcast.printer.Printers} checks each change, stores it, and then tells its listeners. Nothing here talks to a
 * printer; {@code device} does that.
 */
package rollcast.printer;
