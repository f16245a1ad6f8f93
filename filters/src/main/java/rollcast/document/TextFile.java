package rollcast.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rollcast.document.text.TextEncoding;
import rollcast.message.Message;
import rollcast.setting.Settings;

/** The whole of a document that is written in markup, in any charset that plain text may have. */
public record TextFile(String text, Set<Message> warningMessages) {
    public TextFile(String text, List<String> warnings) {
        this(text, Message.ofTexts(warnings));
    }

    public List<String> warnings() {
        return Message.texts(warningMessages);
    }

    public static TextFile read(Source source, Settings settings) throws DocumentException, IOException {
        FirstBytes.of(source).requirePrintable();
        TextEncoding encoding = TextEncoding.of(source, settings);
        String text = new String(Files.readAllBytes(source.file()), encoding.charset());
        return new TextFile(text.startsWith("\uFEFF") ? text.substring(1) : text, Message.setOf(encoding.warnings()));
    }

    /** The start of a document that is plain text or markup. Empty for any other kind. */
    public static Optional<String> start(Source source, Settings settings, int maxBytes)
            throws DocumentException, IOException {
        Format format = FirstBytes.of(source).format();
        if (format != Format.TEXT && !format.isMarkup()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(source.file())) {
            return Optional.of(new String(
                    in.readNBytes(maxBytes), TextEncoding.of(source, settings).charset()));
        }
    }
}
