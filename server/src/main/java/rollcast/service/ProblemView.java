package rollcast.service;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.problem.Problems;
import rollcast.setting.Setting;
import rollcast.store.CurrentProblem;

/**
 * A problem as people and programs are shown it. The components are the API's JSON, so none is renamed or removed.
 *
 * @param printer null if it concerns the whole server
 * @param severity blocking, fault or setup
 * @param setting the setting that it concerns
 * @param dismissible whether it reports a past event, and stays until the admin dismisses it
 */
public record ProblemView(
        String code,
        @Nullable String printer,
        Message message,
        String severity,
        @Nullable String setting,
        boolean dismissible) {
    public ProblemView withValues(UnaryOperator<Object> change) {
        Message changed = new Message(
                message.code(), message.values().stream().map(change).toList(), message.setting());
        return new ProblemView(code, printer, changed, severity, setting, dismissible);
    }

    static List<ProblemView> of(List<CurrentProblem> problems, Printers printers) {
        return problems.stream()
                .map(problem -> new ProblemView(
                        problem.message().code().keyword(),
                        problem.printer()
                                .flatMap(printers::withId)
                                .map(Printer::name)
                                .orElse(null),
                        problem.message(),
                        Setting.keyword(problem.severity()),
                        problem.message().setting().isEmpty()
                                ? null
                                : problem.message().setting(),
                        Problems.isDismissible(problem)))
                .toList();
    }
}
