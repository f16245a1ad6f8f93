package rollcast.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import rollcast.document.Format;
import rollcast.ipp.IppFuzzing;
import rollcast.markup.EposRequest;

/** A parser to fuzz. Paths are relative to the server module, where the tests run. */
enum Target {
    IPP,
    PWG,
    URF,
    ESCPOS,
    EMULATOR,
    STATUS,
    JPEG,
    PNG,
    PICTURE,
    TEXT,
    MARKDOWN,
    RECEIPTLINE,
    EPOS,
    JPEG2000;

    /** Whatever this throws is a finding. */
    void feed(byte[] bytes) throws IOException {
        switch (this) {
            case IPP -> IppFuzzing.request(bytes);
            case PWG -> Parsers.document(Format.PWG_RASTER, bytes);
            case URF -> Parsers.document(Format.URF, bytes);
            case ESCPOS -> Parsers.rawJob(bytes);
            case EMULATOR -> Parsers.virtualPrinter(bytes);
            case STATUS -> Parsers.status(bytes);
            case JPEG -> Parsers.document(Format.JPEG, bytes);
            case PNG -> Parsers.document(Format.PNG, bytes);
            case PICTURE -> Parsers.document(Format.SNIFFED, bytes);
            case TEXT -> Parsers.document(Format.TEXT, bytes);
            case MARKDOWN -> Parsers.receipt(Format.MARKDOWN.mediaType(), bytes);
            case RECEIPTLINE -> Parsers.receipt(Format.RECEIPTLINE.mediaType(), bytes);
            case EPOS -> Parsers.receipt(EposRequest.MEDIA_TYPE, bytes);
            case JPEG2000 -> Parsers.jpeg2000(bytes);
        }
    }

    List<byte[]> seeds() throws IOException {
        return switch (this) {
            case IPP -> IppSeeds.requests();
            case PWG -> Seeds.pwg();
            case URF -> Seeds.urf();
            case ESCPOS, EMULATOR -> Seeds.escPos();
            case STATUS -> Seeds.status();
            case JPEG -> Seeds.jpeg();
            case PNG -> Seeds.png();
            case PICTURE -> Seeds.pictures();
            case TEXT -> Seeds.text();
            case MARKDOWN -> ReceiptSeeds.markdown();
            case RECEIPTLINE -> ReceiptSeeds.receiptLine();
            case EPOS -> ReceiptSeeds.epos();
            case JPEG2000 -> Seeds.jpeg2000();
        };
    }

    List<Path> findings() throws IOException {
        Path folder = Path.of("src/test/resources/findings", id());
        return Files.isDirectory(folder) ? Seeds.files(folder) : List.of();
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
