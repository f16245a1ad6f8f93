/**
 * The HTTP API under {@code /api/v1}, which the web page and the command line use too. Each {@code Route} is a
 * method, a path and who may call it. {@link rollcast.api.ApiHandler} finds the route, checks the caller, and turns
 * every failure into a problem document (RFC 9457). Routes only translate: the rules about jobs are in {@code
 * spool}, and the JSON's shapes are the views of {@code service}. The event stream and Prometheus's metrics are here
 * as well.
 */
package rollcast.api;
