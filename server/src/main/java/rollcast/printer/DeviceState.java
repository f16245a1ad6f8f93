package rollcast.printer;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.status.Condition;

/**
 * A snapshot of a printer's state.
 *
 * @param conditions the most urgent first
 * @param messages the message for each condition
 */
public record DeviceState(List<Condition> conditions, List<Message> messages, boolean drawerPinHigh, Instant since) {
    /** Conditions whose message already has two clauses, so the number of jobs begins a new sentence. */
    private static final Set<Condition> ADVISING = EnumSet.of(
            Condition.UNREACHABLE, Condition.CUTTER_JAM, Condition.OVERHEATED, Condition.BROKEN, Condition.SILENT);

    public Message message() {
        return Message.join(MessageCode.CLAUSES, messages);
    }

    /** One line for people, such as "Out of paper: 3 jobs are waiting". */
    public Message summary(Printer printer, long jobs) {
        if (!isStopped() && !printer.paused()) {
            MessageCode idle = printer.isSettingUp() ? MessageCode.SETUP_UNFINISHED_IN_BRIEF : MessageCode.READY;
            return Message.join(
                    MessageCode.CLAUSES, List.of((jobs > 0 ? MessageCode.PRINTING : idle).with(), message()));
        }
        Message why = isStopped() ? message() : MessageCode.PAUSED.with();
        boolean advises = conditions.stream().anyMatch(ADVISING::contains);
        return jobs == 0
                ? why
                : (advises ? MessageCode.ADVISED_WITH_JOBS : MessageCode.STOPPED_WITH_JOBS).with(why, jobs);
    }

    public boolean isStopped() {
        return conditions.stream().anyMatch(Condition::stopsPrinting);
    }

    /** The most urgent message. */
    public Message cause() {
        return messages.isEmpty() ? Message.NONE : messages.get(0);
    }
}
