package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import rollcast.printer.Printer;
import rollcast.spool.Intake;
import rollcast.spool.Refusal;

/**
 * The operations that ask about printers.
 *
 * @param operations all that the server has
 */
record PrinterQueries(Targets targets, Descriptions descriptions, Collection<Operation> operations) {
    /** Every format has the same attributes, but one that is not taken must be refused (RFC 8011, 4.2.5.1). */
    IppReply getPrinterAttributes(IppRequest request) throws IppException, Refusal {
        Printer printer = targets.printer(request);
        Intake.requireTaken(printer, Upload.format(request));
        return describe(request, List.of(printer));
    }

    IppReply cupsGetDefault(IppRequest request) throws IppException {
        return describe(request, List.of(targets.printer(request)));
    }

    IppReply cupsGetPrinters(IppRequest request) throws IppException {
        int mask = bits(request, "printer-type-mask");
        boolean wanted = (PrinterAttributes.CUPS_PRINTER_TYPE & mask) == (bits(request, "printer-type") & mask);
        return describe(
                request,
                targets.printers(request).stream()
                        .limit(wanted ? request.limit() : 0)
                        .toList());
    }

    private IppReply describe(IppRequest request, List<Printer> printers) throws IppException {
        boolean cups = targets.target(request).dialect() == IppDialect.CUPS;
        // Purge-Jobs only cancels. That is what CUPS's clients use it for, but less than the standard asks.
        List<Operation> offered = operations.stream()
                .filter(operation ->
                        cups || !(CupsOperations.isOne(operation) || operation.equals(Operation.purgeJobs)))
                .toList();
        List<AttributeGroup> groups = new ArrayList<>();
        for (Printer printer : printers) {
            groups.add(descriptions.printer(request, printer, offered));
        }
        return IppReply.ok(groups);
    }

    private static int bits(IppRequest request, String name) {
        return request.first(name).orElse("") instanceof com.hp.jipp.encoding.Enum value ? value.getCode() : 0;
    }
}
