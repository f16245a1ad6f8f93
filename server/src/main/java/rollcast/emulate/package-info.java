/**
 * Puts the virtual printer on a TCP port, for {@code rollcast emulate}. One connection prints while the others wait,
 * as on a real network printer. The printer itself is in {@code emulator}, which knows no sockets.
 */
package rollcast.emulate;
