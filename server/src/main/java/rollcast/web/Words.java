package rollcast.web;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.service.JobView;
import rollcast.service.PrinterView;
import rollcast.service.ProfileView;
import rollcast.setting.Setting;
import rollcast.status.Condition;

/** Plain words for the API's keywords. */
public final class Words {
    private Words() {}

    /** "On doubt" for {@code on-doubt}. */
    static String of(String keyword) {
        return Character.toUpperCase(keyword.charAt(0)) + keyword.substring(1).replace('-', ' ');
    }

    public static String model(ProfileView profile) {
        String paper = profile.paperMm() + " mm";
        return profile.model().contains(paper) ? profile.model() : profile.model() + ", " + paper;
    }

    public static String about(PrinterView printer) {
        return (printer.location().isEmpty() ? "" : printer.location() + " · ") + printer.paperMm() + " mm paper"
                + (printer.virtual() ? " · virtual" : "");
    }

    /** A tab's title. A stop comes first, since a narrow tab shows only a few letters. */
    public static String title(String usual, List<PrinterView> printers) {
        List<PrinterView> stopped = printers.stream()
                .filter(printer -> List.of("stopped", "paused").contains(printer.state()))
                .toList();
        return switch (stopped.size()) {
            case 0 -> usual;
            case 1 -> "⚠ " + stopReason(stopped.get(0)) + " · " + stopped.get(0).displayName();
            default -> "⚠ " + stopped.size() + " printers have stopped";
        };
    }

    private static String stopReason(PrinterView stopped) {
        if (stopped.state().equals("paused")) {
            return MessageCode.PAUSED.with().text();
        }
        return mostPressing(stopped)
                .filter(Condition::stopsPrinting)
                .map(condition -> switch (condition) {
                    case CUTTER_JAM -> MessageCode.CUTTER_JAM_IN_BRIEF;
                    case OVERHEATED -> MessageCode.OVERHEATED_IN_BRIEF;
                    case BROKEN -> MessageCode.PRINTER_BROKEN_IN_BRIEF;
                    case SILENT -> MessageCode.SILENT_IN_BRIEF;
                    default -> condition.code();
                })
                .orElse(MessageCode.SERVER_BLOCKED)
                .with()
                .text();
    }

    static Optional<Condition> mostPressing(PrinterView printer) {
        return Arrays.stream(Condition.values())
                .filter(condition -> printer.conditions().contains(Setting.keyword(condition)))
                .findFirst();
    }

    /** A job's state in one word. Only what the printer confirmed is called printed. */
    public static String state(JobView job) {
        return switch (job.state()) {
            case "pending" -> "Waiting";
            case "completed" -> job.confirmed() ? "Printed" : "Sent";
            case "aborted" -> "Failed";
            default -> of(job.state());
        };
    }
}
