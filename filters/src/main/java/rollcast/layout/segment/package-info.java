/**
 * Takes a drawn page apart into words, phrases, figures, codes and rules.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.segment;
