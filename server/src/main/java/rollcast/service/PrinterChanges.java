package rollcast.service;

import java.util.Optional;
import java.util.function.Supplier;
import rollcast.message.MessageCode;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.status.Condition;
import rollcast.transport.DeviceUri;
import rollcast.transport.LinkSettings;
import rollcast.transport.SameDevice;

/** Adds and changes printers, and begins and ends their guided set-up. */
public final class PrinterChanges {
    /**
     * What the admin asks for.
     *
     * @param identify whether to ask the printer for what the URI does not say
     * @param guided whether a new address must be free, and begins a set-up that lasts until the paper is checked
     */
    public record Change(String name, DeviceUri uri, boolean identify, boolean guided) {}

    private final PrintService service;
    private final Printers printers;
    private final Identification identification;

    public PrinterChanges(PrintService service) {
        this.service = service;
        printers = service.printers();
        identification = new Identification(service);
    }

    /** Adds a printer. An unfinished guided set-up of the same name is continued. */
    public Printer add(Change change) throws Refusal {
        Optional<Printer> known = printers.namedNow(change.name());
        if (known.isPresent() && known.get().isSettingUp() && change.guided()) {
            return update(known.get(), change);
        } else if (known.isPresent()) {
            throw exists(change);
        }
        boolean asks = isFree(change, Optional.empty()) && (change.identify() || change.guided());
        Printer added = printers.add(change.name(), asks ? identification.completed(change.uri(), false) : change.uri())
                .orElseThrow(() -> exists(change));
        return change.guided() && !added.isVirtual() ? printers.setSettingUp(added, true) : added;
    }

    public Printer update(Printer printer, Change change) throws Refusal {
        DeviceUri uri = change.uri();
        boolean moves = !uri.isSameDevice(printer.uri());
        boolean losesBaud =
                printer.settings().has(LinkSettings.BAUD) && !uri.settings().has(LinkSettings.BAUD);
        boolean begins = change.guided() && (moves || losesBaud);
        if (!(begins || change.identify()) || !isFree(change, Optional.of(printer))) {
            return printers.update(printer, change.name(), uri);
        }
        // A model that was found at a wrong address may be another printer's.
        Supplier<Printer> asked = () ->
                printers.update(printer, change.name(), identification.completed(uri, moves && printer.isSettingUp()));
        Printer changed = !SameDevice.holds(uri, printer.uri())
                ? asked.get()
                : isPrinting(printer) ? printers.update(printer, change.name(), uri) : whileUnlinked(printer, asked);
        return begins ? printers.setSettingUp(changed, !changed.isVirtual()) : changed;
    }

    /** Ends the guided set-up, after the owner has confirmed a correct test page. */
    public Printer finishSetup(Printer printer) throws Refusal {
        if (printer.isSettingUp()
                && service.devices().state(printer).conditions().contains(Condition.UNREACHABLE)) {
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.SETUP_NEEDS_PRINTER.with());
        }
        return printers.setSettingUp(printer, false);
    }

    private synchronized Printer whileUnlinked(Printer printer, Supplier<Printer> task) {
        return service.devices().whileUnlinked(printer, task);
    }

    private boolean isPrinting(Printer printer) {
        return service.spool().queue(printer).stream().anyMatch(job -> job.state() == Job.State.PRINTING);
    }

    /** Whether no other printer has the address. A guided change needs that, since a printer takes one link at a time. */
    private boolean isFree(Change change, Optional<Printer> own) throws Refusal {
        Optional<Printer> other = printers.all().stream()
                .filter(each -> !own.map(Printer::id).equals(Optional.of(each.id())))
                .filter(each -> change.guided()
                        ? SameDevice.holds(change.uri(), each.uri())
                        : change.uri().isSameDevice(each.uri()))
                .findFirst();
        if (other.isPresent() && change.guided()) {
            throw new Refusal(
                    Refusal.Kind.NOT_POSSIBLE, MessageCode.ADDRESS_TAKEN.with(new Identity(other.get()).displayName()));
        }
        return other.isEmpty();
    }

    private static Refusal exists(Change change) {
        return new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.PRINTER_EXISTS.with(change.name()));
    }
}
