package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static rollcast.api.Route.admin;
import static rollcast.api.Route.open;
import static rollcast.api.Route.waiting;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Gate;
import rollcast.http.PageWords;
import rollcast.http.Problem;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.service.JobQuery;
import rollcast.service.JobView;
import rollcast.service.PrintService;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.spool.Intake;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.worker.Preview;

/** Jobs: sending, following and steering them. */
record JobRoutes(PrintService service) {
    private enum Flag {
        FALSE,
        TRUE
    }

    private static final Setting<Flag> WAIT = Setting.choice("wait", Flag.FALSE, "Answer when the job has ended.");
    private static final Setting<Integer> TIMEOUT = Setting.integer("timeout", 30, 0, 300, "Seconds to wait at most.");

    private static final Setting<String> NAME = Setting.text("name", "Untitled", "What the job is called.");
    private static final Setting<String> USER = Setting.text("user", "anonymous", "Whose it is.");
    private static final int MAX_TEXT = 255;
    private static final int MAX_WARNINGS_CHARS = 4096;

    List<Route> all() {
        return List.of(
                waiting("POST", "/printers/{name}/jobs", Role.GUEST, this::submit),
                admin("GET", "/printers/{name}/jobs", call -> list(call, Optional.of(printer(call)))),
                waiting("POST", "/printers/{name}/preview", Role.GUEST, this::preview),
                waiting("POST", "/printers/{name}/test-page", Role.ADMIN, this::testPage),
                admin("GET", "/jobs", call -> list(call, Optional.empty())),
                waiting(
                        "GET",
                        "/jobs/{id}",
                        Role.GUEST,
                        call -> awaited(call, followed(call), timeout(call), Answer::json)),
                waiting("GET", "/jobs/{id}/preview", Role.ADMIN, call -> picture(call, service.preview(job(call)))),
                open(
                        "POST",
                        "/jobs/{id}/cancel",
                        call -> Answer.json(service.view(
                                service.spool().cancel(followed(call).id()), call.visitor()))),
                admin("POST", "/printers/{name}/cancel-all", this::cancelAll),
                admin("POST", "/jobs/{id}/hold", call -> changed(call, service.spool()::hold)),
                admin("POST", "/jobs/{id}/release", call -> changed(call, service.spool()::release)),
                waiting("POST", "/jobs/{id}/reprint", Role.ADMIN, this::reprint));
    }

    /** The query is checked first, so that a mistake in it makes no job. */
    private StepResult testPage(Call call) throws IOException, Problem, Refusal {
        Duration timeout = timeout(call);
        return located(call, 201, service.printTestPage(printer(call), call.visitor()), timeout);
    }

    private StepResult reprint(Call call) throws Problem, Refusal {
        Duration timeout = timeout(call);
        Settings asked = query(call);
        Settings changes = asked.has(PrintSettings.COPIES)
                ? Settings.NONE.with(PrintSettings.COPIES, asked.text(PrintSettings.COPIES))
                : Settings.NONE;
        Job job = job(call);
        String password = documentPassword(call);
        return StepResult.after(
                service.checkPassword(job, password),
                checked -> located(call, 201, service.reprint(job, changes, password, call.visitor()), timeout));
    }

    private StepResult submit(Call call) throws IOException, Problem, Refusal {
        Printer printer = printer(call);
        String key = call.header("Idempotency-Key").orElse("");
        if (key.length() > MAX_TEXT) {
            throw new Problem(400, MessageCode.KEY_TOO_LONG.with(MAX_TEXT));
        }

        Settings query = query(call);
        Settings settings = settings(call);
        Ticket ticket = new Ticket(
                        shortened(query.get(NAME)),
                        shortened(query.get(USER)),
                        call.visitor().host(),
                        settings)
                .named(!query.given().getOrDefault(NAME.name(), "").isBlank())
                .withKey(key);
        String password = documentPassword(call);
        Duration timeout = timeout(call);
        PostedDocument document = PostedDocument.of(call);
        Optional<Job> first = service.spool().withKey(printer, key);
        Job job = service.spool().intake().submit(printer, ticket, document.content(), document.mediaType(), password);
        // Only the job's own sender, or the admin, may be shown it.
        if (!job.ticket().host().equals(ticket.host()) && !call.visitor().isAdmin()) {
            throw Intake.keyInUse();
        }
        return located(call, first.filter(known -> known.id() == job.id()).isPresent() ? 200 : 201, job, timeout);
    }

    /** A header holds only ASCII, so the password is percent-encoded UTF-8. A plus is a plus. */
    private static String documentPassword(Call call) throws Problem {
        try {
            return URLDecoder.decode(call.header("Document-Password").orElse("").replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new Problem(400, MessageCode.BAD_PASSWORD_HEADER.with());
        }
    }

    private StepResult preview(Call call) throws IOException, Problem, Refusal {
        Printer printer = printer(call);
        Settings settings = settings(call);
        PostedDocument document = PostedDocument.of(call);
        return picture(
                call,
                service.preview(printer, settings, document.content(), document.mediaType(), documentPassword(call)));
    }

    private Answer list(Call call, Optional<Printer> printer) throws Problem {
        return Answer.json(service.jobs(JobQuery.of(call.query(), printer, ZoneId.systemDefault()), call.visitor()));
    }

    private Answer changed(Call call, Spool.Change change) throws Problem, Refusal {
        return Answer.json(service.view(change.apply(job(call).id()), call.visitor()));
    }

    private Answer cancelAll(Call call) throws Refusal {
        List<Job> jobs = service.spool().queue(printer(call));
        service.spool().cancelAll(jobs);
        return Answer.json(Map.of("canceled", jobs.size()));
    }

    private StepResult located(Call call, int status, Job job, Duration timeout) {
        return awaited(
                call,
                job,
                timeout,
                view -> Answer.json(status, view).with("Location", Route.ROOT + "/jobs/" + job.uuid()));
    }

    /** Answers with the job as it is when it has ended, or when the time is up. */
    private StepResult awaited(Call call, Job job, Duration timeout, Function<JobView, Answer> answer) {
        return StepResult.after(
                service.spool().endOf(job, timeout),
                ended -> new StepResult.Ready(
                        answer.apply(service.view(service.spool().get(job.id()), call.visitor()))));
    }

    private static Duration timeout(Call call) throws Problem {
        Settings query = query(call);
        int seconds = query.get(TIMEOUT);
        return Duration.ofSeconds(query.get(WAIT) == Flag.TRUE ? seconds : 0);
    }

    /** A job's UUID cannot be guessed, so knowing it is enough to follow or cancel the job. Its number is not. */
    private Job followed(Call call) throws Problem, Refusal {
        ApiHandler.requireRights(Gate.pass(call.request()), uuid(call).isEmpty() ? Role.ADMIN : Role.GUEST);
        return job(call);
    }

    private Job job(Call call) throws Problem, Refusal {
        Optional<UUID> uuid = uuid(call);
        if (uuid.isEmpty() && !call.part(0).matches("\\d{1,9}")) {
            throw new Problem(404, MessageCode.NO_SUCH_JOB.with(call.part(0)));
        }
        return uuid.isPresent()
                ? service.spool().get(uuid.get())
                : service.spool().get(Integer.parseInt(call.part(0)));
    }

    private static Optional<UUID> uuid(Call call) {
        return Optional.of(call.part(0))
                .filter(id -> id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
                .map(UUID::fromString);
    }

    private Printer printer(Call call) throws Refusal {
        return service.printer(call.part(0));
    }

    private static Settings query(Call call) throws Problem {
        return new Settings(call.query());
    }

    private static Settings settings(Call call) throws Problem {
        Map<String, String> given = call.query();
        List.of(WAIT, TIMEOUT, NAME, USER).forEach(own -> given.remove(own.name()));
        for (String name : given.keySet()) {
            if (!call.visitor().maySet(name)) {
                throw new Problem(
                        call.visitor().role() == Role.GUEST ? 401 : 403,
                        MessageCode.SETTING_NEEDS_ADMIN.with(name).about(name));
            }
        }
        return new Settings(given);
    }

    private static StepResult picture(Call call, CompletableFuture<Preview> preview) {
        return StepResult.after(preview, picture -> new StepResult.Ready(picture(call, picture)));
    }

    /** The warnings are percent-encoded, a line each, and only as many as a header has room for. */
    private static Answer picture(Call call, Preview picture) {
        String warnings = "";
        Optional<PageWords> page = PageWords.ofScript(call.request());
        for (Message message : picture.warnings()) {
            String warning = page.map(words -> words.say(message)).orElseGet(message::text);
            String line = URLEncoder.encode((warnings.isEmpty() ? "" : "\n") + warning, UTF_8)
                    .replace("+", "%20");
            warnings += warnings.length() + line.length() <= MAX_WARNINGS_CHARS ? line : "";
        }
        return Answer.of("image/png", picture.png())
                .with("Rollcast-Warnings", warnings)
                .with(
                        "Rollcast-Warning-Codes",
                        picture.warnings().stream()
                                .map(warning -> warning.code().keyword())
                                .distinct()
                                .collect(joining(", ")))
                .with("Rollcast-Length-Mm", Integer.toString(picture.lengthMm()))
                .with("Rollcast-Layout", picture.layout());
    }

    private static String shortened(String text) {
        return text.codePoints()
                .limit(MAX_TEXT)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
