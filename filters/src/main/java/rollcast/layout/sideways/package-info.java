/**
 * Plans how to lay a section along the roll, when it has no upright form.
 *
 * <p>Internal: only {@code rollcast.layout} and its stages may use this package.
 */
package rollcast.layout.sideways;
