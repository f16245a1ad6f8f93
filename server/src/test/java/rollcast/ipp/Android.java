package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Types;
import rollcast.testing.IppClient;

/**
 * One job of Android's built-in print service, after its ippstatus_monitor.c and lib_wprint.c of March 2025. Android
 * takes one {@link #look} a second. Here the test takes them, so that it can place them at the worst moments.
 */
final class Android {
    enum Verdict {
        /** It waits up to 45 s for this to change, and then calls the job a success. */
        NOT_STARTED,
        PRINTING,
        SUCCESS,
        FAILURE
    }

    private static final Attribute<?> USER = Types.requestingUserName.of("Pixel 8");

    private final IppClient client;
    private PrinterState printer = PrinterState.idle;
    private Integer jobId;
    private boolean started;
    private boolean sawProcessing;
    private boolean ended;
    private boolean failed;

    Android(IppClient client) {
        this.client = client;
    }

    /** It sends only to an idle printer, starts looking before it does, and reads nothing in the answer. */
    void print(byte[] document) {
        assertThat(printerState()).isEqualTo(PrinterState.idle);
        look();
        assertThat(client.send(client.request(Operation.validateJob, USER)).getCode())
                .isLessThan(0x100);
        client.send(client.request(Operation.printJob, USER), document);
    }

    Verdict look() {
        lookAtPrinter();
        return lookAtJob();
    }

    void lookAtPrinter() {
        PrinterState now = printerState();
        started |= now.equals(PrinterState.stopped) || (now.equals(PrinterState.processing) && jobId == null);
        ended |= now.equals(PrinterState.idle) && !printer.equals(PrinterState.idle);
        printer = now;
    }

    Verdict lookAtJob() {
        if (jobId == null) {
            jobId = ask(Operation.getJobs, Types.myJobs.of(true), Types.requestedAttributes.of("job-id"))
                    .getValue(Tag.jobAttributes, Types.jobId);
        }
        if (jobId != null) {
            JobState job =
                    ask(Operation.getJobAttributes, Types.jobId.of(jobId)).getValue(Tag.jobAttributes, Types.jobState);
            boolean stopped = job.equals(JobState.aborted) || job.equals(JobState.canceled);
            // It calls an aborted job a success unless it has seen that job processing.
            failed = job.equals(JobState.canceled) || (job.equals(JobState.aborted) && sawProcessing);
            sawProcessing |= job.equals(JobState.processing);
            started |= stopped || sawProcessing;
            ended |= stopped || job.equals(JobState.completed);
        }
        return !started ? Verdict.NOT_STARTED : !ended ? Verdict.PRINTING : failed ? Verdict.FAILURE : Verdict.SUCCESS;
    }

    private PrinterState printerState() {
        var request = client.request(Operation.getPrinterAttributes, Types.requestedAttributes.of("printer-state"));
        return client.send(request).getValue(Tag.printerAttributes, Types.printerState);
    }

    private IppPacket ask(Operation operation, Attribute<?>... attributes) {
        return client.send(client.request(operation, USER).putOperationAttributes(attributes));
    }
}
