package rollcast.ipp;

import static java.util.stream.Collectors.toSet;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Operation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.service.Disclosure;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Spool;

/** Gathers what one client is to see of a printer or a job. */
final class Descriptions {
    private final Targets targets;
    private final Spool spool;
    private final Devices devices;
    private final LingeringJobs lingering;
    private final Settings server;
    private final long startNanos = System.nanoTime();

    Descriptions(Targets targets, Devices devices, LingeringJobs lingering, Settings server) {
        this.targets = targets;
        this.spool = targets.spool();
        this.devices = devices;
        this.lingering = lingering;
        this.server = server;
    }

    /** The printer's queue, after those of the visitor's jobs that have left it for a fallback or linger. */
    List<Job> queue(Printer printer, Visitor visitor) {
        List<Job> queued = spool.queue(printer);
        Set<Integer> ids = queued.stream().map(Job::id).collect(toSet());
        Stream<Job> gone = lingering.of(visitor).stream()
                .filter(job -> job.routing().origin().equals(printer.id()) && !ids.contains(job.id()));
        return Stream.concat(gone, queued.stream()).toList();
    }

    AttributeGroup printer(IppRequest request, Printer printer, List<Operation> operations) throws IppException {
        Visitor visitor = request.caller().visitor();
        IppDialect dialect = targets.target(request).dialect();
        var condition = new PrinterCondition(
                printer,
                state(printer, visitor),
                devices.fallbackFor(printer).isPresent(),
                targets.spool().health().blocker(),
                queue(printer, visitor),
                visitor);
        return new PrinterAttributes(
                        condition,
                        operations,
                        server,
                        new Addresses(request.caller(), dialect),
                        upTime(dialect),
                        request.replyLanguage())
                .group(request.requested("all"));
    }

    /** Anyone may see a job's state, but not its name or its owner. */
    AttributeGroup job(IppRequest request, Job job, boolean lingers, RequestedAttributes requested)
            throws IppException {
        Visitor visitor = request.caller().visitor();
        Target target = targets.target(request);
        Printer printer = targets.printerOf(request, job);
        Printer holder = targets.printers().withId(job.printer()).orElse(printer);
        Addresses addresses = new Addresses(request.caller(), target.dialect());
        // PWG's tests want the printer's URI back as the client wrote it. CUPS's clients write it without host or port.
        String printerUri = request.string("printer-uri")
                .filter(asked -> target.dialect() == IppDialect.EVERYWHERE)
                .orElse(addresses.printer(printer).toString());
        return new JobAttributes(
                        new JobCondition(job, state(holder, visitor), lingers),
                        printer,
                        printerUri,
                        addresses,
                        upTime(target.dialect()),
                        visitor.mayManage(job, request.user()),
                        request.replyLanguage())
                .group(requested, () -> spool.documents(job));
    }

    private DeviceState state(Printer printer, Visitor visitor) {
        return Disclosure.of(devices.state(printer), visitor);
    }

    private UpTime upTime(IppDialect dialect) {
        return dialect == IppDialect.CUPS ? UpTime.since1970() : UpTime.sinceStart(startNanos);
    }
}
