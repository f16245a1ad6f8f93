/**
 * Printers on serial ports, USB serial adapters and Bluetooth rfcomm, through jSerialComm. The system is left only
 * the CTS handshake. DSR and XON/XOFF are checked here between short writes, so that a real-time command can pass a
 * handshake that a stopped printer holds.
 */
package rollcast.transport.serial;
