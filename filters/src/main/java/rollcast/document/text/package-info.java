/**
 * Reads plain text.
 *
 * <p>Internal: only {@code rollcast.document} and its stages may use this package.
 */
package rollcast.document.text;
