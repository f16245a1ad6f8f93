package rollcast.markup;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.document.TextFile;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.receipt.Receipt;
import rollcast.setting.Settings;

/** Reads a document of any of the kinds that describe a receipt. */
public final class Markup {
    /** What Epson's printers take. A document is read whole. */
    public static final int MAX_BYTES = 4 << 20;

    /** Each can begin a style, which takes far more memory than its sign. This many fill 30 m of paper. */
    private static final int MAX_TEXT_CHARS = 500_000;

    /** What is not counted as text: pictures in Base64, and the escaped bytes of commands. */
    private static final Pattern DATA = Pattern.compile("[A-Za-z0-9+/]{64,}+|\\\\x\\p{XDigit}{2}");

    private Markup() {}

    public static boolean reads(Source source) {
        return isEpos(source)
                || Format.of(source.mediaType()).filter(Format::isMarkup).isPresent();
    }

    public static Receipt read(Source source, int paperDots, Settings settings) throws DocumentException, IOException {
        if (isEpos(source)) {
            return epos(source).receipt(paperDots);
        }
        TextFile file = text(source, settings);
        Receipt receipt = Format.of(source.mediaType()).orElseThrow() == Format.MARKDOWN
                ? Markdown.read(file.text(), paperDots)
                : ReceiptLine.read(file.text(), paperDots);
        List<Message> warnings = Stream.concat(file.warningMessages().stream(), receipt.warningMessages().stream())
                .toList();
        return new Receipt(receipt.blocks(), Message.setOf(warnings), receipt.isVerbatim());
    }

    /** Whether a document is raw ESC/POS or holds some, so that only a printer that takes it may print it. */
    public static boolean needsRaw(Source source) {
        try {
            if (Format.of(source.mediaType()).equals(Optional.of(Format.RECEIPTLINE))) {
                return ReceiptLine.hasCommands(text(source, Settings.NONE).text());
            }
            return isEpos(source) ? epos(source).hasCommands() : source.isRaw();
        } catch (DocumentException | IOException unreadable) {
            // It prints on no printer, and rendering says why.
            return false;
        }
    }

    private static boolean isEpos(Source source) {
        return source.mediaType().equalsIgnoreCase(EposRequest.MEDIA_TYPE);
    }

    private static EposRequest epos(Source source) throws DocumentException, IOException {
        requireSmall(source);
        return EposRequest.parse(Files.readAllBytes(source.file()));
    }

    private static TextFile text(Source source, Settings settings) throws DocumentException, IOException {
        requireSmall(source);
        TextFile file = TextFile.read(source, settings);
        if (DATA.matcher(file.text()).replaceAll("").length() > MAX_TEXT_CHARS) {
            throw ReceiptBuilder.tooMuch(MessageCode.TOO_MANY_CHARACTERS, MAX_TEXT_CHARS);
        }
        return file;
    }

    private static void requireSmall(Source source) throws DocumentException, IOException {
        if (Files.size(source.file()) > MAX_BYTES) {
            throw new DocumentException(UNPRINTABLE, MessageCode.MARKUP_TOO_LARGE.with(MAX_BYTES >> 20));
        }
    }
}
