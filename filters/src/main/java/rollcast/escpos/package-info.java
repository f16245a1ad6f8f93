/**
 * What several packages must know of ESC/POS as others write it: where each command ends, what it does to the line
 * and the printer's modes, and what a printer would answer. {@link rollcast.escpos.CommandSplitter} reads a stream
 * without looking ahead, so a till's bytes can be checked, paused between commands or drawn. The bytes that Rollcast
 * itself sends are written in {@code language}.
 */
package rollcast.escpos;
