/**
 * Fits pages to the roll without changing what they say. A page that fits prints dot for dot, and a label or a photo is
 * scaled whole. Any other is taken apart by {@code Segmentation} into words, phrases, figures, codes and rules, from a
 * PDF's glyphs where it has them and from pixels elsewhere. The {@code Typesetter} cuts it into sections and proposes
 * ways to set each, from the gentlest. A {@code Proof} holds every proposal against the {@code Relations} of the page
 * as it was: what touched, what shared a row, what stood under what. A section for which no proposal holds is laid
 * {@code Sideways}, from the page's own pixels. The {@code Press} then paints the strips. Pixels are moved and scaled;
 * nothing is typed again.
 */
package rollcast.layout;
