/**
 * Pixels: grey pictures, dots, and ways to scale them. The render worker runs under Java's quick compiler, so
 * the loops here are plain ones over arrays, and skip blank paper by comparing whole runs of it.
 */
package rollcast.picture;
