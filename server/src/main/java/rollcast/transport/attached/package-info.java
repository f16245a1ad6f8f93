/**
 * Lists the printers and ports of this machine, each with a URI that is ready for use. It joins what libusb says to
 * what /dev and /sys say, so it neither opens a serial port nor takes a printer from the driver that holds it. Twins,
 * which share their ids and serial number, are told apart by their sockets.
 */
package rollcast.transport.attached;
