package rollcast.service;

import org.jspecify.annotations.Nullable;
import rollcast.access.Visitor;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Setting;
import rollcast.spool.JobEvent;

/**
 * One event in a job's history. The components are the API's JSON, so none is renamed or removed.
 *
 * @param event its kind, such as accepted, waited or moved
 * @param printer the printer whose queue the job was in afterwards; null if that has been removed
 */
public record EventView(String at, String event, @Nullable String printer, String code, Message message) {
    static EventView of(JobEvent event, Printers printers, Visitor visitor) {
        boolean isWait = event.kind() == JobEvent.Kind.WAITED;
        Message message = isWait ? Disclosure.of(event.message(), visitor) : event.message();
        return new EventView(
                JobView.time(event.at()),
                Setting.keyword(event.kind()),
                printers.withId(event.printer()).map(Printer::name).orElse(null),
                message.mainCode().keyword(),
                isWait ? MessageCode.WAITED.with(message) : message);
    }
}
