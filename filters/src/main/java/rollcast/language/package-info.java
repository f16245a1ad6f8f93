/**
 * Turns dots into a printer's own commands: ESC/POS, TSPL or CPCL. A {@link rollcast.language.Language} writes only
 * the commands that the profile names. It splits a picture into bands at blank rows, drops blank paper at the right,
 * and changes a dot wherever picture data would spell a real-time command. The result is a {@link
 * rollcast.language.Printout} of whole commands, each with the rows that it moves the paper, so that a sender can pace
 * them and stop between any two. Each language also gives the bytes that ask for status, and reads the replies.
 */
package rollcast.language;
