package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.jmdns.impl.DNSIncoming;
import javax.jmdns.impl.DNSRecord;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcast.printer.Identity;
import rollcast.setting.Settings;
import rollcast.testing.Host;
import rollcast.testing.Host.Program;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
import rollcast.testing.Wait;

/** A shop's server and a laptop, joined by a cable and to nothing else. */
@Execution(CONCURRENT)
class DiscoveryIT {
    static final String SHOP = "192.0.2.1";
    static final String LAPTOP = "192.0.2.2";
    static final String OTHER = "192.0.2.3";
    static final int PTR = 12;
    static final int AAAA = 28;
    static final String RAW = "_pdl-datastream._tcp";
    static final String LPD = "_printer._tcp";
    static final List<String> BROWSES = List.of(
            "_ipp._tcp",
            "_print._sub._ipp._tcp",
            "_universal._sub._ipp._tcp",
            "_ipps._tcp",
            "_print._sub._ipps._tcp",
            "_universal._sub._ipps._tcp");

    enum BackEnd {
        AVAHI("shop.local"),
        JMDNS("rollcast-shop.local");

        final String host;

        BackEnd(String host) {
            this.host = host;
        }
    }

    @TempDir
    Path folder;

    Host shop;
    Host laptop;
    Program laptopAvahi;
    int servers;

    @BeforeEach
    void connect() throws IOException {
        shop = Host.alone(folder, "shop");
        laptop = shop.neighbour("laptop", LAPTOP, SHOP);
        laptop.startBus();
        laptopAvahi = laptop.startAvahi();
    }

    @AfterEach
    void switchOff() throws IOException {
        if (shop != null) {
            shop.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void clientsFindThePrinterUntilItSaysGoodbye(BackEnd backEnd) throws IOException {
        prepare(backEnd);
        String name = "St. Mary's Café";
        Program server = serve("--printer", "till=" + virtual(name, "By the door, a=b 🧾") + "&raw-port=9100");
        awaitNames(name);

        // With an empty cache, the laptop has to ask.
        laptopAvahi.stop();
        laptopAvahi = laptop.startAvahi();
        for (String browse : BROWSES) {
            laptop.start("avahi-browse", "--no-db-lookup", browse);
        }
        awaitNames(name);
        for (String browse : BROWSES) {
            eventually(() -> assertThat(resolve(browse))
                    .contains(";" + backEnd.host + ";" + SHOP + ";8631;")
                    .contains("\"txtvers=1\"", "\"rp=ipp/print/till\"", "\"TLS=1.2\"", "\"URF=V1.4,W8,", "\"Color=F\"")
                    .contains("\"adminurl=" + (browse.contains("_ipps") ? "https://" : "http://") + backEnd.host
                            + ":8631/printers/till\"")
                    .contains("\"pdl=" + String.join(",", Identity.formats()) + "\"")
                    .containsPattern("\"UUID=[-0-9a-f]{36}\"")
                    .doesNotContain("mopria"));
        }
        laptop.start("avahi-browse", "--no-db-lookup", RAW);
        eventually(() -> assertThat(resolve(RAW))
                .contains(";" + backEnd.host + ";" + SHOP + ";9100;", "\"pdl=application/vnd.epson-escpos\"")
                .doesNotContain("rp="));
        laptop.start("avahi-browse", "--no-db-lookup", LPD);
        eventually(() -> assertThat(resolve(LPD)).contains(";" + backEnd.host + ";" + SHOP + ";0;"));
        assertCertificateFits(backEnd.host);
        Map<String, Program> finders = new HashMap<>();
        for (String type :
                List.of("ipp._tcp,_print", "ipp._tcp,_universal", "ipps._tcp,_print", "ipps._tcp,_universal")) {
            finders.put(
                    type,
                    laptop.start(
                            "sh",
                            "-c",
                            "until ippfind \"$0\" --exec echo '{} {txt_note}' ';'; do :; done",
                            "_" + type));
        }
        finders.forEach((type, finder) -> finder.await(
                type.replaceAll("\\..*", "://") + backEnd.host + ":8631/ipp/print/till By the door, a=b 🧾"));
        // Avahi chooses for itself, and mostly answers a QU question by multicast.
        if (backEnd == BackEnd.JMDNS) {
            eventually(() -> assertThat(askForUnicast(BROWSES.subList(0, 3)))
                    .containsExactlyInAnyOrderElementsOf(BROWSES.subList(0, 3)));
            eventually(() -> assertThat(askForUnicast(List.of("_ipp._tcp"))).containsExactly("_ipp._tcp"));
            eventually(() -> assertThat(ask(List.of(backEnd.host.replace(".local", "")), AAAA))
                    .as("an NSEC record that lists only A")
                    .containsSequence(HexFormat.of().parseHex("002f8001"))
                    .containsSequence("\rrollcast-shop\5local\0\0\1@".getBytes(UTF_8)));
        }

        // Pointers live for an hour, so only a goodbye ends them within the test's patience.
        server.stop();
        awaitNames();
        eventually(() -> assertThat(names(RAW)).isEmpty());
        assertThat(server.output()).doesNotContain("WARN", "ERROR");
    }

    @ParameterizedTest
    @EnumSource
    void followsThePrinters(BackEnd backEnd) throws IOException {
        prepare(backEnd);
        Program server = steered("virtual:");
        server.tell("put bar " + virtual("TILL", ""));
        server.tell("put long " + virtual("_" + "é".repeat(40), "é".repeat(200)));
        String cut = "long (_" + "é".repeat(27) + ")";
        awaitNames("till", "TILL (2)", cut);
        eventually(() -> assertThat(ippfind("_ipp._tcp", "<{txt_note}>")).contains("<" + "é".repeat(125) + ">"));

        server.tell("remove bar");
        server.tell("rename till kitchen");
        server.tell("put long " + virtual("_" + "é".repeat(40), "Cellar"));
        awaitNames("kitchen", cut);
        eventually(() -> assertThat(resolve("_ipps._tcp")).contains("\"rp=ipp/print/kitchen\"", "\"note=Cellar\""));
    }

    @ParameterizedTest
    @EnumSource
    void givesWayOnBothTypesAndFollowsANewAddress(BackEnd backEnd) throws IOException {
        prepare(backEnd);
        laptop.start("avahi-publish", "--service", "No. 1", "_ipp._tcp", "631", "rp=theirs")
                .await("Established");
        serve("--printer", "till=" + virtual("No. 1", ""));
        eventually(() -> {
            assertThat(names("_ipp._tcp")).containsExactly("No. 1", "No. 1 (2)");
            assertThat(names("_ipps._tcp")).containsExactly("No. 1 (2)");
            assertThat(names("_universal._sub._ipp._tcp")).containsExactly("No. 1 (2)");
        });

        shop.run("ip", "address", "flush", "dev", "lan");
        shop.run("ip", "address", "add", OTHER + "/24", "dev", "lan");
        eventually(() -> assertThat(resolve("_ipps._tcp")).contains(";" + backEnd.host + ";" + OTHER + ";"));
    }

    @ParameterizedTest
    @EnumSource
    void announcesOnlyWhatIsListenedOn(BackEnd backEnd) throws IOException {
        prepare(backEnd);
        shop.run("ip", "address", "add", OTHER + "/24", "dev", "lan");
        Program local = serve("--port", "8001", "--listen", "127.0.0.1");
        Program quiet = serve("--port", "8002", "--no-dnssd");
        serve("--listen", OTHER, "--printer", "till=virtual:", "-o", "mopria-certified=1.3");

        eventually(() -> assertThat(resolve("_ipp._tcp"))
                .contains(";rollcast-192-0-2-3.local;" + OTHER + ";8631;", "\"mopria-certified=1.3\""));
        awaitNames("till");
        assertThat(local.output() + quiet.output()).doesNotContain("Announcing");
    }

    @Test
    void announcesPlainIppOnlyIfAskedTo() throws IOException {
        serve("-o", "announce=plain");

        eventually(() -> assertThat(resolve("_ipp._tcp")).contains(";virtual;").doesNotContain("TLS="));
        assertThat(laptop.run("avahi-browse", "--terminate", "--parsable", "_ipps._tcp"))
                .isEmpty();
        assertThat(laptop.run("ipptool", "-tv", "ipp://" + SHOP + ":8631/ipp/print", "get-printer-attributes.test"))
                .contains("uri-security-supported (keyword) = none")
                .doesNotContain("ipps://");
    }

    @Test
    void followsAvahiAsItComesAndGoes() throws IOException {
        serve();
        awaitHost(BackEnd.JMDNS);
        shop.startBus();
        Program avahi = shop.startAvahi();
        awaitHost(BackEnd.AVAHI);
        avahi.stop();
        awaitHost(BackEnd.JMDNS);
        shop.startAvahi();
        awaitHost(BackEnd.AVAHI);
        awaitNames("virtual");
    }

    @Test
    void printsWithoutTheChosenResponderAndAnnouncesOnceItRuns() throws IOException {
        serve("-o", "dnssd=avahi").await("Avahi is not running");
        shop.run(ServerProcess.command(
                        "test-page",
                        "--wait",
                        "--state",
                        folder.resolve("state-0").toString())
                .toArray(String[]::new));
        prepare(BackEnd.AVAHI);
        awaitHost(BackEnd.AVAHI);
    }

    /** libcups gives a link-local address, zone and all, as the host and as the name for TLS. */
    @Test
    void libcupsPrintsToALinkLocalAddress() throws IOException {
        shop.run("ip", "address", "add", "fe80::1/64", "dev", "lan", "nodad");
        laptop.run("ip", "link", "set", "lan", "down", "name", "wlp3s0");
        laptop.run("ip", "link", "set", "wlp3s0", "up");
        laptop.run("ip", "address", "add", "fe80::2/64", "dev", "wlp3s0", "nodad");
        serve("--no-dnssd");
        // libcups limits the time of a handshake, and the first one makes the certificate while other servers start.
        laptop.run("sh", "-c", "openssl s_client -connect '[fe80::1%wlp3s0]:8631' </dev/null");

        for (String scheme : List.of("ipp", "ipps")) {
            String uri = scheme + "://[v1.fe80::1+wlp3s0]:8631/ipp/print";
            String receipt = Samples.path("receipt-80.pdf").toAbsolutePath().toString();
            laptop.run("env", "HOME=" + folder, "ipptool", "-t", "-f", receipt, uri, "print-job.test");
        }
    }

    private void assertCertificateFits(String host) {
        String shown = laptop.run(
                "sh",
                "-c",
                "openssl s_client -connect $0:8631 </dev/null | openssl x509 -noout -subject -ext subjectAltName",
                SHOP);
        assertThat(shown)
                .containsPattern("CN ?= ?" + host)
                .contains("DNS:" + host, "DNS:shop.local", "DNS:rollcast-shop.local", "IP Address:" + SHOP);
    }

    private void prepare(BackEnd backEnd) throws IOException {
        if (backEnd == BackEnd.AVAHI) {
            shop.startBus();
            shop.startAvahi();
        }
    }

    private String newState() {
        return folder.resolve("state-" + servers++).toString();
    }

    private Program serve(String... arguments) throws IOException {
        List<String> command = ServerProcess.command("serve", "--state", newState());
        command.addAll(List.of(arguments));
        return shop.start(command.toArray(String[]::new)).await("test-page --wait");
    }

    private Program steered(String till) throws IOException {
        List<String> command = ServerProcess.command(SteeredServer.class.getName(), newState(), till);
        int jar = command.indexOf("-jar");
        command.set(jar, "-cp");
        command.set(
                jar + 1,
                command.get(jar + 1)
                        + File.pathSeparator
                        + Path.of("target/test-classes").toAbsolutePath());
        return shop.start(command.toArray(String[]::new));
    }

    private static String virtual(String info, String location) {
        return "virtual:?" + new Settings(Map.of("info", info, "location", location)).toQuery();
    }

    private static void eventually(ThrowingRunnable assertion) {
        Wait.patiently().pollInterval(Duration.ofMillis(200)).untilAsserted(assertion);
    }

    private void awaitHost(BackEnd backEnd) {
        eventually(() -> assertThat(resolve("_print._sub._ipp._tcp")).contains(";virtual;", ";" + backEnd.host + ";"));
    }

    private void awaitNames(String... names) {
        for (String browse : BROWSES) {
            eventually(() -> assertThat(names(browse)).as(browse).containsExactlyInAnyOrder(names));
        }
    }

    private Set<String> names(String browse) {
        Set<String> names = new TreeSet<>();
        laptop.run("avahi-browse", "--cache", "--parsable", "--no-db-lookup", browse)
                .lines()
                .filter(line -> line.startsWith("+"))
                .forEach(line -> names.add(unescape(line.split(";", -1)[3])));
        return names;
    }

    /** avahi-browse writes a byte as a backslash and three decimal digits. */
    private static String unescape(String label) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Pattern.compile("\\\\(\\d{3})|\\\\?(.)")
                .matcher(label)
                .results()
                .forEach(part -> bytes.write(
                        part.group(1) != null
                                ? Integer.parseInt(part.group(1))
                                : part.group(2).charAt(0)));
        return bytes.toString(UTF_8);
    }

    /** avahi-browse can wait for ever on a service that goes while it is being resolved, so a caller tries again. */
    private String resolve(String browse) {
        return laptop.attempt(
                "timeout", "20", "avahi-browse", "--cache", "--resolve", "--parsable", "--no-db-lookup", browse);
    }

    private String ippfind(String type, String format) {
        return laptop.attempt("ippfind", type, "--exec", "echo", format, ";");
    }

    /** Sends one packet of QU questions, and returns what comes back by unicast. */
    private byte[] ask(List<String> browses, int type) throws IOException {
        ByteArrayOutputStream query = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(query);
        out.writeInt(0);
        out.writeShort(browses.size());
        out.write(new byte[6]);
        for (String browse : browses) {
            for (String label : (browse + ".local.").split("\\.", -1)) {
                out.writeByte(label.length());
                out.writeBytes(label);
            }
            out.writeShort(type);
            out.writeShort(0x8001);
        }
        Path question = Files.write(folder.resolve("question"), query.toByteArray());
        Path answer = folder.resolve("answer");
        // A socket that is bound to the laptop's own address gets no multicast.
        laptop.run(
                "socat",
                "-t1",
                "OPEN:" + question + "!!CREATE:" + answer,
                "UDP4-DATAGRAM:224.0.0.251:5353,bind=" + LAPTOP + ":5353,reuseaddr,ip-multicast-if=" + LAPTOP);
        return Files.readAllBytes(answer);
    }

    /** The names of the pointers that come back by unicast. */
    private List<String> askForUnicast(List<String> browses) throws IOException {
        byte[] bytes = ask(browses, PTR);
        assertThat(bytes).isNotEmpty();
        List<String> names = new ArrayList<>();
        for (DNSRecord record : new DNSIncoming(
                        new DatagramPacket(bytes, bytes.length, InetAddress.getByName(SHOP), 5353))
                .getAllAnswers()) {
            if (record instanceof DNSRecord.Pointer) {
                names.add(record.getName().replace(".local.", ""));
            }
        }
        return names;
    }
}
