package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import rollcast.message.MessageCode;

/** Kinds of file that people try to print and Rollcast does not, known so that a refusal can name them. */
enum Foreign {
    HEIC(MessageCode.KIND_HEIC, MessageCode.SAVE_AS_PICTURE, "....ftyp(hei|hev|mif1(?!.{0,24}avif)|msf1)"),
    AVIF(MessageCode.KIND_AVIF, MessageCode.SAVE_AS_PICTURE, "....ftyp(avi|mif1)"),
    JPEG_2000(MessageCode.KIND_JPEG_2000, MessageCode.SAVE_AS_PICTURE, "\\x00{3}\\x0CjP  |\\xFF\\x4F\\xFF\\x51"),
    OLD_OFFICE(MessageCode.KIND_OLD_OFFICE, MessageCode.SAVE_AS_PDF, "\\xD0\\xCF\\x11\\xE0"),
    OPEN_DOCUMENT(
            MessageCode.KIND_OPEN_DOCUMENT, MessageCode.SAVE_AS_PDF, "PK\\x03\\x04.{26}mimetypeapplication/vnd.oasis"),
    ZIP(MessageCode.KIND_ZIP, MessageCode.UNPACK_IT, "PK\\x03\\x04|PK\\x05\\x06"),
    ARCHIVE(MessageCode.KIND_ARCHIVE, MessageCode.UNPACK_IT, "\\x1F\\x8B\\x08|7z\\xBC\\xAF|Rar!\\x1A|\\xFD7zXZ"),
    POSTSCRIPT(MessageCode.KIND_POSTSCRIPT, MessageCode.SAVE_AS_PDF, "\\x04?%!|\\xC5\\xD0\\xD3\\xC6"),
    PCL(MessageCode.KIND_PCL, MessageCode.SAVE_AS_PDF, "\\x1B%-12345X(?!.*%PDF-)|\\x1BE\\x1B[&*]"),
    RTF(MessageCode.KIND_RTF, MessageCode.SAVE_AS_PDF, "\\{\\\\rtf"),
    SVG(MessageCode.KIND_SVG, MessageCode.SAVE_AS_PDF, Html.MARKUP + "<(!doctype )?svg\\b"),
    HTML(
            MessageCode.KIND_HTML,
            MessageCode.SAVE_AS_PDF,
            Html.MARKUP + "<((!doctype )?html\\b|(head|body|meta|div|table)(\\s*>|\\s[^>]*=))"),
    HTML_FRAGMENT(
            MessageCode.KIND_HTML_FRAGMENT,
            MessageCode.SAVE_AS_PDF_OR_TEXT,
            Html.MARKUP + Html.TAG + "|(?>[^\\x00\\x1B]{0,80}?" + Html.TAG + "){4}|\\s*<img\\s");

    private static final class Html {

        static final String TAG =
                "</?(p|h[1-6]|span|b|i|u|a|em|strong|br|hr|ul|ol|li|img|pre|font|center|style|div|section|article|header|t[rdh])(\\s[^<>]{0,400}+)?/?>";

        static final String MARKUP = "(?i)(\\xEF\\xBB\\xBF)?\\s*(<\\?xml[^>]*>\\s*)?(<!--[^>]*>\\s*)*";
    }

    private final MessageCode title;
    private final MessageCode refusal;
    private final Pattern signature;

    Foreign(MessageCode title, MessageCode refusal, String signature) {
        this.title = title;
        this.refusal = refusal;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    static Optional<Foreign> sniff(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(text).lookingAt())
                .findFirst();
    }

    DocumentException refusal(Path file) throws IOException {
        Optional<MessageCode> office = this == ZIP ? office(file) : Optional.empty();
        return new DocumentException(
                UNSUPPORTED,
                (office.isPresent() ? MessageCode.SAVE_AS_PDF : refusal)
                        .with(office.orElse(title).with()));
    }

    private static Optional<MessageCode> office(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            return zip.stream()
                    .map(entry -> switch (entry.getName()) {
                        case "word/document.xml" -> MessageCode.KIND_WORD;
                        case "xl/workbook.xml" -> MessageCode.KIND_EXCEL;
                        case "ppt/presentation.xml" -> MessageCode.KIND_POWERPOINT;
                        default -> MessageCode.NONE;
                    })
                    .filter(kind -> kind != MessageCode.NONE)
                    .findFirst();
        } catch (ZipException damaged) {
            return Optional.empty();
        }
    }
}
