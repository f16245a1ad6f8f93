/**
 * The one port that all HTTP doors share. {@link rollcast.http.HttpServer} tells TLS from plain by a connection's first
 * byte, and holds each host to its share. {@link rollcast.http.Gate} then settles who is asking, before any door sees
 * the request. The certificate is the operator's or a {@link rollcast.http.SelfSigned} one, made when first needed.
 */
package rollcast.http;
