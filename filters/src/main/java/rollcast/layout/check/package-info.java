/**
 * Compares a rearrangement with the page. It knows nothing of how the rearrangement was made.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.check;
