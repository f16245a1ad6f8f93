package rollcast.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/** The HTTP API of the Rollcast that is under test, by way of curl. */
interface Api {
    /** Fails unless the server answers with success. The options are curl's, as a shell reads them. */
    JsonNode call(String method, String path, String options) throws IOException;

    /** Where curl finds a file of {@link Guest#SHARED}. */
    String shared(String file);

    default void add(String printer, String uri) throws IOException {
        call("POST", "/printers", "--data '{\"name\": \"%s\", \"uri\": \"%s\"}'".formatted(printer, uri));
    }

    /** The usb: addresses that "rollcast devices" offers. */
    default List<String> usbUris() throws IOException {
        return call("GET", "/devices", "").findValuesAsText("uri").stream()
                .filter(uri -> uri.startsWith("usb:"))
                .sorted()
                .toList();
    }

    default JsonNode printer(String name) throws IOException {
        return call("GET", "/printers/" + name, "");
    }

    /** Returns the printer's message. */
    default String awaitCondition(String printer, String condition) throws Exception {
        return Check.until(
                        printer + " to report " + condition,
                        () -> printer(printer),
                        view -> view.path("conditions").toString().contains('"' + condition + '"'))
                .path("message")
                .asText();
    }

    /** Returns the job's id, once it is accepted. */
    default int print(String printer, Order order) throws IOException {
        return print(printer, order.share(), "fit=width&dither=threshold");
    }

    default int print(String printer, String sharedFile, String settings) throws IOException {
        return call("POST", "/printers/" + printer + "/jobs?" + settings, "--data-binary @" + shared(sharedFile))
                .path("id")
                .asInt();
    }

    default JsonNode job(int id) throws IOException {
        return call("GET", "/jobs/" + id, "");
    }

    default void checkWaiting(int id, String why) throws IOException {
        JsonNode job = job(id);
        Check.that(!job.path("ended").asBoolean(), "a job that waits: " + job);
        Check.contains(job.path("message").asText(), why);
    }

    default void awaitConfirmed(int id) throws Exception {
        awaitCompleted(id, true);
    }

    default void awaitCompleted(int id, boolean confirmed) throws Exception {
        JsonNode job = Check.until(
                "the job to end",
                () -> call("GET", "/jobs/" + id + "?wait=true", ""),
                view -> view.path("ended").asBoolean());
        Check.equal(job.path("state").asText(), "completed", "the state of " + job);
        Check.equal(job.path("confirmed").asBoolean(), confirmed, "\"confirmed\" of " + job);
    }
}
