package rollcast.transport;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.emulator.PaperFolder;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.profile.Profile;

/** The virtual printer, with its receipts saved as pictures. It starts with the first link. */
final class VirtualTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(VirtualTransport.class);

    private final Profile profile;
    private final Path folder;
    private @Nullable VirtualPrinter printer;
    private volatile @Nullable Link link;
    private boolean closed;

    VirtualTransport(Profile profile, Path folder) {
        this.profile = profile;
        this.folder = folder;
    }

    @Override
    public synchronized Link open() throws IOException {
        if (closed) {
            throw new IOException("The virtual printer is switched off");
        }
        if (printer == null) {
            PaperFolder paper = PaperFolder.open(folder);
            printer = VirtualPrinter.start(profile, receipt -> save(receipt, paper));
        }
        hangUp();
        Link opened = new VirtualLink(printer);
        link = opened;
        return opened;
    }

    @Override
    public synchronized void close() {
        closed = true;
        hangUp();
        if (printer != null) {
            printer.close();
        }
    }

    private void save(Receipt receipt, PaperFolder paper) {
        try {
            LOG.info("Printed {}", paper.save(receipt));
        } catch (IOException e) {
            LOG.error("A receipt could not be saved in {}: {}", folder, e.toString());
            // Otherwise the printer would go on to confirm a receipt that does not exist.
            hangUp();
        }
    }

    private void hangUp() {
        Link open = link;
        if (open != null) {
            open.close();
        }
    }
}
