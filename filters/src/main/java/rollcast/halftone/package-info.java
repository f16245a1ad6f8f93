/**
 * Turns greys into dots. The automatic screen first finds the ground of each small cell: paper, a tint, a dark panel,
 * or a photo. Print is then cut halfway between its ground and its ink, so that it is solid whatever its colour, while
 * photos and broad greys are diffused.
 */
package rollcast.halftone;
