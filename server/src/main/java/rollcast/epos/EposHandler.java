package rollcast.epos;

import static rollcast.epos.EposResponse.failure;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException;
import rollcast.http.Answer;
import rollcast.http.Bodies;
import rollcast.http.EposPath;
import rollcast.http.Gate;
import rollcast.http.Requests;
import rollcast.markup.EposRequest;
import rollcast.markup.Markup;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.service.PrintService;
import rollcast.setting.RawSettings;
import rollcast.spool.PrivateText;
import rollcast.spool.Refusal;
import rollcast.store.StoreException;

/** Reads a till's request within its limits, finds its printer, and turns every failure into a response. */
public final class EposHandler extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(EposHandler.class);

    /** What tills call the printer that they are speaking to. */
    private static final String DEFAULT_DEVICE = "local_printer";

    /** A request is held in memory. Those that are larger than a long receipt's picture take turns. */
    private static final int USUAL_BYTES = 256 << 10;

    private static final int LARGE_AT_ONCE = 3;
    private static final int TURN_WAIT_MS = 500;

    /** A request that has been read. {@code jobId} is the till's own, which the response repeats. */
    private record TillCall(PendingResponse pending, String jobId, boolean isLogged) {
        static TillCall refused(EposResponse response, String jobId) {
            return new TillCall(PendingResponse.now(response), jobId, true);
        }
    }

    private final PrintService service;
    private final Semaphore largeRequests = new Semaphore(LARGE_AT_ONCE);

    public EposHandler(PrintService service) {
        this.service = service;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Optional<EposPath> path = EposPath.of(Request.getPathInContext(request));
        if (path.isEmpty() || !HttpMethod.POST.is(request.getMethod())) {
            return false;
        }
        InputStream body = Content.Source.asInputStream(request);
        try {
            TillCall call = read(request, path.get(), body);
            Bodies.skipRest(body);
            Requests.resume(
                    request,
                    callback,
                    call.pending().event(),
                    () -> answer(call, request).send(response, callback));
        } catch (IOException e) {
            LOG.info("A request from {} broke off: {}", Request.getRemoteAddr(request), e.toString());
            Bodies.brokenOff(e).answer().send(response, callback);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failure(EposResponse.SYSTEM_ERROR, "The server is stopping.")
                    .answer("")
                    .send(response, callback);
        }
        return true;
    }

    private TillCall read(Request request, EposPath path, InputStream in) throws IOException, InterruptedException {
        if (service.printers().all().stream().noneMatch(PrinterSettings::takesEpos)) {
            return TillCall.refused(failure(EposResponse.NOT_FOUND, "No printer has epos=allow."), "");
        } else if (request.getLength() > Markup.MAX_BYTES) {
            return TillCall.refused(tooLarge(), "");
        }
        byte[] start = in.readNBytes(USUAL_BYTES);
        if (start.length < USUAL_BYTES) {
            return begin(request, path, start);
        } else if (!largeRequests.tryAcquire(TURN_WAIT_MS, TimeUnit.MILLISECONDS)) {
            return TillCall.refused(failure("TooManyRequests", "Too many large requests are being read."), "");
        }
        Request.addCompletionListener(request, failure -> largeRequests.release());
        byte[] all = new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(Markup.MAX_BYTES + 1);
        return all.length > Markup.MAX_BYTES ? TillCall.refused(tooLarge(), "") : begin(request, path, all);
    }

    private TillCall begin(Request request, EposPath path, byte[] body) throws IOException {
        String jobId = "";
        EposResponse response;
        try {
            EposRequest asked = EposRequest.parse(body);
            jobId = asked.jobId();
            Printer printer = printer(path.printer().orElseGet(() -> deviceId(request, asked)), request);
            Exchange exchange =
                    new Exchange(service, printer, Gate.pass(request).visitor(), asked);
            // Tills ask for the status every few seconds, which would fill the log.
            return new TillCall(exchange.answer(body, request.getHeadersNanoTime()), jobId, !asked.isEmpty());
        } catch (DocumentException e) {
            boolean tooMuch = e.problem() == DocumentException.Problem.UNPRINTABLE;
            response = failure(
                    tooMuch ? EposResponse.TOO_LARGE : EposResponse.SCHEMA_ERROR, String.valueOf(e.getMessage()));
        } catch (Refusal refusal) {
            response = failure(code(refusal), String.valueOf(refusal.getMessage()));
        } catch (StoreException e) {
            response = failure(EposResponse.SYSTEM_ERROR, "The print server's disk may be full.");
        } catch (RuntimeException e) {
            response = fault(e);
        }
        return TillCall.refused(response, jobId);
    }

    private static EposResponse fault(RuntimeException e) {
        LOG.error("An ePOS request failed", e);
        return failure(EposResponse.SYSTEM_ERROR, "The server has a fault; its log says more.");
    }

    private static String deviceId(Request request, EposRequest asked) {
        String inQuery = Request.extractQueryParameters(request).getValue("devid");
        return asked.deviceId().isEmpty() ? Objects.requireNonNullElse(inQuery, DEFAULT_DEVICE) : asked.deviceId();
    }

    /** The printer at the address that was called, for a till that can give neither a path nor a device id. */
    private Optional<Printer> localPrinter(Request request) {
        Optional<InetAddress> called =
                request.getConnectionMetaData().getLocalSocketAddress() instanceof InetSocketAddress local
                        ? Optional.of(local.getAddress())
                        : Optional.empty();
        List<Printer> all = service.printers().all();
        return Stream.concat(
                        all.stream()
                                .filter(printer -> called.isPresent()
                                        && PrinterSettings.takesEpos(printer)
                                        && printer.settings()
                                                .get(RawSettings.ADDRESS)
                                                .equals(called)),
                        all.stream())
                .findFirst();
    }

    private Printer printer(String deviceId, Request request) throws Refusal {
        Printer printer = service.printers()
                .named(deviceId)
                .or(() -> deviceId.equals(DEFAULT_DEVICE) ? localPrinter(request) : Optional.empty())
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.EPOS_NO_PRINTER.with()));
        if (!PrinterSettings.takesEpos(printer)) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.EPOS_REFUSED.with(printer.name()));
        }
        return printer;
    }

    private static String code(Refusal refusal) {
        return switch (refusal.kind()) {
            case NOT_FOUND -> EposResponse.NOT_FOUND;
            case TOO_LARGE -> EposResponse.TOO_LARGE;
            case FULL -> "EX_SPOOLER";
            default -> EposResponse.SYSTEM_ERROR;
        };
    }

    private static EposResponse tooLarge() {
        return failure(EposResponse.TOO_LARGE, "The request is larger than " + (Markup.MAX_BYTES >> 20) + " MB.");
    }

    /** A till shows its user only the code, so the reason goes into the log. */
    private static Answer answer(TillCall call, Request request) {
        EposResponse response;
        try {
            response = call.pending().response().get();
        } catch (RuntimeException e) {
            response = fault(e);
        }
        if (call.isLogged() && !response.detail().isEmpty()) {
            LOG.info(
                    "The till at {} was told {}: {}",
                    Request.getRemoteAddr(request),
                    response.code().isEmpty() ? "success" : response.code(),
                    new PrivateText(response.printable()));
        }
        return response.answer(call.jobId());
    }
}
