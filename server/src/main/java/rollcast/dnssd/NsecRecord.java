package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.jmdns.impl.constants.DNSRecordClass.CLASS_IN;

import java.io.ByteArrayOutputStream;
import javax.jmdns.impl.DNSRecord;
import javax.jmdns.impl.constants.DNSRecordType;

/**
 * Says that a host has one kind of address and no other record (RFC 6762, 6.1). Without it, a Mac waits 5 s for an IPv6
 * address. JmDNS has no such class, and only its TXT record takes any bytes as data.
 */
final class NsecRecord extends DNSRecord.Text {
    private final DNSRecordType existing;

    NsecRecord(DNSRecord address) {
        super(address.getName(), CLASS_IN, true, address.getTTL(), data(address));
        existing = address.getRecordType();
    }

    boolean denies(DNSRecordType asked) {
        return asked != existing && asked != DNSRecordType.TYPE_ANY;
    }

    @Override
    public DNSRecordType getRecordType() {
        return DNSRecordType.TYPE_NSEC;
    }

    /** The record's own name, then block 0 of the bitmap of types (RFC 4034, 4.1). */
    private static byte[] data(DNSRecord address) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (String label : address.getName().split("\\.", -1)) {
            data.write(label.getBytes(UTF_8).length);
            data.writeBytes(label.getBytes(UTF_8));
        }
        int type = address.getRecordType().indexValue();
        byte[] bitmap = new byte[type / 8 + 1];
        bitmap[type / 8] = (byte) (0x80 >> (type % 8));
        data.write(0);
        data.write(bitmap.length);
        data.writeBytes(bitmap);
        return data.toByteArray();
    }
}
