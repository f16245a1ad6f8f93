/**
 * The system test. It boots Debian in QEMU, installs the package there, and prints to USB gadgets that have the virtual
 * printer behind them. The printers and every assertion are on the host, so they outlive a power cut and cost the guest
 * nothing. docs/dev/system-test.md describes the scenarios.
 */
package rollcast.system;
