/**
 * USB printers, through libusb, or on Windows through its own driver. The printer is looked up again for each link, by
 * its ids, serial number and socket, and two that match are an error.
 *
 * <p>A link takes the interface from the kernel's driver, and gives it back as it closes. A transfer cannot be
 * interrupted, so each has a short timeout and is resumed from the byte at which it stopped.
 * {@link rollcast.transport.usb.UsbBus} is the interface that tests replace with a bus of their own.
 */
package rollcast.transport.usb;
