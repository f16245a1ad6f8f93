package rollcast.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;

/** Rollcast in the guest. It is reached with apt and curl, since each start of its own command is slow there. */
record Service(Guest guest) {
    private static final String SERVER = "http://127.0.0.1:8631";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Installs today's package, and returns what the installer said. */
    String install() throws Exception {
        return install("/mnt/rollcast.deb");
    }

    void installReleased() throws Exception {
        install("-o DPkg::Path=" + pathWithoutArchive() + " /mnt/308b2de.deb");
    }

    void triggerJavaUpdate() throws IOException {
        guest.run("dpkg-trigger --no-await /usr/lib/jvm");
        guest.run("PATH=" + pathWithoutArchive() + " dpkg --triggers-only --pending");
    }

    /** Builds may share a version, so apt is told to install it regardless. */
    private String install(String arguments) throws Exception {
        String said = guest.run("DEBIAN_FRONTEND=noninteractive apt-get install --yes --reinstall " + arguments);
        awaitStart();
        return said;
    }

    /** With this PATH the installer makes no archive of classes, which takes minutes in the guest. */
    private String pathWithoutArchive() throws IOException {
        guest.run("mkdir -p /run/stand-in && ln -sf /bin/true /run/stand-in/rollcast");
        return "/run/stand-in:/usr/sbin:/usr/bin";
    }

    boolean isInstalled() throws IOException {
        return guest.succeeds("test -e /usr/bin/rollcast");
    }

    /** Removes the package, and the state as the manual says. */
    void erase() throws IOException {
        if (isInstalled()) {
            guest.run("apt-get purge --yes rollcast");
        }
        guest.run("if [ -d /var/lib/rollcast ]; then rm -r /var/lib/rollcast && deluser rollcast; fi");
    }

    void awaitStart() throws Exception {
        String restarts = property("NRestarts");
        Check.until("the service to answer", () -> {
            Check.equal(property("NRestarts"), restarts, "the count of restarts");
            return guest.succeeds("curl --fail --silent " + SERVER + "/healthz");
        });
    }

    String property(String name) throws IOException {
        return guest.run("systemctl show --value --property=" + name + " rollcast");
    }

    void add(String printer, String uri) throws IOException {
        call("POST", "/printers", "--data '{\"name\": \"%s\", \"uri\": \"%s\"}'".formatted(printer, uri));
    }

    void removePrinters() throws IOException {
        for (JsonNode printer : call("GET", "/printers", "")) {
            if (!printer.path("virtual").asBoolean()) {
                call("DELETE", "/printers/" + printer.path("name").asText() + "?force=true", "");
            }
        }
    }

    /** The addresses for libusb that "rollcast devices" offers. */
    List<String> usbUris() throws IOException {
        return call("GET", "/devices", "").findValuesAsText("uri").stream()
                .filter(uri -> uri.startsWith("usb:"))
                .sorted()
                .toList();
    }

    JsonNode printer(String name) throws IOException {
        return call("GET", "/printers/" + name, "");
    }

    /** Returns the printer's message. */
    String awaitCondition(String printer, String condition) throws Exception {
        return Check.until(
                        printer + " to report " + condition,
                        () -> printer(printer),
                        view -> view.path("conditions").toString().contains('"' + condition + '"'))
                .path("message")
                .asText();
    }

    /** Returns the job's id, once it is accepted. */
    int print(String printer, Order order) throws IOException {
        return print(printer, order.share(), "fit=width&dither=threshold");
    }

    int print(String printer, String sharedFile, String settings) throws IOException {
        return call("POST", "/printers/" + printer + "/jobs?" + settings, "--data-binary @/mnt/" + sharedFile)
                .path("id")
                .asInt();
    }

    JsonNode job(int id) throws IOException {
        return call("GET", "/jobs/" + id, "");
    }

    void checkWaiting(int id, String why) throws IOException {
        JsonNode job = job(id);
        Check.that(!job.path("ended").asBoolean(), "a job that waits: " + job);
        Check.contains(job.path("message").asText(), why);
    }

    void awaitConfirmed(int id) throws Exception {
        awaitCompleted(id, true);
    }

    void awaitCompleted(int id, boolean confirmed) throws Exception {
        JsonNode job = Check.until(
                "the job to end",
                () -> call("GET", "/jobs/" + id + "?wait=true", ""),
                view -> view.path("ended").asBoolean());
        Check.equal(job.path("state").asText(), "completed", "the state of " + job);
        Check.equal(job.path("confirmed").asBoolean(), confirmed, "\"confirmed\" of " + job);
    }

    private JsonNode call(String method, String path, String options) throws IOException {
        return JSON.readTree(guest.run(
                "curl -sS --fail-with-body --oauth2-bearer \"$(cat /var/lib/rollcast/token)\" -X %s %s '%s/api/v1%s'"
                        .formatted(method, options, SERVER, path)));
    }
}
