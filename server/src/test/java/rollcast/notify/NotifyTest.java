package rollcast.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Event;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.spool.Job;
import rollcast.status.Condition;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

/** Against a receiver of the test's own, on loopback. */
@Tag("slow")
class NotifyTest {
    private record Post(String path, String type, String authorization, String body) {}

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final AtomicInteger status = new AtomicInteger(200);
    private volatile CountDownLatch answer = new CountDownLatch(0);
    private HttpServer receiver;
    private String url;

    @TempDir
    Path state;

    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        url = "http://127.0.0.1:" + receiver.getAddress().getPort();
        receiver.createContext("/", exchange -> {
            int code = status.get();
            posts.add(new Post(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Content-Type"),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            try {
                answer.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            exchange.getResponseHeaders().add("Location", url + "/moved");
            exchange.sendResponseHeaders(code, -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stop() {
        answer.countDown();
        receiver.stop(0);
    }

    @Test
    void aStopARecoveryAndAHeldJobAreToldAndPrintingDoesNotWait() throws Exception {
        try (PrintServer server =
                Servers.start(state, "till=virtual:?info=K%C3%BCche&notify=" + url + "/secret-topic")) {
            ApiClient anyone = ApiClient.anyone(server.port());
            Printer printer = server.service().printer("till");
            anyone.post("printers/till/jobs?wait=true", "Tea".getBytes(UTF_8));
            server.service().inject(printer, Event.PAPER_OUT);
            patiently().until(() -> server.devices().state(printer).isStopped());
            answer = new CountDownLatch(1);
            int id = anyone.post("printers/till/jobs", "Cake".getBytes(UTF_8))
                    .json()
                    .get("id")
                    .asInt();
            String uuid =
                    anyone.post("printers/till/jobs", "Jam".getBytes(UTF_8)).field("uuid");
            patiently().until(() -> !posts.isEmpty());
            server.spool().renderings().setAside(server.spool().get(id), MessageCode.OTHER.with("Look at it."));
            server.service().inject(printer, Event.LOAD);

            assertThat(anyone.get("jobs/" + uuid + "?wait=true").field("state")).isEqualTo("completed");
            answer.countDown();
            patiently().until(() -> posts.get(posts.size() - 1).body().equals("Küche works again."));
            assertThat(posts.stream().map(Post::body).distinct())
                    .satisfiesExactly(
                            body -> assertThat(body).startsWith("Küche has stopped. Out of paper"),
                            body -> assertThat(body).isEqualTo("Küche holds job " + id + ". Look at it."),
                            body -> assertThat(body).isEqualTo("Küche works again."));
            assertThat(posts).allMatch(post -> post.type().equals("text/plain; charset=utf-8"));
            for (String path : List.of("printers", "jobs/" + uuid, "/", "/printers/till", "/metrics")) {
                assertThat(anyone.get(path).text()).doesNotContain("secret-topic");
            }
            assertThat(ApiClient.admin(server.port(), state).get("printers").text())
                    .contains("secret-topic");
        }
    }

    @Test
    void homeAssistantGetsJsonAndATestSaysWhyItFailed() throws Exception {
        String hook = url.replace("//", "//me:sesame@") + "/api/webhook/abc";
        try (PrintServer server = Servers.start(state, "till=virtual:?notify=" + hook)) {
            ApiClient admin = ApiClient.admin(server.port(), state);

            assertThat(admin.send("POST", "printers/till/test-notice", "").status())
                    .isEqualTo(204);
            assertThat(posts.get(0).type()).isEqualTo("application/json");
            assertThat(posts.get(0).authorization()).isEqualTo("Basic bWU6c2VzYW1l");
            assertThat(new ObjectMapper().readTree(posts.get(0).body()).fieldNames())
                    .toIterable()
                    .containsExactly("event", "printer", "message", "conditions", "job", "at", "jobs", "code");
            status.set(307);
            assertThat(admin.send("POST", "printers/till/test-notice", "").field("detail"))
                    .contains("redirects");
            assertThat(posts).extracting(Post::path).containsExactly("/api/webhook/abc", "/api/webhook/abc");
            assertThat(admin.send("PATCH", "printers/till", "{'settings':{'notify':'my-topic'}}")
                            .field("detail"))
                    .contains("http or https");
        }
    }

    @ParameterizedTest
    @CsvSource({"503, 10", "429, 10", "404, 1", "302, 1", "200, 1"})
    void onlyWhatMayPassIsTriedAgainAndNotForEver(int code, int tries) {
        status.set(code);
        try (NoticeQueue queue = queue()) {
            queue.add(notice("first"));
            queue.add(notice("second"));

            patiently().until(() -> posts.stream().anyMatch(post -> post.body().equals("second")));
            assertThat(posts).filteredOn(post -> post.body().equals("first")).hasSize(tries);
        }
    }

    @Test
    void aLinkThatOnlyStumblesAndAJobThatAPersonHoldsAreNoNews() throws Exception {
        try (PrintServer server = Servers.start(state, "till=virtual:")) {
            Printer printer = server.service().printer("till");
            server.printers().setPaused(printer, true);
            String id = ApiClient.anyone(server.port())
                    .post("printers/till/jobs", "Tea".getBytes(UTF_8))
                    .field("id");
            List<Job> queue = List.of(server.spool().hold(Integer.parseInt(id)));
            ChangeDetector watch = new ChangeDetector(printer);
            List<String> events = new ArrayList<>();
            for (char look : ".xx.x..xxxx.xx...".toCharArray()) {
                List<Condition> conditions = look == 'x' ? List.of(Condition.UNREACHABLE) : List.of();
                watch.printerNotices(printer, new DeviceState(conditions, List.of(), false, Instant.EPOCH), queue)
                        .forEach(notice -> events.add(notice.event()));
            }

            assertThat(events).containsExactly("stopped", "recovered");
        }
    }

    @Test
    void aFullOutboxKeepsTheLatest() {
        answer = new CountDownLatch(1);
        try (NoticeQueue queue = queue()) {
            queue.add(notice("0"));
            patiently().until(() -> !posts.isEmpty());
            IntStream.range(1, 100).forEach(number -> queue.add(notice("" + number)));
            answer.countDown();

            patiently().until(() -> posts.get(posts.size() - 1).body().equals("99"));
            assertThat(posts).hasSize(1 + NoticeQueue.MAX_WAITING);
        }
    }

    private NoticeQueue queue() {
        return new NoticeQueue(
                () -> Optional.of(new Webhook(URI.create(url), false)), outcome -> {}, Duration.ofNanos(1));
    }

    private static Notice notice(String message) {
        return new Notice("stopped", "till", message, List.of(), null, "", List.of(), "");
    }

    @Test
    void anHourOfDroppedOrdersMakesFewNoticesAndLeavesNoneOut() throws Exception {
        try (PrintServer server = Servers.start(state, "till=virtual:")) {
            Printer printer = server.service().printer("till");
            ApiClient.anyone(server.port()).post("printers/till/jobs", "Tea".getBytes(UTF_8));
            Job job = server.spool().get(1);
            JobDigest digest = new JobDigest();
            List<Notice> notices = new ArrayList<>();
            for (int second = 0; second < 3 * 3600; second++) {
                if (second < 3600) {
                    digest.add(Notice.JobNews.EXPIRED, job);
                }
                notices.addAll(digest.check(printer));
                assertThat(notices).as("the first is told at once").isNotEmpty();
            }

            assertThat(notices).hasSizeLessThan(15);
            assertThat(notices.stream().mapToInt(notice -> notice.jobs().size()).sum())
                    .isEqualTo(3600);
            assertThat(notices.get(5).message()).contains("job 1, job 1", " more");
            digest.add(Notice.JobNews.EXPIRED, job);
            assertThat(digest.check(printer)).hasSize(1);
        }
    }
}
