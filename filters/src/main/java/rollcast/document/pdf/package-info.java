/**
 * Reads PDF, with PDFBox. Before a page is drawn, {@code PageEdits} undoes what a print dialog and CUPS did to it, and
 * {@code PageJoiner} joins it to the next if both are parts of one receipt.
 *
 * <p>Internal: only {@code rollcast.document} and its stages may use this package.
 */
package rollcast.document.pdf;
