/**
 * The model of a receipt, which plain text, Markdown, ReceiptLine and ePOS-Print are all read into: a list of blocks,
 * one under another. A reader knows the width of the head and has placed every column, so lengths are dots. What a
 * block says is still text: wrapping, fonts and the modules of codes are the typesetter's.
 */
package rollcast.receipt;
