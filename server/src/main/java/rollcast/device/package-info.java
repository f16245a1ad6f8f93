/**
 * Sends jobs to printers, and confirms that they were printed. docs/dev/device.md has three timelines.
 *
 * <p>{@link rollcast.device.Device} is a state machine for one printer. It never blocks and holds no thread: each step
 * reads a {@link rollcast.transport.Port}, does what can be done, and says when the next step is due. So a test can give it
 * a virtual clock and a simulated printer.
 */
package rollcast.device;
