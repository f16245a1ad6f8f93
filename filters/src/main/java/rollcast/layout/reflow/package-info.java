/**
 * Cuts a page into sections, and finds ways to lay out each one upright on the roll.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.reflow;
