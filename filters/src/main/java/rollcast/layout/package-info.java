/**
 * Fits pages to the roll without changing what they say. A page that fits prints dot for dot, and a label or a photo is
 * scaled whole. Pixels are moved and scaled; nothing is typed again.
 *
 * <p>Any other page is drawn on a sheet of square dots, which {@code Segmentation} takes apart. Connected ink is a
 * blob; blobs make words, by a PDF's glyphs where it has them and by their gaps elsewhere; words of one line make a
 * phrase; and phrases side by side make a text row. Figures, codes and rules are moved whole. {@code Sections} cuts the
 * page across, and the {@code SectionFitter} tries each {@code Way} to lay out each section. A {@code LayoutCheck}
 * compares a proposal with the {@code Relations} of the page as it was: what touched, what shared a row, and what stood
 * under what. Of the proposals that pass, the cheapest by {@code Costs} is taken, and the {@code StripPainter} paints
 * it, unless the page simply shrunk costs less still. An {@code Explanation} shows all of these stages.
 */
package rollcast.layout;
