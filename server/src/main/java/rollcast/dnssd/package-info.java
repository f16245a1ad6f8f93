/**
 * Announces the printers over DNS-SD (RFC 6763). The {@link rollcast.dnssd.Announcer} looks every few seconds for the
 * places to announce in, which are Avahi or else each network through JmDNS, and keeps
 * {@link rollcast.dnssd.Registrations} for each. A printer is one {@link rollcast.dnssd.ServiceInstance}, with one name
 * under all its service types, and gives the name up under all of them if another device has it under any.
 */
package rollcast.dnssd;
