package rollcast.problem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.model.Types;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.message.HumanLanguage;
import rollcast.message.MessageCode;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.store.CurrentProblem;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Damage;
import rollcast.testing.Host;
import rollcast.testing.Ports;
import rollcast.testing.Receiver;
import rollcast.testing.ServerProcess;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.testing.Tools;
import rollcast.testing.Wait;
import rollcast.transport.DeviceUri;

/** Each problem appears on every surface, and goes again. */
@Execution(ExecutionMode.CONCURRENT)
class ProblemsIT {
    /** By the code, the printer that has it. */
    static final Map<String, String> OF_SETUP = Map.of(
            "fallback-refuses-raw", "till",
            "raw-port-taken", "till",
            "expires-before-fallback", "till",
            "fallback-paused", "till",
            "address-shared", "one",
            "fallback-cannot-see-stop", "mute",
            "notify-cannot-see-stop", "mute",
            "cannot-beep", "small",
            "cannot-open-drawer", "small",
            "notices-undelivered", "lost");

    static final List<String> OF_THE_DISK =
            List.of("disk-low", "database-unwritable", "disk-unwritable", "spool-full", "queue-has-no-place");
    static final List<String> OF_DAMAGE =
            List.of("database-damaged", "database-rescued", "documents-damaged", "profile-unusable");
    static final List<String> OF_FONTS = List.of("language-needs-font");
    static final List<String> OF_THE_NETWORK = List.of("cannot-announce", "no-network");

    /** These take a fault in Rollcast or in Java, so the test reports them in that part's place. */
    static final List<MessageCode> OF_FAULTS = List.of(
            MessageCode.HOUSEKEEPING_FAILED,
            MessageCode.SEARCH_FAILED,
            MessageCode.RAW_PORT_FAILED,
            MessageCode.RAW_PORT_CANNOT_ACCEPT,
            MessageCode.DRIVER_FAILED,
            MessageCode.WORKER_CANNOT_START,
            MessageCode.WORKER_FAILED,
            MessageCode.RECEIPT_LOST);

    final Receiver receiver = new Receiver();
    final String notify = "notify=" + receiver.url("shop");

    @TempDir
    Path state;

    ProblemsIT() throws IOException {}

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void noProblemIsLeftOutOfThisTestOrOfTheManual() throws IOException {
        String words = Files.readString(Path.of("../filters/src/main/resources/rollcast/message/messages.properties"));
        List<String> codes = words.replaceFirst("(?s).*# Problems\n(.*?)\n\n.*", "$1")
                .lines()
                .map(line -> line.replaceFirst("=.*", ""))
                .toList();

        assertThat(Stream.of(
                                OF_SETUP.keySet(),
                                List.of("setup-unfinished", "certificate-unusable", "drawer-stayed-shut"),
                                OF_THE_DISK,
                                OF_DAMAGE,
                                OF_FONTS,
                                OF_THE_NETWORK,
                                OF_FAULTS.stream().map(MessageCode::keyword).toList())
                        .flatMap(Collection::stream))
                .containsExactlyInAnyOrderElementsOf(codes);
        assertThat(Files.readString(Path.of("../docs/problems.md")))
                .contains(codes.stream().map(code -> "`" + code + "`").toList());
    }

    @Test
    void setUpsThatCannotDoWhatTheySay() throws Exception {
        int port = Ports.free();
        try (Bench mute = new Bench("socket generic-80");
                PrintServer server = Servers.start(state, "till=virtual:?" + notify, "bar=virtual:")) {
            mute.printer.mute(true);
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            String nobody = "socket://127.0.0.1:" + Ports.free();
            Map<String, String> messages = new HashMap<>();
            assertThat(surfaces.admin().get("problems").text()).isEqualTo("[]");

            try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                assertThat(surfaces.run("set", "till", "raw-port=" + port, "fallback=bar", "expire=20s"))
                        .contains("Problem: bar is the backup printer of till");
                surfaces.run("pause", "bar");
                server.printers().put("one", DeviceUri.parse(nobody + "?" + notify));
                server.printers().put("two", DeviceUri.parse(nobody));
                server.printers().put("mute", DeviceUri.parse(mute.uri + "&fallback=one&" + notify));
                server.printers()
                        .put("small", DeviceUri.parse("virtual:?profile=pt-2&beep=drawer&drawer=after&" + notify));
                server.printers()
                        .put(
                                "lost",
                                DeviceUri.parse(
                                        "socket://127.0.0.1:" + Ports.free() + "?notify=" + receiver.url("wrong")));
                OF_SETUP.forEach((code, printer) -> messages.put(code, surfaces.assertShown(code, printer)));
                server.printers().setSettingUp(server.printers().named("small").orElseThrow(), true);
                messages.put("setup-unfinished", surfaces.assertShown("setup-unfinished", "small"));
            }
            surfaces.assertSolved("raw-port-taken", messages.remove("raw-port-taken"));
            assertThat(surfaces.admin().get("/healthz").status())
                    .as("a set-up is no fault of the server's")
                    .isEqualTo(200);

            surfaces.run("set", "bar", "raw=allow");
            surfaces.run("resume", "bar");
            surfaces.run("set", "till", "expire=");
            surfaces.run("remove", "two");
            mute.printer.mute(false);
            surfaces.run("forget", "mute");
            surfaces.run("set", "small", "beep=", "drawer=");
            surfaces.run("set", "lost", notify);
            surfaces.admin().send("POST", "printers/small/finish-setup", "");
            surfaces.assertGone("notices-undelivered", messages.remove("notices-undelivered"));
            messages.forEach(surfaces::assertSolved);
            assertThat(surfaces.admin().get("/metrics").text()).contains("rollcast_problems 0");
        }
    }

    @Test
    void faultsOfTheServersParts() throws Exception {
        try (PrintServer server = Servers.start(state, "till=virtual:?" + notify)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            OF_FAULTS.forEach(
                    code -> server.spool().health().raise(code, CurrentProblem.fault(code.with("a", "b", "c"))));
            Map<MessageCode, String> messages = new EnumMap<>(MessageCode.class);
            OF_FAULTS.forEach(code -> messages.put(code, surfaces.assertShown(code.keyword(), null)));

            assertThat(surfaces.admin()
                            .send("DELETE", "problems/driver-failed", "")
                            .status())
                    .isEqualTo(404);
            surfaces.run("doctor", "--dismiss", "receipt-lost");
            surfaces.assertGone("receipt-lost", messages.remove(MessageCode.RECEIPT_LOST));
            OF_FAULTS.forEach(server.spool().health()::clear);
            messages.forEach((code, message) -> surfaces.assertSolved(code.keyword(), message));
        }
    }

    @Test
    void aDiskThatFillsAndAQueueThatDoes() throws Exception {
        int rawPort = Ports.free();
        List<String> onSmallDisk = Tools.onSmallDisk(state);
        try (Bench bench = new Bench("socket generic-80");
                ServerProcess server = new ServerProcess(
                        onSmallDisk,
                        state,
                        Map.of(),
                        "-o",
                        "disk-reserve-mb=8",
                        "-o",
                        "max-spool-mb=1",
                        "-o",
                        "max-queued-jobs=3",
                        "--printer",
                        "till=" + bench.uri + "&raw-port=" + rawPort + "&" + notify)) {
            Path inside = Path.of("/proc/" + server.pid() + "/root" + state);
            Surfaces surfaces = Surfaces.of(server.port(), inside, receiver);
            Path filler = Files.write(inside.resolve("filler"), new byte[9 << 20]);
            String low = surfaces.assertShown("disk-low", null);
            assertThat(server.client("till").printer().getString(Types.printerStateMessage))
                    .isEqualTo(low);

            try (Socket till = new Socket(InetAddress.getLoopbackAddress(), rawPort)) {
                till.getOutputStream().write(Slips.raster(bench.profile, 1));
                till.getOutputStream().write(new byte[] {0x1D, 'V', 66, 0});
            }
            Wait.patiently()
                    .until(() ->
                            surfaces.admin().get("jobs/1").field("confirmed").equals("true"));
            assertThat(bench.paper())
                    .as("the reserve is for a receipt that was taken")
                    .containsExactly("1");

            try (OutputStream rest = Files.newOutputStream(filler, StandardOpenOption.APPEND)) {
                assertThatThrownBy(() -> rest.write(new byte[16 << 20])).isInstanceOf(IOException.class);
            }
            Wait.patiently()
                    .until(() -> surfaces.admin()
                                    .send("POST", "tokens", "{'name':'t" + System.nanoTime() + "'}")
                                    .status()
                            == 503);
            String unwritable = surfaces.assertShown("database-unwritable", null);
            Files.delete(filler);
            surfaces.assertSolved("disk-low", low);
            surfaces.assertSolved("database-unwritable", unwritable);

            Files.move(inside.resolve("documents"), inside.resolve("elsewhere"));
            Files.createFile(inside.resolve("documents"));
            assertThat(surfaces.admin()
                            .post("printers/till/jobs", new byte[] {'h', 'i'})
                            .field("code"))
                    .isEqualTo("cannot-store");
            String folder = surfaces.assertShown("disk-unwritable", null);
            Files.delete(inside.resolve("documents"));
            surfaces.assertSolved("disk-unwritable", folder);

            surfaces.run("pause", "till");
            byte[] large = new String(Slips.raster(bench.profile, 2), ISO_8859_1)
                    .repeat(28)
                    .getBytes(ISO_8859_1);
            String held = "printers/till/jobs";
            assertThat(surfaces.admin().post(held, large).status()).isEqualTo(201);
            assertThat(surfaces.admin().post(held, large).field("code")).isEqualTo("spool-full");
            String full = surfaces.assertShown("spool-full", null);
            surfaces.admin().post(held, new byte[] {'h', 'i'});
            surfaces.admin().post(held, new byte[] {'h', 'i'});
            surfaces.assertSolved("spool-full", full);
            String noPlace = surfaces.assertShown("queue-has-no-place", "till");
            surfaces.run("cancel", "--all");
            surfaces.assertSolved("queue-has-no-place", noPlace);
        }
    }

    @Test
    void aRenewedCertificateWhoseKeyIsLate(@TempDir Path keys) throws Exception {
        for (String name : List.of("own", "new")) {
            Tools.run(
                    Tools.require("openssl"),
                    "req",
                    "-x509",
                    "-subj",
                    "/CN=localhost",
                    "-newkey",
                    "rsa:2048",
                    "-nodes",
                    "-keyout",
                    keys.resolve(name + ".key"),
                    "-out",
                    keys.resolve(name + ".crt"));
        }
        Settings own = Settings.fromQuery("tls-certificate=%1$s/own.crt&tls-key=%1$s/own.key".formatted(keys));
        try (PrintServer server = Servers.start(state, own, "till=virtual:?" + notify)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            Files.write(keys.resolve("own.crt"), Files.readAllBytes(keys.resolve("new.crt")));
            String message = surfaces.assertShown("certificate-unusable", null);
            assertThat(message).doesNotContain(keys.toString());

            // The time stays, as it does when only a file's rights are corrected.
            FileTime before = Files.getLastModifiedTime(keys.resolve("own.key"));
            Files.setLastModifiedTime(keys.resolve("new.key"), before);
            Files.move(keys.resolve("new.key"), keys.resolve("own.key"), StandardCopyOption.ATOMIC_MOVE);
            surfaces.assertSolved("certificate-unusable", message);
        }
    }

    @Test
    void aPulseForAPrinterThatIsOff() throws Exception {
        int port = Ports.free();
        try (PrintServer server =
                Servers.start(state, "till=socket://127.0.0.1:" + Ports.free() + "?raw-port=" + port + "&" + notify)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            for (String pulse : List.of("\033p\0\031\031", "\020\024\001\0\002")) {
                try (Socket till = new Socket(InetAddress.getLoopbackAddress(), port)) {
                    till.getOutputStream().write(pulse.getBytes(ISO_8859_1));
                }
                String message = surfaces.assertShown("drawer-stayed-shut", "till");
                assertThat(surfaces.admin().get("/healthz").status()).isEqualTo(200);
                surfaces.run("doctor", "--dismiss", "drawer-stayed-shut");
                surfaces.assertGone("drawer-stayed-shut", message);
            }
        }
    }

    @Test
    void aLanguageWhoseLettersNoFontHas() throws Exception {
        List<String> withoutFonts = Tools.onSmallDisk(Path.of("/usr/share/fonts"));
        try (ServerProcess server =
                new ServerProcess(withoutFonts, state, Map.of(), "--printer", "till=virtual:?" + notify)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            surfaces.run("set", "till", "language=zh");
            String message = surfaces.assertShown(
                    "language-needs-font",
                    "till",
                    MessageCode.LANGUAGE_NEEDS_FONT.with("till").text(HumanLanguage.ZH));
            surfaces.run("set", "till", "language=");
            surfaces.assertSolved("language-needs-font", message);
        }
    }

    @Test
    void damage() throws Exception {
        Path profile = Files.writeString(
                Files.createDirectories(state.resolve("profiles")).resolve("mine.profile"), "[mine]\ndots = many\n");
        List<String> messages = new ArrayList<>();
        try (PrintServer server = Servers.start(state, "till=virtual:?" + notify)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            messages.add(surfaces.assertShown("profile-unusable", null));
            assertThat(messages.get(0)).contains("mine.profile").doesNotContain(state.toString());
            surfaces.run("pause", "till");
            surfaces.admin().post("printers/till/jobs", "Soup".getBytes(UTF_8));

            Damage.zeroFirstPage(state, "job_by_key");
            assertThat(surfaces.admin()
                            .post("printers/till/jobs", "Tea".getBytes(UTF_8))
                            .field("code"))
                    .isEqualTo("database-damaged");
            messages.add(surfaces.assertShown("database-damaged", null));
        }
        Files.delete(profile);
        try (Stream<Path> documents = Files.list(state.resolve("documents"))) {
            Files.writeString(documents.findFirst().orElseThrow(), "Soap");
        }

        try (PrintServer server = Servers.start(state)) {
            Surfaces surfaces = Surfaces.of(server.port(), state, receiver);
            surfaces.assertGone("profile-unusable", messages.get(0));
            surfaces.assertGone("database-damaged", messages.get(1));
            for (String code : List.of("database-rescued", "documents-damaged")) {
                String message = surfaces.assertShown(code, null);
                assertThat(surfaces.run("doctor")).contains("rollcast doctor --dismiss " + code);
                surfaces.run("doctor", "--dismiss", code);
                surfaces.assertGone(code, message);
            }
            assertThat(surfaces.admin().get("jobs/1").field("code")).isEqualTo("stored-document-damaged");
        }
        try (PrintServer server = Servers.start(state)) {
            assertThat(ApiClient.anyone(server.port()).get("problems").text()).isEqualTo("[]");
        }
    }

    /** The server is in a namespace of its own, so only its API and its health check are asked. */
    @Test
    void announcing() throws Exception {
        try (Host shop = Host.alone(state, "shop")) {
            for (String options : List.of("--port=8001 -o dnssd=jmdns", "--port=8002 -o dnssd=avahi")) {
                List<String> command = ServerProcess.command(
                        "serve",
                        "--state",
                        Files.createTempDirectory(state, "state").toString());
                command.addAll(List.of(options.split(" ", -1)));
                shop.start(command.toArray(String[]::new));
            }
            Function<String, String> get = path -> shop.attempt("curl", "--silent", "http://127.0.0.1:" + path);
            Wait.patiently().until(() -> get.apply("8001/api/v1/problems").contains("no-network"));
            Wait.patiently().until(() -> get.apply("8002/healthz").contains("cannot-announce"));
            assertThat(get.apply("8001/healthz")).startsWith("ok");

            shop.addSwitch("10.0.0.1");
            shop.onSwitch("laptop", "10.0.0.2");
            shop.startBus();
            shop.startAvahi();
            Wait.patiently()
                    .until(() -> get.apply("8001/api/v1/problems").equals("[]")
                            && get.apply("8002/api/v1/problems").equals("[]"));
        }
    }
}
