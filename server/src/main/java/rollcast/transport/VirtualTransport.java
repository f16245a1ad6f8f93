package rollcast.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.emulator.PaperFolder;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;

/** The virtual printer, with its receipts saved as pictures. It starts when it is first needed. */
final class VirtualTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(VirtualTransport.class);

    private final Profile profile;
    private final Path folder;
    private @Nullable VirtualPrinter printer;
    private volatile @Nullable Link link;
    /** Null before the first link, and after a failure. */
    private volatile @Nullable PaperFolder paper;

    private boolean closed;

    VirtualTransport(Profile profile, Path folder) {
        this.profile = profile;
        this.folder = folder;
    }

    @Override
    public synchronized Link open() throws IOException {
        if (closed) {
            throw new LinkException(MessageCode.VIRTUAL_SWITCHED_OFF.with());
        }
        hangUp();
        paper();
        VirtualPrinter started = started();
        Link opened = new VirtualLink(started, () -> started.showRoll(this::keep));
        link = opened;
        return opened;
    }

    @Override
    public synchronized Optional<VirtualPrinter> virtualPrinter() {
        return closed ? Optional.empty() : Optional.of(started());
    }

    @Override
    public synchronized void close() {
        closed = true;
        hangUp();
        if (printer != null) {
            printer.close();
        }
    }

    private VirtualPrinter started() {
        if (printer == null) {
            printer = VirtualPrinter.start(profile, this::save);
        }
        return printer;
    }

    private void save(Receipt receipt) {
        try {
            LOG.info("Printed {}", paper().save(receipt));
        } catch (IOException e) {
            fail(e);
        }
    }

    private void keep(Receipt onRoll) {
        try {
            paper().keep(onRoll);
        } catch (IOException e) {
            fail(e);
        }
    }

    private PaperFolder paper() throws IOException {
        PaperFolder open = paper;
        if (open == null) {
            open = PaperFolder.open(folder);
            paper = open;
        }
        return open;
    }

    private void fail(IOException e) {
        LOG.error("A receipt could not be saved in {}: {}", folder, e.toString());
        // Opening the folder again rescues what was kept.
        paper = null;
        // Otherwise the printer would go on to confirm a receipt that does not exist.
        hangUp();
    }

    private void hangUp() {
        Link open = link;
        if (open != null) {
            open.close();
        }
    }
}
