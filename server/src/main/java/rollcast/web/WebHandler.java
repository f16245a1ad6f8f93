package rollcast.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.access.Access;
import rollcast.access.Credentials;
import rollcast.access.Origins;
import rollcast.access.Visitor;
import rollcast.http.Answer;
import rollcast.http.EposPath;
import rollcast.http.Gate;
import rollcast.http.PageWords;
import rollcast.http.Requests;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.service.JobView;
import rollcast.service.PrintService;
import rollcast.service.PrinterView;
import rollcast.service.ProblemView;
import rollcast.service.ProfileView;
import rollcast.service.Setup;
import rollcast.setting.Settings;
import rollcast.spool.JobFilter;
import rollcast.store.ServerSettings;

/** The web pages. They only show: every change is made by their script, through the API. */
public final class WebHandler extends Handler.Abstract {
    private static final Pattern PRINTER_PATH = Pattern.compile("/printers/([\\w-]+)(/settings)?");
    private static final Pattern ADMIN_PATHS =
            Pattern.compile(SetupPages.PATHS + "|/access|/jobs|/printers/[\\w-]+/settings");
    private static final int WAITING_JOBS_SHOWN = 50;
    private static final int ENDED_JOBS_SHOWN = 10;
    private static final int STOPS_SHOWN = 20;
    private static final int RECEIPTS_SHOWN = 6;

    private final PrintService service;
    private final SetupPages setupPages;
    private final HistoryPage history;
    private final Credentials credentials;
    private final Origins origins;

    public WebHandler(PrintService service, Setup setup, Access access, Settings server) {
        this.history = new HistoryPage(service, server.get(ServerSettings.KEEP_DOCUMENTS));
        this.setupPages = new SetupPages(service, setup);
        this.service = service;
        this.credentials = access.credentials();
        this.origins = access.origins();
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        if (!Requests.isRead(request)) {
            return false;
        }
        String path = Request.getPathInContext(request).replaceFirst("(?<=.)/$", "");
        Viewer viewer = Viewer.of(request);
        Optional<EposPath> epos = EposPath.of(path);
        if (epos.isPresent()) {
            PageWords.remembering(request, eposCheck(epos.get(), viewer)).send(response, callback);
            return true;
        }
        Optional<String> elsewhere = ADMIN_PATHS.matcher(path).matches() && !viewer.isAdmin()
                ? Optional.of("/sign-in?next=" + path)
                : setupPages.resumption(path);
        Optional<Answer> answer = elsewhere.isPresent()
                ? elsewhere.map(Answer::redirect)
                : page(path, request, viewer).map(page -> page.answer(HttpStatus.OK_200, viewer));
        answer.ifPresent(found -> PageWords.remembering(request, found).send(response, callback));
        return answer.isPresent();
    }

    /** Says whether ePOS is on at the path. A till that searches for printers takes any answer but 404 for one. */
    private Answer eposCheck(EposPath path, Viewer viewer) {
        Stream<Printer> meant = path.printer()
                .map(name -> service.printers().named(name).stream())
                .orElseGet(() -> service.printers().all().stream());
        boolean isOn = meant.anyMatch(PrinterSettings::takesEpos);
        return new WebPage("epos", Map.of("isOn", isOn))
                .answer(isOn ? HttpStatus.OK_200 : HttpStatus.NOT_FOUND_404, viewer);
    }

    private Optional<WebPage> page(String path, Request request, Viewer viewer) throws IOException {
        Visitor visitor = Gate.pass(request).visitor();
        Matcher parts = PRINTER_PATH.matcher(path);
        Optional<Printer> printer = parts.matches() ? service.printers().named(parts.group(1)) : Optional.empty();
        if (printer.isPresent()) {
            return Optional.of(
                    parts.group(2) == null
                            ? printer(printer.get(), visitor, request)
                            : settings(printer.get(), visitor, viewer));
        }
        return switch (path) {
            case "/" ->
                Optional.of(new WebPage(
                        "home",
                        Map.of(
                                "printers",
                                service.views(visitor),
                                "problems",
                                withShownNames(service.problemViews()),
                                "hasPassword",
                                credentials.hasPassword())));
            case HistoryPage.PATH -> Optional.of(history.page(request, viewer));
            case "/sign-in" -> Optional.of(signIn(request));
            case "/access" ->
                Optional.of(new WebPage(
                        "access",
                        Map.of(
                                "tokens",
                                credentials.tokens(),
                                "allowed",
                                origins.allowed(),
                                "refused",
                                origins.refused())));
            default -> setupPages.page(path, request);
        };
    }

    private WebPage printer(Printer printer, Visitor visitor, Request request) throws IOException {
        PrinterView view = service.view(printer, visitor);
        boolean admin = visitor.isAdmin();
        int size = Math.min(view.jobsWaiting(), WAITING_JOBS_SHOWN) + ENDED_JOBS_SHOWN;
        List<JobView> jobs =
                admin ? service.jobs(JobFilter.latest(Optional.of(printer.id()), size + 1), visitor) : List.of();
        return new WebPage(
                "printer",
                Map.ofEntries(
                        Map.entry("printer", view),
                        Map.entry("problems", withShownNames(view.problems())),
                        Map.entry("authority", request.getHttpURI().getAuthority()),
                        Map.entry("till", TillSetup.of(printer, service.printers(), request)),
                        Map.entry("defaults", printer.settings()),
                        Map.entry("sent", SentJob.of(request, printer, service)),
                        Map.entry("refused", admin ? origins.refused() : List.of()),
                        Map.entry("jobs", JobList.of(jobs, size, history.documentLife())),
                        Map.entry("stops", admin ? service.stops(printer, STOPS_SHOWN) : List.of()),
                        Map.entry("receipts", admin ? service.paper(printer).latest(RECEIPTS_SHOWN) : List.of())));
    }

    /** Replaces the printers' URL names, which problems and commands use, with their display names. */
    private List<ProblemView> withShownNames(List<ProblemView> problems) {
        UnaryOperator<Object> shown = value -> value instanceof String name
                ? service.printers()
                        .namedNow(name)
                        .map(printer -> new Identity(printer).displayName())
                        .orElse(name)
                : value;
        return problems.stream().map(problem -> problem.withValues(shown)).toList();
    }

    private WebPage settings(Printer printer, Visitor visitor, Viewer viewer) {
        return new WebPage(
                "settings",
                Map.ofEntries(
                        Map.entry("printer", service.view(printer, visitor)),
                        Map.entry("connection", ConnectionFields.of(printer)),
                        Map.entry("hasLogo", service.spool().logos().of(printer).isPresent()),
                        Map.entry("notifies", printer.settings().has(PrinterSettings.NOTIFY)),
                        Map.entry(
                                "backedUp",
                                service.printers().backedUpBy(printer).stream()
                                        .map(other -> new Identity(other).displayName())
                                        .toList()),
                        Map.entry(
                                "groups",
                                Field.of(
                                        viewer,
                                        printer,
                                        service.printers().all(),
                                        ProfileView.all(service.profiles())))));
    }

    /** The sign-in page. It passes the code on for the API to check, and leads only to a page of this server. */
    private WebPage signIn(Request request) {
        String next = parameter(request, "next");
        boolean isOwnPage = ADMIN_PATHS.matcher(next).matches()
                || PRINTER_PATH.matcher(next).matches();
        boolean isNew =
                !credentials.hasPassword() && service.printers().all().stream().allMatch(Printer::isVirtual);
        return new WebPage(
                "signIn",
                Map.of(
                        "hasPassword", credentials.hasPassword(),
                        "code", parameter(request, "code"),
                        "next", isOwnPage ? next : isNew ? "/add" : "/"));
    }

    static String parameter(Request request, String name) {
        return Objects.requireNonNullElse(
                Request.extractQueryParameters(request).getValue(name), "");
    }
}
