/**
 * The one port that all HTTP handlers share. {@link rollcast.http.HttpServer} tells TLS from plain by a connection's
 * first byte, and {@link rollcast.http.ConnectionLimits} limits each host to its share. Before any handler sees a
 * request, {@link rollcast.http.Gate} applies the {@link rollcast.http.BrowserPolicy} against pages from elsewhere, and
 * has the {@link rollcast.http.Authenticator} settle who is asking. The certificate is an
 * {@link rollcast.http.OperatorCertificate}, or a {@link rollcast.http.SelfSignedCertificate} that is made when first
 * needed. Handlers reply with an {@link rollcast.http.Answer} or a {@link rollcast.http.Problem}.
 */
package rollcast.http;
