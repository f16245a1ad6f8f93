/**
 * What the stages share: the marks, words and phrases of a page, and the strips that they are set in.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.model;
