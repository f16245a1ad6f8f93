package rollcast.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** Rollcast in the guest. It is reached with apt and curl, since each start of its own command is slow there. */
record Service(Guest guest) implements Api {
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

    void removePrinters() throws IOException {
        for (JsonNode printer : call("GET", "/printers", "")) {
            if (!printer.path("virtual").asBoolean()) {
                call("DELETE", "/printers/" + printer.path("name").asText() + "?force=true", "");
            }
        }
    }

    @Override
    public String shared(String file) {
        return "/mnt/" + file;
    }

    @Override
    public JsonNode call(String method, String path, String options) throws IOException {
        return JSON.readTree(guest.run(
                "curl -sS --fail-with-body --oauth2-bearer \"$(cat /var/lib/rollcast/token)\" -X %s %s '%s/api/v1%s'"
                        .formatted(method, options, SERVER, path)));
    }
}
