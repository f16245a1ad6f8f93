/**
 * The IPP server (RFC 8010 and 8011, IPP Everywhere, and as much of CUPS's dialect as its clients need). A request is
 * bounded by {@link rollcast.ipp.WireFormatCheck}, parsed by jipp, aimed by {@link rollcast.ipp.Targets} and carried out by
 * {@link rollcast.ipp.Operations}. The package holds no rule about jobs: it translates for the spool. Where a request
 * breaks the standard but its meaning is plain, it is carried out, and the response says what was changed.
 */
package rollcast.ipp;
