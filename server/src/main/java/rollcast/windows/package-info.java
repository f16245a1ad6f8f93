/**
 * The calls to Windows that Java lacks, through JNA: the USB printer driver, the spooler, COM ports, the ARP table and
 * the console. Ask {@link rollcast.windows.Windows#isHost} first, since JNA must be loaded on no other system. Nothing
 * here decides anything, so that the code above it can be tested with stand-ins.
 */
package rollcast.windows;
