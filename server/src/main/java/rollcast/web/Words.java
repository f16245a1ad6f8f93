package rollcast.web;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.http.PageWords;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.service.EventView;
import rollcast.service.JobView;
import rollcast.service.PrinterView;
import rollcast.setting.Setting;
import rollcast.status.Condition;

/** Puts the views of printers and jobs into the page's words. */
public final class Words {
    private Words() {}

    public static String model(Viewer viewer, String model, int paperMm) {
        return model.contains(paperMm + " mm") ? model : viewer.say("about.model", model, paperMm);
    }

    public static String about(Viewer viewer, PrinterView printer, boolean isDefault) {
        return Stream.of(
                        printer.location(),
                        printer.settingUp() ? "" : viewer.say("about.paper", printer.paperMm()),
                        printer.virtual() ? viewer.say("about.virtual") : "",
                        isDefault ? viewer.say("about.default") : "")
                .filter(part -> !part.isEmpty())
                .collect(joining(" · "));
    }

    /** The CSS class that gives a printer's state its colour. */
    public static String tone(PrinterView printer) {
        return printer.settingUp() && printer.state().equals("ready") ? "paused" : printer.state();
    }

    /** A tab's title. A stop comes first, since a narrow tab shows only a few letters. */
    public static String title(Viewer viewer, String usual, List<PrinterView> printers) {
        List<PrinterView> stopped = printers.stream()
                .filter(printer -> List.of("stopped", "paused").contains(printer.state()))
                .toList();
        return switch (stopped.size()) {
            case 0 -> usual;
            case 1 ->
                "⚠ " + viewer.say(stopReason(stopped.get(0))) + " · "
                        + stopped.get(0).displayName();
            default -> "⚠ " + viewer.say("tab.stopped", stopped.size());
        };
    }

    private static Message stopReason(PrinterView stopped) {
        if (stopped.state().equals("paused")) {
            return MessageCode.PAUSED.with();
        }
        return mostUrgent(stopped)
                .filter(Condition::stopsPrinting)
                .map(condition -> switch (condition) {
                    case CUTTER_JAM -> MessageCode.CUTTER_JAM_IN_BRIEF;
                    case OVERHEATED -> MessageCode.OVERHEATED_IN_BRIEF;
                    case BROKEN -> MessageCode.PRINTER_BROKEN_IN_BRIEF;
                    case SILENT -> MessageCode.SILENT_IN_BRIEF;
                    default -> condition.code();
                })
                .orElse(MessageCode.SERVER_BLOCKED)
                .with();
    }

    static Optional<Condition> mostUrgent(PrinterView printer) {
        return Arrays.stream(Condition.values())
                .filter(condition -> printer.conditions().contains(Setting.keyword(condition)))
                .findFirst();
    }

    /** The warning about what removing a printer would lose; or empty. */
    public static String removal(Viewer viewer, int jobsWaiting, List<String> backedUp) {
        return Stream.concat(
                        jobsWaiting == 0 ? Stream.empty() : Stream.of(viewer.say("remove.jobs", jobsWaiting)),
                        backedUp.stream().map(name -> viewer.say("remove.backup", name)))
                .collect(joining(" "));
    }

    /** A job's state in one word. Only what the printer confirmed is called printed. */
    public static String state(Viewer viewer, JobView job) {
        return viewer.say("state." + (job.confirmed() ? "confirmed" : job.state()));
    }

    /** Why a job waits or how it ended, unless its state already says that. */
    public static String detail(Viewer viewer, JobView job) {
        return job.message().code() == MessageCode.CANCELED ? "" : viewer.say(job.message());
    }

    public static String title(Viewer viewer, JobView job) {
        return translated(viewer, "job.name.", job.title());
    }

    public static String user(Viewer viewer, JobView job) {
        return translated(viewer, "job.user.", job.user());
    }

    public static String event(Viewer viewer, JobView job, EventView event) {
        boolean isArrival = event.message().code() == MessageCode.ACCEPTED;
        return viewer.say(isArrival ? MessageCode.ACCEPTED.with(user(viewer, job), job.host()) : event.message());
    }

    /** Translates a name that Rollcast gave to a job or a sender, and stored in English, such as "Test page". */
    private static String translated(Viewer viewer, String prefix, String stored) {
        String key = prefix + stored.toLowerCase(Locale.ROOT).replace(' ', '-');
        return viewer.words().has(key)
                        && new PageWords(HumanLanguage.EN).say(key).equals(stored)
                ? viewer.say(key)
                : stored;
    }

    /** Formats a duration in the largest unit that gives a whole number. */
    public static String duration(Viewer viewer, Duration time) {
        if (time.toDays() > 1 && time.equals(Duration.ofDays(time.toDays()))) {
            return viewer.say("duration.days", time.toDays());
        } else if (time.toHours() > 0 && time.equals(Duration.ofHours(time.toHours()))) {
            return viewer.say("duration.hours", time.toHours());
        }
        return time.toMinutes() > 0 && time.toSecondsPart() == 0
                ? viewer.say("duration.minutes", time.toMinutes())
                : viewer.say("duration.seconds", time.toSeconds());
    }
}
