package rollcast.web;

import java.util.List;
import java.util.UUID;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import rollcast.access.Visitor;
import rollcast.http.Gate;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.service.JobView;
import rollcast.service.PrintService;
import rollcast.spool.Refusal;

/**
 * A job that this browser has sent. As in the API, knowing its UUID is enough to follow and to cancel it.
 *
 * @param job null if it has left the history
 * @param elsewhere its printer, if that is not the page's; or empty
 */
public record SentJob(UUID uuid, @Nullable JobView job, String elsewhere) {
    /** The page's script lists the UUIDs in this header when it fetches the page again. */
    private static final String HEADER = "Rollcast-Jobs";

    static List<SentJob> of(Request request, Printer printer, PrintService service) {
        return request.getHeaders().getCSV(HEADER, false).stream()
                .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
                .map(UUID::fromString)
                .map(uuid -> of(uuid, printer, service, Gate.pass(request).visitor()))
                .toList();
    }

    private static SentJob of(UUID uuid, Printer here, PrintService service, Visitor visitor) {
        try {
            JobView job = service.view(service.spool().get(uuid), visitor);
            Printer printer = service.printer(job.printer());
            return new SentJob(uuid, job, printer.id().equals(here.id()) ? "" : new Identity(printer).displayName());
        } catch (Refusal gone) {
            return new SentJob(uuid, null, "");
        }
    }
}
