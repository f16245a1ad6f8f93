package rollcast.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.jpeg2000.Jpeg2000Provider;
import rollcast.language.Language;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.render.DocumentText;
import rollcast.render.Pipeline;
import rollcast.setting.Settings;
import rollcast.status.Query;
import rollcast.status.ReplyReader;
import rollcast.status.StatusProtocol;

/** Each method feeds one parser and swallows only that parser's own refusal. */
final class Parsers {
    private static final Profiles PROFILES = Profiles.builtIn();
    static final Profile PROFILE = PROFILES.get(Profiles.DEFAULT_ID);

    private static final List<String> TILL_PRINTERS = List.of(
            "generic-80?",
            "epson-tm-t20?code-page=cp858&beep=buzzer",
            "generic-58?till-columns=48&code-page=utf-8",
            "qr23?code-page=gbk",
            "tl24-tspl?label=56x30mm");

    private static final int PAGES = 3;
    private static final int DOTS = 32;

    private Parsers() {}

    static void document(Format format, byte[] bytes) throws IOException {
        document(format.mediaType(), bytes);
    }

    static void document(String mediaType, byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", null), bytes);
        try (Document document = Document.open(new Source(file, mediaType), PROFILE)) {
            for (int number = 0; number < PAGES; number++) {
                Optional<Page> next = document.nextPage();
                if (next.isEmpty()) {
                    return;
                }
                Page page = next.get();
                page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), DOTS, DOTS);
            }
        } catch (DocumentException refusal) {
            requireWords(refusal);
        } finally {
            Files.delete(file);
        }
    }

    /** The input's length chooses the printer, so that jobs are passed on, shrunk and drawn for labels. */
    static void rawJob(byte[] bytes) throws IOException {
        String[] printer =
                TILL_PRINTERS.get(bytes.length % TILL_PRINTERS.size()).split("\\?", 2);
        job(Source.ESC_POS, bytes, PROFILES.get(printer[0]), Settings.fromQuery("max-length=1m&" + printer[1]));
    }

    /** On the narrow roll, where most has to be fitted. */
    static void receipt(String mediaType, byte[] bytes) throws IOException {
        job(mediaType, bytes, PROFILES.get("generic-58"), Settings.fromQuery("raw=allow&max-length=1m"));
    }

    private static void job(String mediaType, byte[] bytes, Profile profile, Settings settings) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", null), bytes);
        try {
            Source source = new Source(file, mediaType);
            DocumentText.of(source, profile, settings);
            Pipeline.render(List.of(source), profile, settings);
        } catch (DocumentException refusal) {
            requireWords(refusal);
        } finally {
            Files.delete(file);
        }
    }

    /** A printer refuses nothing. */
    static void virtualPrinter(byte[] bytes) {
        Printed.decode(PROFILE, bytes);
    }

    static void status(byte[] bytes) {
        StatusProtocol protocol = Language.of(PROFILE, Settings.NONE).status(false);
        ReplyReader reader = protocol.reader();
        List<Query> queries = protocol.queries();
        for (int i = 0; i < bytes.length; i++) {
            var unused = reader.accept(bytes[i], Optional.of(queries.get(i % queries.size())));
        }
    }

    static void jpeg2000(byte[] bytes) {
        ImageReader reader = new Jpeg2000Provider().createReaderInstance(null);
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)));
        try {
            reader.read(0);
        } catch (IOException refusal) {
            requireWords(refusal);
        }
    }

    private static void requireWords(Exception refusal) {
        if (refusal.getMessage() == null || refusal.getMessage().isBlank()) {
            throw new AssertionError("The refusal names no cause", refusal);
        }
    }
}
