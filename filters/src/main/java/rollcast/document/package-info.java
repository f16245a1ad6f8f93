/**
 * Files to pages. A file's format is told from its first bytes, and each of its pages can draw any region of itself in
 * grey, at any size. PDFBox reads a PDF; what is plain in it is painted straight into greys, and a page that mixes
 * colours is left to PDFBox's own drawing.
 */
package rollcast.document;
