/**
 * A thermal printer in software, which turns ESC/POS, TSPL or CPCL back into paper and notes what would spoil it.
 * {@link rollcast.emulator.Printed} does that at once, for previews and tests. {@link
 * rollcast.emulator.VirtualPrinter} does it in time, as a real one would: its {@code Controller} fills a small
 * {@code ReceiveBuffer} and answers real-time commands, while a {@code Firmware} reads from that buffer and a {@code
 * Motor} moves the {@code Roll}. It obeys only the commands that its profile lists, and can run out of paper, open
 * its cover or lose power at a chosen row.
 */
package rollcast.emulator;
