/**
 * Carries bytes to a printer and back, and knows nothing of what they mean. A {@link rollcast.transport.DeviceUri}
 * picks a {@link rollcast.transport.Transport}, which opens one {@link rollcast.transport.Link} after another. A link
 * blocks for as long as the printer holds it back, has no deadline of its own, and never reconnects: only its owner
 * can tell a full printer from a dead one. Closing frees every thread that waits on it. TCP and the virtual printer
 * are here, and the other kinds have packages of their own. Each failure has a message that a shopkeeper can act on.
 */
package rollcast.transport;
