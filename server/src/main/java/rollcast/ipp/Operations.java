package rollcast.ipp;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rollcast.device.Devices;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.store.ServerSettings;

/** The table of IPP operations, and those that steer a printer. */
final class Operations {
    private interface Action {
        IppReply perform(IppRequest request) throws IppException, Refusal, IOException;
    }

    private final Printers printers;
    private final Devices devices;
    private final Targets targets;

    /** jipp's operations are equal only if their names are too, and it has no names for CUPS's. */
    private final Map<Operation, Action> actions = new TreeMap<>(Comparator.comparingInt(Operation::getCode));

    Operations(Printers printers, Spool spool, Devices devices, Settings server) {
        this.printers = printers;
        this.devices = devices;
        targets = new Targets(printers, spool);
        LingeringJobs lingering = new LingeringJobs(spool, server.get(ServerSettings.IPP_LINGER));
        Descriptions descriptions = new Descriptions(targets, devices, lingering, server);
        Submissions submissions = new Submissions(targets, descriptions, lingering, spool.intake());
        JobQueries jobs = new JobQueries(targets, descriptions, lingering);
        JobControl control = new JobControl(targets, spool, lingering);
        PrinterQueries queries = new PrinterQueries(targets, descriptions, actions.keySet());
        actions.put(Operation.printJob, submissions::printJob);
        actions.put(Operation.validateJob, submissions::validateJob);
        actions.put(Operation.createJob, submissions::createJob);
        actions.put(Operation.sendDocument, submissions::sendDocument);
        actions.put(Operation.closeJob, submissions::closeJob);
        actions.put(Operation.getJobAttributes, jobs::getJobAttributes);
        actions.put(Operation.getJobs, jobs::getJobs);
        actions.put(Operation.cancelJob, control::cancelJob);
        actions.put(Operation.cancelJobs, control::cancelJobs);
        actions.put(Operation.purgeJobs, control::cancelJobs);
        actions.put(Operation.cancelMyJobs, control::cancelMyJobs);
        actions.put(Operation.holdJob, control::holdJob);
        actions.put(Operation.releaseJob, control::releaseJob);
        actions.put(Operation.setJobAttributes, control::setJobAttributes);
        actions.put(Operation.getPrinterAttributes, queries::getPrinterAttributes);
        actions.put(Operation.pausePrinter, this::pausePrinter);
        actions.put(Operation.resumePrinter, this::resumePrinter);
        actions.put(Operation.identifyPrinter, this::identifyPrinter);
        actions.put(CupsOperations.GET_DEFAULT, queries::cupsGetDefault);
        actions.put(CupsOperations.GET_PRINTERS, queries::cupsGetPrinters);
        actions.put(CupsOperations.GET_CLASSES, request -> IppReply.DONE);
    }

    IppReply perform(IppRequest request) throws IppException, IOException {
        Action action = actions.get(request.packet().getOperation());
        if (action == null) {
            throw new IppException(
                    Status.serverErrorOperationNotSupported,
                    MessageCode.IPP_OPERATION.with(
                            request.packet().getOperation().getName()));
        }
        try {
            return action.perform(request).ignoring(request.notUnderstood());
        } catch (Refusal refusal) {
            Status status = switch (refusal.kind()) {
                case NOT_FOUND -> Status.clientErrorNotFound;
                case NOT_POSSIBLE -> Status.clientErrorNotPossible;
                case TOO_LARGE -> Status.clientErrorRequestEntityTooLarge;
                case UNREADABLE -> Status.clientErrorDocumentFormatError;
                case UNPRINTABLE -> Status.clientErrorDocumentUnprintableError;
                case UNSUPPORTED -> Status.clientErrorDocumentFormatNotSupported;
                case FULL -> Status.serverErrorBusy;
            };
            throw new IppException(status, refusal.message());
        }
    }

    private IppReply pausePrinter(IppRequest request) throws IppException {
        printers.setPaused(administered(request), true);
        return IppReply.DONE;
    }

    private IppReply resumePrinter(IppRequest request) throws IppException {
        devices.resume(administered(request));
        return IppReply.DONE;
    }

    private IppReply identifyPrinter(IppRequest request) throws IppException {
        devices.identify(targets.printer(request));
        List<String> others = request.values(Types.identifyActions).stream()
                .filter(action -> !action.equals("sound"))
                .toList();
        return others.isEmpty() ? IppReply.DONE : IppReply.DONE.ignoring(List.of(Types.identifyActions.of(others)));
    }

    private Printer administered(IppRequest request) throws IppException {
        if (!request.caller().visitor().isAdmin()) {
            throw IppException.needsAdmin();
        }
        return targets.printer(request);
    }
}
