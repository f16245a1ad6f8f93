/**
 * Decodes JPEG 2000 Part 1 (ITU-T T.800), which PDFs from scanners often hold and which Java cannot read by itself.
 * PDFBox finds it as an ImageIO reader. The classes follow the standard's own steps and names: markers, tiles,
 * packets, code-blocks, the arithmetic decoder and the inverse wavelet transform. Samples flow from top to bottom a
 * few rows at a time, so that no whole plane is held, and a {@code Budget} bounds what a header may ask for.
 */
package rollcast.jpeg2000;
