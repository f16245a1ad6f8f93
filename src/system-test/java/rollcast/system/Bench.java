package rollcast.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What one scenario works with. It sets up only what is asked for, and clears it away afterwards. */
final class Bench implements AutoCloseable {
    /** For the scenario's paper and logs. */
    final Path folder;

    private final Guest guest;
    private final List<Gadget> gadgets = new ArrayList<>();

    Bench(Guest guest, Path folder) throws IOException {
        this.guest = guest;
        this.folder = Files.createDirectories(folder);
    }

    Guest guest() throws Exception {
        if (!guest.isOn()) {
            guest.boot(Instant.now());
        }
        return guest;
    }

    /** Today's package, installed and running, with no printer left from an earlier scenario. */
    Service service() throws Exception {
        Service service = new Service(guest());
        if (!service.isInstalled()) {
            service.install();
        }
        guest.run("systemctl start rollcast");
        service.awaitStart();
        service.removePrinters();
        return service;
    }

    /** A printer that is plugged into the next free socket. */
    Gadget gadget(Gadget.Kind kind) throws Exception {
        int socket = gadgets.size() + 1;
        Gadget gadget = new Gadget(guest(), "printer" + socket, kind, folder.resolve("printer" + socket));
        gadgets.add(gadget);
        gadget.switchOn();
        gadget.plugInto(socket);
        return gadget;
    }

    @Override
    public void close() throws IOException {
        if (guest.isOn()) {
            Files.writeString(folder.resolve("journal.log"), guest.run("journalctl --cursor-file=/run/journal-cursor"));
        }
        for (Gadget gadget : gadgets) {
            gadget.close();
        }
    }
}
