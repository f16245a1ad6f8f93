package rollcast.dnssd;

import static javax.jmdns.impl.constants.DNSRecordClass.CLASS_IN;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import javax.jmdns.impl.DNSRecord;
import javax.jmdns.impl.HostInfo;
import javax.jmdns.impl.ServiceInfoImpl;
import javax.jmdns.impl.constants.DNSRecordClass;
import org.jspecify.annotations.Nullable;

/** A service under one type, with what JmDNS's own class lacks: several subtypes, and dots in the name. */
final class JmdnsService extends ServiceInfoImpl {
    /** JmDNS trims the name that it is given, so it gets this one. It replaces it on a conflict. */
    private static final String UNCONTESTED = "uncontested";

    private final ServiceInstance service;
    private final ServiceEndpoint endpoint;
    private final Runnable onConflict;
    private volatile boolean sent;

    JmdnsService(ServiceInstance service, ServiceEndpoint endpoint, Runnable onConflict) {
        super(endpoint.type() + ".local.", UNCONTESTED, "", endpoint.port(), 0, 0, false, txt(endpoint));
        this.service = service;
        this.endpoint = endpoint;
        this.onConflict = onConflict;
    }

    private static byte[] txt(ServiceEndpoint endpoint) {
        ByteArrayOutputStream txt = new ByteArrayOutputStream();
        for (byte[] entry : endpoint.txtBytes()) {
            txt.write(entry.length);
            txt.writeBytes(entry);
        }
        return txt.toByteArray();
    }

    /**
     * A name as JmDNS reads it. It wants a dot in a label escaped when it writes, but does not escape it when it reads.
     */
    static String asRead(String written) {
        return written.replace("\\.", ".").toLowerCase(Locale.ROOT);
    }

    boolean hasConflict() {
        return !super.getName().equals(UNCONTESTED);
    }

    @Override
    public String getName() {
        return hasConflict() ? super.getName() : service.name().replace(".", "\\.");
    }

    @Override
    public String getKey() {
        return asRead(getQualifiedName());
    }

    @Override
    public boolean revertState() {
        boolean reverted = super.revertState();
        onConflict.run();
        return reverted;
    }

    /** What JmDNS announces and renews. */
    @Override
    public Collection<DNSRecord> answers(
            DNSRecordClass recordClass, boolean unique, int ttlSeconds, HostInfo host, @Nullable String subtype) {
        sent = true;
        return records(host, ttlSeconds);
    }

    /**
     * Its PTR, SRV and TXT records. There are none until the name is won, so that a goodbye never takes away another
     * device's printer.
     */
    List<DNSRecord> records(HostInfo host, int ttlSeconds) {
        if (!sent || hasConflict()) {
            return List.of();
        }
        String name = getQualifiedName();
        List<DNSRecord> records = new ArrayList<>();
        records.add(new DNSRecord.Pointer(getType(), CLASS_IN, false, ttlSeconds, name));
        for (String subtype : endpoint.subtypes()) {
            records.add(new DNSRecord.Pointer(subtype + "._sub." + getType(), CLASS_IN, false, ttlSeconds, name));
        }
        records.add(new DNSRecord.Service(name, CLASS_IN, true, ttlSeconds, 0, 0, getPort(), host.getName()));
        records.add(new DNSRecord.Text(name, CLASS_IN, true, ttlSeconds, getTextBytes()));
        return records;
    }
}
