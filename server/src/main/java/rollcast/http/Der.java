package rollcast.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;

/** As much of ASN.1's distinguished encoding (X.690) as it takes to write a certificate. */
final class Der {
    private Der() {}

    static byte[] value(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length < 0x80) {
            out.write(length);
        } else {
            int octetCount = (BigInteger.valueOf(length).bitLength() + 7) / 8;
            out.write(0x80 | octetCount);
            for (int octet = octetCount - 1; octet >= 0; octet--) {
                out.write(length >> (8 * octet));
            }
        }
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    static byte[] sequence(byte[]... members) {
        return value(0x30, members);
    }

    static byte[] integer(BigInteger number) {
        return value(0x02, number.toByteArray());
    }

    static byte[] bits(byte[] wholeBytes) {
        return value(0x03, new byte[] {0}, wholeBytes);
    }

    static byte[] octets(byte[] bytes) {
        return value(0x04, bytes);
    }

    static byte[] oid(int first, int second, int... rest) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(40 * first + second);
        for (int arc : rest) {
            for (int shift = 28; shift > 0; shift -= 7) {
                if ((arc >> shift) != 0) {
                    out.write(0x80 | (arc >> shift));
                }
            }
            out.write(arc & 0x7F);
        }
        return value(0x06, out.toByteArray());
    }

    /** RFC 5280 4.1.2.5: the year has two digits until 2050. */
    static byte[] time(ZonedDateTime utc) {
        boolean isUtcTime = utc.getYear() < 2050;
        String pattern = (isUtcTime ? "yy" : "yyyy") + "MMddHHmmss'Z'";
        String text = DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(utc);
        return value(isUtcTime ? 0x17 : 0x18, text.getBytes(US_ASCII));
    }

    /** The first member of a well-formed sequence, with its tag and length. */
    static byte[] firstMember(byte[] sequence) {
        int start = 2 + lengthOctets(sequence[1]);
        int octetCount = lengthOctets(sequence[start + 1]);
        int length =
                octetCount == 0 ? sequence[start + 1] : new BigInteger(1, sequence, start + 2, octetCount).intValue();
        return Arrays.copyOfRange(sequence, start, start + 2 + octetCount + length);
    }

    private static int lengthOctets(byte first) {
        return first < 0 ? first & 0x7F : 0;
    }
}
