package rollcast.web;

import java.util.List;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.service.JobView;
import rollcast.service.PrinterView;

/** What to do about a problem, and the controls that do it. Its text and their labels are keys of the page's words. */
public record Advice(String text, List<Control> controls) {
    /** Its target is a call such as {@code POST /jobs/1/release}, or a page to go to. */
    public record Control(String label, String target) {
        public boolean isCall() {
            return !target.startsWith("/");
        }
    }

    /** A printer setting that can fix the problems whose messages concern it. */
    public record Remedy(String setting) {
        /** The codes of those messages. */
        public List<String> cues() {
            return MessageCode.concerning(setting).stream()
                    .map(MessageCode::keyword)
                    .toList();
        }

        public Control on(String printer) {
            return new Control("control." + setting, "/printers/" + printer + "/settings#set-" + setting);
        }
    }

    public static final List<Remedy> REMEDIES =
            List.of(new Remedy("max-length"), new Remedy("raw"), new Remedy("charset"));

    private Advice(String text, Control... controls) {
        this(text, List.of(controls));
    }

    /** The advice for the printer's most urgent condition; empty if the printer needs nobody. */
    public static Optional<Advice> of(PrinterView printer) {
        String path = "/printers/" + printer.name();
        Control resume = new Control("control.resume", "POST " + path + "/resume");
        Control tryNow = new Control("control.try-now", resume.target());
        if (printer.state().equals("paused")) {
            return Optional.of(new Advice("advice.paused"));
        }
        return Words.mostUrgent(printer).map(condition -> switch (condition) {
            case UNREACHABLE ->
                new Advice(
                        "advice.unreachable",
                        tryNow,
                        new Control("control.change-address", "/setup/" + printer.name() + "/name#uri"));
            case COVER_OPEN -> new Advice("advice.cover-open");
            case PAPER_OUT -> new Advice("advice.paper-out");
            case CUTTER_JAM -> new Advice("advice.cutter-jam", resume);
            case OVERHEATED ->
                new Advice(
                        "advice.overheated", new Control("control.change-darkness", path + "/settings#set-darkness"));
            case BROKEN, ERROR, OFFLINE -> new Advice("advice.fault", tryNow);
            case SILENT ->
                printer.message().mainCode() == MessageCode.STALLED
                        ? new Advice("advice.stalled")
                        : new Advice(
                                "advice.silent", new Control("control.another-printer", "DELETE " + path + "/proven"));
            case PAPER_LOW -> new Advice("advice.paper-low");
            // These come with every sale.
            case DRAWER_OPEN, PAPER_NOT_TAKEN -> null;
        });
    }

    /** The advice for a job. Its own buttons are beside this, so only what they lack is added. */
    public static Optional<Advice> of(JobView job) {
        List<Control> settings = REMEDIES.stream()
                .filter(remedy -> remedy.cues().stream()
                        .anyMatch(cue ->
                                job.code().equals(cue) || job.warningCodes().contains(cue)))
                .map(remedy -> remedy.on(job.printer()))
                .toList();
        boolean canReprint = job.ended() && job.hasDocuments();
        if (!settings.isEmpty()) {
            return Optional.of(new Advice(canReprint ? "advice.change-and-reprint" : "advice.change", settings));
        }
        return switch (job.reason()) {
            case "in-doubt" -> onlyIf(job.state().equals("held"), "advice.in-doubt");
            case "expired" -> onlyIf(canReprint, "advice.expired");
            case "document-password" -> onlyIf(canReprint, "advice.locked");
            case "no-document" -> Optional.of(new Advice("advice.no-document"));
            case "document-broken", "document-unsupported", "document-unprintable" ->
                Optional.of(new Advice(
                        "advice.unprintable",
                        new Control("control.choose-file", "/printers/" + job.printer() + "#print")));
            default -> Optional.empty();
        };
    }

    private static Optional<Advice> onlyIf(boolean applies, String text) {
        return applies ? Optional.of(new Advice(text)) : Optional.empty();
    }
}
