/**
 * What a printer can say of itself, in no particular language. A {@link rollcast.status.StatusProtocol} gives the bytes
 * that ask and reads the bytes that come back. It sends nothing and keeps no time: when to ask, and what to believe, is
 * for the device to decide.
 */
package rollcast.status;
