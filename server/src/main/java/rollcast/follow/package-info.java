/**
 * Finds a network printer again after the router has given it another IP address. {@code printer.HardwareCheck} only
 * keeps a link from opening to the wrong device. The {@link rollcast.follow.Follower} here watches for printers that
 * cannot be reached, has a {@code Locator} search for each when its {@code SearchSchedule} allows, and changes the
 * printer. Devices know nothing of this: they see a new address, as if the owner had given it.
 */
package rollcast.follow;
