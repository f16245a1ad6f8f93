/**
 * Puts jobs on paper, and knows whether they got there.
 *
 * <p>{@link rollcast.device.Device} is a state machine for one printer. It never blocks and holds no thread: each step
 * reads a {@link rollcast.device.Port}, does what can be done, and says when the next step is due. {@link
 * rollcast.device.DeviceThread} and {@link rollcast.device.LinkPort} join it to real time and real links; a test can
 * give it a virtual clock and a simulated printer instead.
 *
 * <p>On each link, a {@link rollcast.device.LinkSession} polls the status and follows markers. A {@link
 * rollcast.device.ReadinessCheck} finds out what the printer answers and whether it can print. A {@link
 * rollcast.device.Delivery} then hands a job's commands to a {@link rollcast.device.FlowControl}, which paces them. Lateness
 * alone never ends an attempt: only a broken link does, or a {@link rollcast.device.DataLoss}.
 */
package rollcast.device;
