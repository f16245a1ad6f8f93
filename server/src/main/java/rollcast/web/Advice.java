package rollcast.web;

import java.util.List;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.service.JobView;
import rollcast.service.PrinterView;

/** What to do about a problem, and the controls that do it. Only the admin is shown them. */
public record Advice(String text, List<Control> controls) {
    /** Its target is a call such as {@code POST /jobs/1/release}, or a page to go to. */
    public record Control(String label, String target) {
        public boolean isCall() {
            return !target.startsWith("/");
        }
    }

    /** A setting of the printer's that cures the messages which concern it. */
    public record Remedy(String label, String setting) {
        /** Their codes. */
        public List<String> cues() {
            return MessageCode.concerning(setting).stream()
                    .map(MessageCode::keyword)
                    .toList();
        }

        public Control on(String printer) {
            return new Control(label, "/printers/" + printer + "/settings#set-" + setting);
        }
    }

    public static final List<Remedy> REMEDIES = List.of(
            new Remedy("Allow longer jobs", "max-length"),
            new Remedy("Take a till's commands", "raw"),
            new Remedy("Choose the alphabet", "charset"));

    private static final String GOES_ON = " Printing then goes on by itself.";

    private Advice(String text, Control... controls) {
        this(text, List.of(controls));
    }

    /** For the most pressing of its conditions; nothing, if the printer needs no one. */
    public static Optional<Advice> of(PrinterView printer) {
        String path = "/printers/" + printer.name();
        String resume = "POST " + path + "/resume";
        if (printer.state().equals("paused")) {
            return Optional.of(new Advice("Jobs wait until the printer is resumed.", new Control("Resume", resume)));
        }
        return Words.mostPressing(printer)
                .map(condition -> switch (condition) {
                    case UNREACHABLE ->
                        new Advice(
                                "Check that it is switched on, and its cable. If it has a new address, give that."
                                        + GOES_ON,
                                new Control("Try now", resume),
                                new Control("Change the address", path + "/settings#uri"));
                    case COVER_OPEN -> new Advice("Press the cover shut until it clicks." + GOES_ON);
                    case PAPER_OUT -> new Advice("Put in a new roll and close the cover." + GOES_ON);
                    case CUTTER_JAM ->
                        new Advice(
                                "Open the cover, take out the jammed paper and close it again.",
                                new Control("Resume", resume));
                    case OVERHEATED ->
                        new Advice(
                                "Leave it on, and wait a few minutes. If this happens often, print lighter.",
                                new Control("Change the darkness", path + "/settings#set-darkness"));
                    case BROKEN, ERROR, OFFLINE ->
                        new Advice(
                                "Check its paper and its cover. If its light still blinks, switch it off and on."
                                        + GOES_ON,
                                new Control("Try now", resume));
                    case SILENT ->
                        printer.code().equals(MessageCode.STALLED.keyword())
                                ? new Advice("Put in a new roll, or press the cover shut." + GOES_ON)
                                : new Advice(
                                        "Printing goes on by itself once it answers. If you have put another printer in its place, say so.",
                                        new Control("It is another printer", "DELETE " + path + "/proven"));
                    case PAPER_LOW -> new Advice("Have a new roll ready.");
                    // These come with every sale.
                    case DRAWER_OPEN, PAPER_NOT_TAKEN -> new Advice("");
                })
                .filter(advice -> !advice.text().isEmpty());
    }

    /** For a job. Its own buttons stand beside this, so only what they lack is added. */
    public static Advice of(JobView job) {

        List<Control> settings = REMEDIES.stream()
                .filter(remedy -> remedy.cues().stream()
                        .anyMatch(cue ->
                                job.code().equals(cue) || job.warningCodes().contains(cue)))
                .map(remedy -> remedy.on(job.printer()))
                .toList();
        if (!settings.isEmpty()) {
            return new Advice(
                    job.ended() && job.hasDocuments() ? "Change the setting, then press Reprint." : "", settings);
        }
        Control again = new Control("Choose a file", "/printers/" + job.printer() + "#print");
        return switch (job.reason()) {
            case "in-doubt" ->
                new Advice(
                        job.state().equals("held")
                                ? "Look at the paper. Cancel the job if it came out whole, or release it to print it again."
                                : "");
            case "expired" -> new Advice(job.hasDocuments() ? "Press Reprint if it is still wanted." : "");
            case "no-document" -> new Advice("Print it again from the device that sent it.");
            case "document-password" -> new Advice("Print it from this page, which asks for the password.", again);
            case "document-broken", "document-unsupported", "document-unprintable" ->
                new Advice("This page shows what a file will look like before it prints.", again);
            default -> new Advice("");
        };
    }
}
