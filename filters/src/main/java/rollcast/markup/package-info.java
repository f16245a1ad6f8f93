/**
 * Reads ReceiptLine, Markdown and ePOS-Print XML into the model of a receipt, for a head of a given width. A reader
 * opens no file and no address that a document names. What it cannot print as written becomes a warning, or, in XML
 * that a till can be told about, an error. {@link rollcast.markup.Markup} is the way in, and states the limits.
 */
package rollcast.markup;
