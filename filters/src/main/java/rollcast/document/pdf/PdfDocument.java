package rollcast.document.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.PASSWORD;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.message.MessageCode;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** A PDF, read by PDFBox. */
public final class PdfDocument implements Document {
    /** The file is searched from its end, this many bytes at a time. */
    private static final int CHUNK_BYTES = 64 * 1024;

    private static final int LONGEST_MARKER_BYTES = 16;
    private static final Pattern MARKER = Pattern.compile("%%EOF|\\d\\s\\d{1,5}\\sobj\\b");

    static {
        FontMappers.set(new BundledFonts(FontMappers.instance()));
    }

    private final PDDocument pdf;
    private final PdfProducer producer;
    private final boolean fromCups;
    private final Settings settings;
    private final PageJoiner pages;

    private PdfDocument(PDDocument pdf, boolean fromCups, Settings settings) {
        this.pdf = pdf;
        this.producer = PdfProducer.of(pdf.getDocumentInformation());
        this.fromCups = fromCups;
        this.settings = settings;
        this.pages = new PageJoiner(this::page, pdf.getNumberOfPages(), producer, settings);
    }

    public static PdfDocument open(Path file, String password, Settings settings)
            throws DocumentException, IOException {
        if (isCutOff(file)) {
            throw new DocumentException(BROKEN, MessageCode.PDF_CUT_OFF.with());
        }
        try {
            return new PdfDocument(load(file, password), CupsSheet.isFromPdftopdf(file), settings);
        } catch (InvalidPasswordException e) {
            throw new DocumentException(
                    PASSWORD,
                    password.isEmpty() ? MessageCode.PDF_LOCKED.with() : MessageCode.PDF_PASSWORD_WRONG.with(),
                    e);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new DocumentException(BROKEN, MessageCode.PDF_DAMAGED.with(), e);
        }
    }

    private static PDDocument load(Path file, String password) throws DocumentException, IOException {
        PDDocument pdf = unlock(file, password);
        try {
            PdfForm.complete(pdf);
            return pdf;
        } catch (DocumentException | IOException | RuntimeException e) {
            pdf.close();
            throw e;
        }
    }

    /** Opens the file. A file that has only an owner's password opens without one, whatever was given. */
    private static PDDocument unlock(Path file, String password) throws IOException {
        try {
            return Loader.loadPDF(file.toFile(), password);
        } catch (InvalidPasswordException | IllegalArgumentException e) {
            return Loader.loadPDF(file.toFile());
        }
    }

    @Override
    public int declaredPages() {
        return pdf.getNumberOfPages();
    }

    @Override
    public Optional<Page> nextPage() throws DocumentException {
        return pages.next();
    }

    private PdfPage page(int index) throws DocumentException {
        try {
            boolean prints = settings.get(PrintSettings.PAGES).contains(index + 1);
            PageEdits edits =
                    prints ? PageEdits.restore(pdf.getPage(index), producer, fromCups, settings) : PageEdits.NONE;
            return new PdfPage(pdf, index, edits);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw PdfPage.damaged(index, e);
        }
    }

    @Override
    public void close() throws IOException {
        pdf.close();
    }

    /**
     * Whether the file is truncated. PDFBox would repair it, and print the half that arrived. A linearized or updated
     * file has earlier end markers too, so no object may follow the last one (ISO 32000-1, 7.5.5). Other bytes may: a
     * web shop often sends a whole page of HTML after its PDF.
     */
    private static boolean isCutOff(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            for (long end = in.length(); end > 0; end -= CHUNK_BYTES) {
                long start = Math.max(0, end - CHUNK_BYTES);
                byte[] bytes = new byte[(int) (Math.min(in.length(), end + LONGEST_MARKER_BYTES) - start)];
                in.seek(start);
                in.readFully(bytes);
                Optional<String> last = MARKER.matcher(new String(bytes, ISO_8859_1))
                        .results()
                        .map(MatchResult::group)
                        .reduce((first, second) -> second);
                if (last.isPresent()) {
                    return !last.get().equals("%%EOF");
                }
            }
            return true;
        }
    }
}
