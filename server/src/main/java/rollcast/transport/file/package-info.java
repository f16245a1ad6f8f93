/**
 * Printers that are opened as files: Linux's usblp devices and parallel ports, and plain files that collect the
 * bytes. Symbolic links are followed first, so that the name of an unplugged printer never becomes a plain file, and
 * a serial port is never opened as one. A device counts as unplugged once its node is gone or is another one.
 */
package rollcast.transport.file;
