package rollcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import rollcast.access.Visitor;
import rollcast.find.KnownPrinter;
import rollcast.find.NetworkSearch;
import rollcast.language.SampleSlip;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Ticket;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;
import rollcast.transport.HardwareAddress;
import rollcast.transport.Network;
import rollcast.transport.attached.Survey;

/** The steps from a new server to a printer whose model is known. */
public final class Setup {
    private final PrintService service;
    private final InetAddress listen;
    private final NetworkSearch search;

    public Setup(PrintService service, InetAddress listen) {
        this.service = service;
        this.listen = listen;
        search = new NetworkSearch(listen, service.profiles(), this::knownPrinters);
    }

    public NetworkSearch search() {
        return search;
    }

    /** Where a phone reaches this server, the likeliest first. Empty if it listens on loopback or has no network. */
    public List<String> lanUrls(int port) throws IOException {
        return Network.reachedBy(listen).stream()
                .map(Network::literal)
                .map(host -> "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/")
                .toList();
    }

    public Survey attached() {
        return Survey.take(service.profiles(), service.printers().loops());
    }

    /** The survey, with the printers that are set up marked. */
    public Survey marked(Survey survey) {
        return KnownPrinter.mark(survey, knownPrinters());
    }

    private List<KnownPrinter> knownPrinters() {
        return service.printers().all().stream()
                .map(printer -> new KnownPrinter(
                        printer.name(),
                        printer.uri(),
                        printer.whereabouts()
                                .hardware()
                                .map(HardwareAddress::text)
                                .orElse("")))
                .toList();
    }

    /** Removes the virtual printer that Rollcast made, unless it is the default, has jobs waiting or is a fallback. */
    public void removePlaceholder() throws Refusal {
        List<Printer> all = service.printers().all();
        Optional<Printer> spare = service.printers()
                .placeholder()
                .filter(printer -> !printer.id().equals(all.get(0).id()))
                .filter(printer -> service.spool().queue(printer).isEmpty())
                .filter(printer -> service.printers().backedUpBy(printer).isEmpty());
        if (spare.isPresent()) {
            service.remove(spare.get(), false);
        }
    }

    public Job printSamples(Printer printer, Visitor visitor) throws IOException, Refusal {
        if (printer.profile().dialect() != Profile.Dialect.ESCPOS) {
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.SAMPLES_NEED_ESCPOS.with(printer.name()));
        }
        Ticket ticket = new Ticket("Samples", "admin", visitor.host(), Settings.fromQuery("copies=1&drawer=none"));
        InputStream content = new ByteArrayInputStream("samples".getBytes(UTF_8));
        return service.submitOnce(printer, ticket, content, SampleSlip.MEDIA_TYPE);
    }

    /** The profile is on the disk before the printer names it, since the server cannot start without it. */
    public synchronized Printer calibrate(Printer printer, Calibration answers) {
        String id = answers.profileId();
        if (service.profiles().all().stream().noneMatch(profile -> profile.id().equals(id))) {
            try {
                Path file =
                        StateFolder.createPrivate(service.state().profiles()).resolve(id + ".profile");
                Files.writeString(file, answers.profileText(), CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
                service.profiles().add(file);
            } catch (IOException e) {
                throw new StoreException(e);
            }
        }
        return service.printers().update(printer, printer.name(), printer.uri().with(PrinterSettings.PROFILE, id));
    }
}
