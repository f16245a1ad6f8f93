/**
 * The web pages. {@link rollcast.web.WebHandler} fills a template of {@code src/main/jte} with the views that the API
 * also gives, and the template engine escapes users' text. The pages only show: their scripts, in {@code static}, make
 * every change through the API, so its access checks are the only ones that guard a change. A page stays current by
 * fetching itself again on each of the server's events. Every word is in {@code page.properties}, which a template reads
 * through its {@link rollcast.web.Viewer}. {@link rollcast.web.Labels} and {@link rollcast.web.Words} choose the words for keywords, and {@link rollcast.web.Advice} says what to do about a stop or a failed job.
 */
package rollcast.web;
