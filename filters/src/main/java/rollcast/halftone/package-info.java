/**
 * Turns greys into dots. The adaptive screen first finds the background of each small tile, by looking in turn for
 * watermarks, flat panels, sheets whose tone drifts, and photos and gradients. The rest is paper. Print is then cut
 * halfway between its background and its ink, so that it is solid whatever its colour, while photos and broad greys are
 * diffused. A grey that can safely be neither white nor black stays grey, with a halo round what is printed on it.
 */
package rollcast.halftone;
