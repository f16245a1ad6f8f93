package rollcast.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.stream.Stream;

/** Requests written out by hand (RFC 8010, section 3), one character a byte. */
final class IppSeeds {
    private static final String START = "\2\0\0\2\0\0\0\1\1"
            + value(0x47, "attributes-charset", "utf-8")
            + value(0x48, "attributes-natural-language", "en");

    private IppSeeds() {}

    static List<byte[]> requests() {
        String operation = value(0x45, "printer-uri", "ipp://localhost/ipp/print")
                + value(0x42, "requesting-user-name", "till")
                + value(0x36, "job-name", field("en") + field("Receipt"))
                + value(0x49, "document-format", "application/pdf")
                + value(0x44, "compression", "gzip")
                + value(0x30, "document-password", "open")
                + value(0x44, "requested-attributes", "all")
                + value(0x44, "", "media-col-database")
                + value(0x22, "ipp-attribute-fidelity", "\1");
        String plain = value(0x21, "copies", integer(2))
                + value(0x44, "media", "custom_roll_72x200mm")
                + value(0x23, "finishings", integer(3))
                + value(0x21, "print-darkness", integer(20))
                + value(0x33, "page-ranges", integer(1) + integer(2))
                + value(0x32, "printer-resolution", integer(203) + integer(203) + "\3")
                + value(0x44, "job-hold-until", "indefinite");
        String size = member("x-dimension", 0x21, integer(7200)) + member("y-dimension", 0x21, integer(20000));
        String collections = collection("media-col", value(0x4A, "", "media-size") + collection("", size))
                + collection("finishings-col", member("finishing-template", 0x44, "trim"))
                + collection(
                        "overrides",
                        member("pages", 0x33, integer(1) + integer(1)) + member("print-quality", 0x23, integer(5)));
        String echoed = value(0x31, "copies", "\7\350\1\2\3\4\5\6+\1\0")
                + value(0x35, "media", field("en") + field("roll"))
                + value(0x45, "", "ipp://localhost/")
                + value(0x13, "print-quality", "")
                + value(0x30, "sides", "octets")
                + collection("print-darkness", member("a", 0x12, "") + member("b", 0x22, "\0"));
        return Stream.of(operation, "\2" + plain, "\2" + collections, "\2" + echoed)
                .map(rest -> (START + rest + "\3").getBytes(ISO_8859_1))
                .toList();
    }

    private static String collection(String name, String members) {
        return value(0x34, name, "") + members + value(0x37, "", "");
    }

    private static String member(String name, int tag, String value) {
        return value(0x4A, "", name) + value(tag, "", value);
    }

    private static String value(int tag, String name, String value) {
        return (char) tag + field(name) + field(value);
    }

    private static String field(String text) {
        return "\0" + (char) text.length() + text;
    }

    private static String integer(int small) {
        return "\0\0" + (char) (small >> 8) + (char) (small & 0xFF);
    }
}
