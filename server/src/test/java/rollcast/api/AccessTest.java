package rollcast.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.access.Role;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.service.JobView;
import rollcast.service.PrinterView;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.status.Condition;
import rollcast.testing.ApiClient;
import rollcast.testing.ApiClient.Reply;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;

/** Who may do what, at every door. */
class AccessTest {
    static final String PASSWORD = "a long pässword";

    /** Every route: method, path, whether it is open, and what the admin gets for an empty body. */
    static final String ROUTES = """
            GET /healthz open 200
            GET /metrics open 200
            GET openapi.json open 200
            GET events open 200
            GET printers open 200
            GET printers/{name} open 200
            POST printers/{name}/jobs open 422
            POST printers/{name}/preview open 422
            POST session open 400
            GET jobs/{id} by-uuid 200
            POST printers admin 400
            PATCH printers/{name} admin 400
            DELETE printers/{name} admin 409
            POST printers/{name}/pause admin 200
            POST printers/{name}/resume admin 200
            DELETE printers/{name}/proven admin 200
            POST printers/{name}/drawer print 204
            POST printers/{name}/test-page admin 201
            POST printers/{name}/virtual/{event} admin 400
            GET printers/{name}/paper admin 200
            GET printers/{name}/paper/{number} admin 404
            GET printers/{name}/jobs admin 200
            GET jobs admin 200
            GET jobs/{id}/preview admin 200
            POST jobs/{id}/hold admin 200
            POST jobs/{id}/release admin 200
            POST jobs/{id}/cancel by-uuid 200
            POST printers/{name}/cancel-all admin 200
            POST printers/{name}/test-notice admin 409
            POST jobs/{id}/reprint admin 201
            GET printers/{name}/logo admin 404
            PUT printers/{name}/logo admin 422
            DELETE printers/{name}/logo admin 204
            POST printers/{name}/beep admin 204
            GET problems open 200
            DELETE problems/{code} admin 404
            GET printers/{name}/stops admin 200
            GET report admin 200
            GET devices admin 200
            POST devices/search admin 400
            GET setup admin 200
            POST printers/{name}/default admin 200
            POST printers/{name}/finish-setup admin 200
            POST printers/{name}/samples admin 201
            PUT printers/{name}/calibration admin 400
            GET profiles admin 200
            GET settings admin 200
            DELETE session admin 204
            PUT password admin 400
            GET tokens admin 200
            POST tokens admin 400
            DELETE tokens/{name} admin 404
            GET origins admin 200
            POST origins admin 400
            DELETE origins admin 404
            """;

    @TempDir
    static Path folder;

    static Path state;
    static PrintServer server;
    static ApiClient anyone;
    static ApiClient admin;
    static ApiClient till;
    static IppClient ipp;

    @BeforeAll
    static void start() throws IOException {
        state = folder.resolve("state");
        server = Servers.start(
                state, Settings.fromQuery("cors-origins=https://till.example&host-names=pi.example"), "till=virtual:");
        anyone = ApiClient.anyone(server.port());
        admin = ApiClient.admin(server.port(), state);
        ipp = IppClient.of(server.port(), "till");
        String token = admin.send("POST", "tokens", "{'name':'only-prints','scope':'print'}")
                .field("token");
        till = anyone.with("Authorization", "Bearer " + token);
        String code = server.access().setupCode().orElseThrow();
        assertThat(anyone.send("POST", "session", "{'code':'guess','password':'12345678'}")
                        .status())
                .isEqualTo(401);
        assertThat(anyone.send("POST", "session", "{'code':'" + code + "','password':'short'}")
                        .field("detail"))
                .contains("8 characters");
        assertThat(anyone.send("POST", "session", "{'code':'" + code + "','password':'" + PASSWORD + "'}")
                        .status())
                .isEqualTo(200);
        assertThat(anyone.send("POST", "session", "{'code':'" + code + "','password':'second use'}")
                        .status())
                .isEqualTo(401);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    static Stream<String> routes() {
        return ROUTES.lines();
    }

    @ParameterizedTest
    @MethodSource("routes")
    void everyRouteWithNoWrongAndRightCredentials(String row) throws Exception {
        String[] cells = row.split(" ", -1);
        int held = ipp.print(Samples.bytes("receipt-58.pdf"), Types.jobHoldUntil.of("indefinite"));
        String path =
                cells[1].replace("{name}", "till").replace("{id}", "" + held).replaceAll("\\{\\w+}", "0");
        int expected = Integer.parseInt(cells[3]);

        assertThat(status(anyone, cells[0], path)).isEqualTo(cells[2].equals("open") ? expected : 401);
        assertThat(status(anyone.with("Authorization", "Bearer rc_wrong"), cells[0], path))
                .isEqualTo(401);
        assertThat(status(till, cells[0], path)).isEqualTo(cells[2].matches("open|print") ? expected : 403);
        assertThat(status(admin, cells[0], path)).isEqualTo(expected);

        admin.send("POST", "printers/till/resume", "");
    }

    @Test
    void aPrintTokenMayAskForTheDrawerButNotLiftALimit() {
        byte[] note = {'h', 'i'};
        assertThat(till.post("printers/till/preview?drawer=before", note).status())
                .isEqualTo(200);
        assertThat(till.post("printers/till/preview?max-length=20m", note).status())
                .isEqualTo(403);
        assertThat(admin.get("tokens").json().findValuesAsText("scope")).contains("print");
        assertThat(admin.send("POST", "tokens", "{'name':'x','scope':'guest'}").field("detail"))
                .contains("admin or print");
    }

    @Test
    void theOpenApiDocumentNamesItsOperationsItsRequiredFieldsAndEveryValueOfItsEnums() {
        JsonNode description = anyone.get("openapi.json").json();
        assertThat(description.findValuesAsText("operationId"))
                .doesNotHaveDuplicates()
                .hasSize((int) routes().count());
        Map<String, Enum<?>[]> enums = Map.of(
                "schemas/Job/properties/state", Job.State.values(),
                "schemas/Job/properties/reason", Job.Reason.values(),
                "schemas/Printer/properties/conditions/items", Condition.values(),
                "parameters/event/schema", Event.values());
        enums.forEach((path, values) -> assertThat(description.at("/components/" + path + "/enum"))
                .as(path)
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(values).map(Setting::keyword).toList()));
        JsonNode job = anyone.post("printers/till/jobs", new byte[] {'h', 'i'}).json();
        Map.of(
                        "Job",
                        job,
                        "Printer",
                        anyone.get("printers/till").json(),
                        "Token",
                        admin.get("tokens").json().get(0),
                        "Profile",
                        admin.get("profiles").json().get(0),
                        "Setting",
                        admin.get("settings").json().get(0))
                .forEach((name, sent) -> assertThat(description.at("/components/schemas/" + name + "/required"))
                        .as(name)
                        .map(JsonNode::asText)
                        .containsExactlyInAnyOrderElementsOf(sent::fieldNames));
    }

    @Test
    void theTableTheRoutesAndTheOpenApiDocumentAgree() {
        JsonNode description = anyone.get("openapi.json").json();
        List<String> described = new ArrayList<>();
        description
                .get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> described.add(operation.getKey().toUpperCase(Locale.ROOT) + " "
                                + path.getKey() + " " + !operation.getValue().has("security"))));
        List<String> served = Stream.concat(
                        new ApiHandler(server.service(), server.setup(), server.access(), Settings.NONE)
                                .routes().stream()
                                        .map(route -> route.method() + " " + route.path() + " "
                                                + (route.role() != Role.GUEST)),
                        Stream.of("GET " + EventStream.PATH + " false"))
                .toList();

        assertThat(described).containsExactlyInAnyOrderElementsOf(served);
        assertThat(routes().map(row -> row.split(" ", -1))
                        .map(cells -> cells[0] + " " + (cells[1].startsWith("/") ? "" : "/api/v1/") + cells[1] + " "
                                + cells[2].matches("admin|print")))
                .containsExactlyInAnyOrderElementsOf(served);
        for (Class<?> view : List.of(JobView.class, PrinterView.class)) {
            assertThat(description
                            .at("/components/schemas/" + view.getSimpleName().replace("View", "") + "/properties")
                            .fieldNames())
                    .toIterable()
                    .containsExactlyElementsOf(Arrays.stream(view.getRecordComponents())
                            .filter(each -> !each.getAccessor().isAnnotationPresent(JsonIgnore.class))
                            .map(each -> each.getName())
                            .toList());
        }
    }

    @Test
    void ippAdminOperationsTakeThePasswordOrAToken() throws IOException {
        for (Operation operation : List.of(Operation.pausePrinter, Operation.resumePrinter)) {
            List<Status> answers = Stream.of(
                            "",
                            "wrong",
                            PASSWORD,
                            Files.readString(state.resolve("token")).strip())
                    .map(secret -> ipp.withPassword(secret)
                            .send(ipp.request(operation))
                            .getStatus())
                    .toList();
            assertThat(answers)
                    .containsExactly(
                            Status.clientErrorNotAuthenticated,
                            Status.clientErrorNotAuthenticated,
                            Status.successfulOk,
                            Status.successfulOk);
        }
    }

    @Test
    void aBrowserNeedsItsCookieAndItsCsrfToken() {
        Reply signedIn = anyone.send("POST", "session", "{'password':'" + PASSWORD + "'}");
        assertThat(signedIn.header("Set-Cookie")).contains("HttpOnly", "SameSite=Strict");
        ApiClient browser = anyone.with("Cookie", signedIn.header("Set-Cookie").split(";", -1)[0]);
        ApiClient page = browser.with("X-CSRF-Token", signedIn.field("csrfToken"));

        assertThat(browser.get("jobs").status()).isEqualTo(200);
        assertThat(browser.send("POST", "printers/till/resume", "").status()).isEqualTo(403);
        assertThat(page.send("POST", "printers/till/resume", "").status()).isEqualTo(200);
        assertThat(page.with("Origin", "https://till.example").get("jobs").status())
                .isEqualTo(401);

        admin.send("PUT", "password", "{'password':'" + PASSWORD + "'}");
        assertThat(browser.get("jobs").status()).as("after a new password").isEqualTo(401);
    }

    @Test
    void aTokenWorksUntilItIsRevokedAndNoSecretIsStored() throws IOException {
        String secret = admin.send("POST", "tokens", "{'name':'till-2'}").field("token");
        ApiClient till = anyone.with("Authorization", "Bearer " + secret);
        assertThat(till.get("tokens").text()).contains("till-2").doesNotContain(secret);
        for (String file : List.of("rollcast.db", "rollcast.db-wal", "token")) {
            assertThat(Files.readString(state.resolve(file), ISO_8859_1)).doesNotContain(secret, "a long p");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state.resolve(file))))
                    .isEqualTo("rw-------");
        }

        admin.send("DELETE", "tokens/till-2", "");

        assertThat(till.get("tokens").status()).isEqualTo(401);
    }

    @Test
    void onlyListedOriginsMayUseTheApi() {
        assertThat(anyone.with("Origin", "https://other.example")
                        .post("printers/till/jobs", new byte[1])
                        .status())
                .isEqualTo(403);
        assertThat(anyone.with("Origin", "null").get("printers").status()).isEqualTo(403);

        Reply preflight = anyone.with("Origin", "https://till.example").send("OPTIONS", "printers/till/jobs", "");

        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://till.example");
        assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Idempotency-Key");
        assertThat(preflight.header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "[::1], 200",
        "pi.local, 200",
        "PI.example, 200",
        "rebound.example, 403",
        "local.example, 403"
    })
    void aBrowserMustUseOneOfTheServersOwnNames(String host, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream()
                    .write(("GET /api/v1/printers HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 " + status);
        }
    }

    @Test
    void strangersAreNotToldAPrintersAddressAndCannotOpenItsDrawer() {
        assertThat(anyone.get("printers/till").json().get("uri").isNull()).isTrue();
        assertThat(anyone.post("printers/till/jobs?drawer=after", Samples.bytes("receipt-58.pdf"))
                        .status())
                .isEqualTo(401);
    }

    @Test
    void outsideTheAllowedRangeOnlyTheAdminIsHeardAndGuessesAreThrottled(@TempDir Path other) throws IOException {
        try (PrintServer narrow = Servers.start(other, Settings.fromQuery("allow=192.168.7.0/24,fd00::/8"))) {
            ApiClient outsider = ApiClient.anyone(narrow.port());
            assertThat(outsider.get("/healthz").field("detail")).contains("--allow");
            assertThat(outsider.with("Content-Type", "application/ipp")
                            .post("/ipp/print", new byte[9])
                            .status())
                    .isEqualTo(403);

            ApiClient guesser = outsider.with(
                    "Authorization", "Basic " + Base64.getEncoder().encodeToString("a:guess".getBytes(UTF_8)));
            assertThat(Stream.generate(() -> guesser.get("jobs").status()).limit(12))
                    .startsWith(403, 403, 403, 403, 403)
                    .contains(429);
            assertThat(ApiClient.admin(narrow.port(), other).get("jobs").status())
                    .isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lan", "192.168.1.0/33", "300.1.1.1", "1.2.3", "a:b", ""})
    void aWrongRangeIsRefusedByName(String range, @TempDir Path other) {
        assertThatThrownBy(() -> Servers.start(other, Settings.fromQuery("allow=" + range)))
                .hasMessageContaining("\"" + range + "\"");
    }

    private static int status(ApiClient client, String method, String path) throws Exception {
        if (!path.equals("events")) {
            return client.send(method, path, "").status();
        }
        var response = client.follow(path);
        response.body().close();
        return response.statusCode();
    }
}
