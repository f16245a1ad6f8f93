/**
 * What the readers of several formats share.
 *
 * <p>Internal: only {@code rollcast.document} and its stages may use this package.
 */
package rollcast.document.input;
