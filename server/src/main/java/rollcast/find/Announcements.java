package rollcast.find;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.transport.Network;

/** Browses DNS-SD for printers that take raw bytes. */
final class Announcements {
    private static final Logger LOG = LoggerFactory.getLogger(Announcements.class);
    private static final String TYPE = "_pdl-datastream._tcp.local.";
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final Pattern PAGE_LANGUAGE = Pattern.compile("(?i)pcl|postscript|pjl|pdf|urf|pwg|escpl|escpr");
    private static final Pattern ESC_POS = Pattern.compile("(?i)esc.?pos");

    private Announcements() {}

    static List<Sighting> on(Network network) throws IOException {
        JmDNS browser = JmDNS.create(network.address(), "rollcast-" + UUID.randomUUID());
        try {
            return Arrays.stream(browser.list(TYPE, TIMEOUT.toMillis()))
                    .filter(service -> service.getInet4Addresses().length > 0 && service.getPort() > 0)
                    .map(Announcements::sighting)
                    .toList();
        } finally {
            // Its goodbyes take seconds.
            Thread closer = new Thread(() -> close(browser), "dnssd-browser-closing");
            closer.setDaemon(true);
            closer.start();
        }
    }

    private static Sighting sighting(ServiceInfo service) {
        String languages = text(service, "pdl") + " " + text(service, "usb_CMD");
        boolean office = PAGE_LANGUAGE.matcher(languages).find()
                && !ESC_POS.matcher(languages).find();
        String model = text(service, "usb_MDL").isEmpty() ? text(service, "ty") : text(service, "usb_MDL");
        return new Sighting(
                new InetSocketAddress(service.getInet4Addresses()[0], service.getPort()),
                text(service, "usb_MFG"),
                model.isEmpty() ? service.getName() : model,
                office ? Sighting.NO_RECEIPT_PRINTER : Message.NONE);
    }

    private static String text(ServiceInfo service, String key) {
        return Objects.requireNonNullElse(service.getPropertyString(key), "");
    }

    private static void close(JmDNS browser) {
        try {
            browser.close();
        } catch (IOException e) {
            LOG.debug("The DNS-SD browser did not close cleanly", e);
        }
    }
}
