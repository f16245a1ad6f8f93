/**
 * Paints the paper: a whole page, or its strips.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.paint;
