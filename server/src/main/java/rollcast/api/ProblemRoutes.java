package rollcast.api;

import java.util.List;
import rollcast.access.Role;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.service.BugReport;
import rollcast.service.PrintService;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.store.CurrentProblem;

/** The routes for current problems, past stops, and the bug report. */
record ProblemRoutes(PrintService service, Settings server) {
    private static final Setting<Integer> LIMIT = Setting.integer("limit", 50, 1, 10_000, "How many stops to list.");

    List<Route> all() {
        return List.of(
                Route.at("GET", "/healthz", Role.GUEST, call -> health()),
                Route.open("GET", "/problems", call -> Answer.json(service.problemViews())),
                Route.admin("DELETE", "/problems/{code}", this::dismiss),
                Route.admin(
                        "GET",
                        "/printers/{name}/stops",
                        call -> Answer.json(
                                service.stops(service.printer(call.part(0)), new Settings(call.query()).get(LIMIT)))),
                Route.admin(
                        "GET",
                        "/report",
                        call -> Answer.text(200, "text/plain; charset=utf-8", BugReport.of(service, server))
                                .with("Content-Disposition", "attachment; filename=rollcast-report.txt")));
    }

    /** The health check. A printer that is out of paper, or is set up badly, does not fail it. */
    private Answer health() throws Problem {
        List<Message> faults = service.problems().all().stream()
                .filter(problem -> problem.severity() != CurrentProblem.Severity.SETUP)
                .map(CurrentProblem::message)
                .toList();
        if (!faults.isEmpty()) {
            throw new Problem(503, Message.join(MessageCode.SENTENCES, faults));
        }
        return Answer.text(200, "text/plain", "ok\n");
    }

    private Answer dismiss(Call call) throws Problem {
        if (!service.problems().dismiss(call.part(0))) {
            throw new Problem(404, MessageCode.NOTHING_TO_DISMISS.with(call.part(0)));
        }
        return Answer.DONE;
    }
}
