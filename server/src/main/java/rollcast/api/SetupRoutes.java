package rollcast.api;

import static rollcast.api.Route.admin;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.server.Request;
import rollcast.access.Access;
import rollcast.find.NetworkSearch;
import rollcast.http.Answer;
import rollcast.http.Problem;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.service.Calibration;
import rollcast.service.PrintService;
import rollcast.service.Setup;
import rollcast.spool.Job;
import rollcast.spool.Refusal;

/** Claiming a new server, searching for printers, and telling a printer's model. */
record SetupRoutes(PrintService service, Setup setup, Access access) {
    List<Route> all() {
        return List.of(
                admin("GET", "/setup", this::invitation),
                admin("POST", "/devices/search", this::search),
                admin("POST", "/printers/{name}/samples", this::printSamples),
                admin("PUT", "/printers/{name}/calibration", this::calibrate));
    }

    private Answer invitation(Call call) throws IOException {
        List<String> urls = setup.lanUrls(Request.getLocalPort(call.request()));
        return Answer.json(Map.of("urls", urls, "code", access.setupCode().orElse("")));
    }

    private Answer search(Call call) throws IOException, InterruptedException, Problem {
        JsonNode body = call.json("port");
        int port = body.has("port") ? number(body, "port") : NetworkSearch.PRINTING_PORT;
        if (port < 1 || port > 0xFFFF) {
            throw new Problem(400, MessageCode.BAD_SEARCH_PORT.with());
        }
        return Answer.json(setup.search().run(port));
    }

    private Answer printSamples(Call call) throws IOException, Refusal {
        Job job = setup.printSamples(service.printer(call.part(0)), call.visitor());
        return Answer.json(201, service.view(job, call.visitor()));
    }

    private Answer calibrate(Call call) throws IOException, Problem, Refusal {
        Printer printer = service.printer(call.part(0));
        JsonNode body = call.json("picture", "width", "cut");
        Calibration answers = Calibration.of(number(body, "picture"), number(body, "width"), number(body, "cut"));
        return Answer.json(service.view(setup.calibrate(printer, answers), call.visitor()));
    }

    /** A form sends its numbers as strings. */
    private static int number(JsonNode body, String name) throws Problem {
        String digits = body.path(name).asText();
        if (!digits.matches("\\d{1,9}")) {
            throw new Problem(400, MessageCode.MEMBER_NOT_A_NUMBER.with(name));
        }
        return Integer.parseInt(digits);
    }
}
