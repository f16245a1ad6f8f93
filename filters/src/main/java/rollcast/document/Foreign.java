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

/** Kinds of file that people try to print and Rollcast does not, known so that a refusal can name them. */
enum Foreign {
    HEIC("a HEIC picture", Way.PICTURE, "....ftyp(hei|hev|mif1(?!.{0,24}avif)|msf1)"),
    AVIF("an AVIF picture", Way.PICTURE, "....ftyp(avi|mif1)"),
    JPEG_2000("a JPEG 2000 picture", Way.PICTURE, "\\x00{3}\\x0CjP  |\\xFF\\x4F\\xFF\\x51"),
    OLD_OFFICE("a Word, Excel or PowerPoint file", Way.PDF, "\\xD0\\xCF\\x11\\xE0"),
    OPEN_DOCUMENT("an OpenDocument file", Way.PDF, "PK\\x03\\x04.{26}mimetypeapplication/vnd.oasis"),
    ZIP("a ZIP archive", Way.UNPACK, "PK\\x03\\x04|PK\\x05\\x06"),
    ARCHIVE("a packed archive", Way.UNPACK, "\\x1F\\x8B\\x08|7z\\xBC\\xAF|Rar!\\x1A|\\xFD7zXZ"),
    POSTSCRIPT("a PostScript file", Way.PDF, "\\x04?%!|\\xC5\\xD0\\xD3\\xC6"),
    PCL("a PCL print file", Way.PDF, "\\x1B%-12345X(?!.*%PDF-)|\\x1BE\\x1B[&*]"),
    RTF("an RTF file", Way.PDF, "\\{\\\\rtf"),
    SVG("an SVG drawing", Way.PDF, Way.MARKUP + "<(!doctype )?svg\\b"),
    HTML("an HTML page", Way.PDF, Way.MARKUP + "<((!doctype )?html\\b|(head|body|meta|div|table)(\\s*>|\\s[^>]*=))"),
    HTML_FRAGMENT(
            "a piece of HTML",
            Way.AS_TEXT,
            Way.MARKUP + Way.TAG + "|(?>[^\\x00\\x1B]{0,80}?" + Way.TAG + "){4}|\\s*<img\\s");

    private static final class Way {
        static final String PICTURE = "save it as a JPEG or a PNG";
        static final String PDF = "save it as a PDF";
        static final String AS_TEXT = "save it as a PDF, or send it as text/plain to print its source";
        static final String TAG =
                "</?(p|h[1-6]|span|b|i|u|a|em|strong|br|hr|ul|ol|li|img|pre|font|center|style|div|section|article|header|t[rdh])(\\s[^<>]{0,400}+)?/?>";
        static final String UNPACK = "unpack it and send what it holds";
        static final String MARKUP = "(?i)(\\xEF\\xBB\\xBF)?\\s*(<\\?xml[^>]*>\\s*)?(<!--[^>]*>\\s*)*";
    }

    private final String title;
    private final String advice;
    private final Pattern signature;

    Foreign(String title, String advice, String signature) {
        this.title = title;
        this.advice = advice;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    static Optional<Foreign> sniff(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(text).lookingAt())
                .findFirst();
    }

    DocumentException refusal(Path file) throws IOException {
        Optional<String> office = this == ZIP ? office(file) : Optional.empty();
        return new DocumentException(
                UNSUPPORTED,
                "The document is %s, which Rollcast does not print; %s."
                        .formatted(office.orElse(title), office.isPresent() ? Way.PDF : advice));
    }

    private static Optional<String> office(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            return zip.stream()
                    .map(entry -> switch (entry.getName()) {
                        case "word/document.xml" -> "a Word file";
                        case "xl/workbook.xml" -> "an Excel file";
                        case "ppt/presentation.xml" -> "a PowerPoint file";
                        default -> "";
                    })
                    .filter(name -> !name.isEmpty())
                    .findFirst();
        } catch (ZipException damaged) {
            return Optional.empty();
        }
    }
}
