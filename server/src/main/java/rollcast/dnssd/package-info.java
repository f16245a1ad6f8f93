/**
 * Announces the printers over DNS-SD (RFC 6763). The {@link rollcast.dnssd.Announcer} looks every few seconds for the
 * places to announce in, which are Avahi or else each network through JmDNS, and keeps a
 * {@link rollcast.dnssd.Listing} for each. A printer has one name under all its types, and gives it up under all of them
 * if another device has it under any.
 */
package rollcast.dnssd;
