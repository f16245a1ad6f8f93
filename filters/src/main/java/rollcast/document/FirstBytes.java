package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Optional;
import java.util.regex.Pattern;
import rollcast.document.input.FileInput;
import rollcast.document.text.TextEncoding;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** What the start of a file shows it to be. This is cheap and decodes nothing, so a file can be judged as it arrives. */
public final class FirstBytes {
    /**
     * ESC/POS has no signature. Tills begin with a reset, a status request or a common command, at most after some
     * text. Terminal colours ({@code ESC [}) and ISO 2022 ({@code ESC $}, {@code ESC (}) are not among these.
     */
    private static final Pattern TILL = Pattern.compile("\\x00*+(?:[^\\x00-\\x09\\x0B\\x0C\\x0E-\\x1F]*\\n)?[ -~\\t]*+"
            + "(?:\\x1B[@!*23=EGJMRadimpt-]|\\x1D[!(BHLVWabhkvw]|\\x1C[&.p]|\\x10[\\x04\\x14])");

    private final Source source;
    private final byte[] start;

    private FirstBytes(Source source, byte[] start) {
        this.source = source;
        this.start = start;
    }

    public static FirstBytes of(Source source) throws IOException {
        try (InputStream in = Files.newInputStream(source.file())) {
            return new FirstBytes(source, in.readNBytes(FileInput.SNIFFED_BYTES));
        }
    }

    /** The document as it was sent, or as ESC/POS if its sender gave no format and it is a till's. */
    public Source source() {
        return source.mediaType().equals(Format.SNIFFED) && isTill(start)
                ? new Source(source.file(), Source.ESC_POS, source.password())
                : source;
    }

    /** Throws if the document can never print. Formats that are not a {@link Format} pass. */
    public void requirePrintable() throws DocumentException, IOException {
        String type = source().mediaType();
        if (type.equals(Format.SNIFFED) || Format.of(type).isPresent()) {
            format();
        }
    }

    Format format() throws DocumentException, IOException {
        if (start.length == 0) {
            throw new DocumentException(BROKEN, MessageCode.DOCUMENT_EMPTY.with());
        }
        Optional<Format> found = Format.sniff(start);
        Optional<Format> claimed = Format.of(source.mediaType());
        Optional<Foreign> foreign = Foreign.sniff(start);
        boolean isText = found.equals(Optional.of(Format.TEXT));
        boolean sentAsText = claimed.equals(Optional.of(Format.TEXT));
        if (isText) {
            refuseBase64(
                    claimed.filter(format -> sentAsText || format.isMarkup()).isPresent());
            TextEncoding.declared(source.mediaType());
        }
        // Sent as text, a web page prints as its source, and control bytes as marks.
        if ((isText && claimed.filter(Format::isMarkup).isPresent())
                || (sentAsText && (isText || (found.isEmpty() && foreign.isEmpty())))) {
            return claimed.orElseThrow();
        }
        if (foreign.isPresent()) {
            throw foreign.get().refusal(source.file());
        }
        if (claimed.isPresent() && !claimed.equals(found)) {
            throw new DocumentException(BROKEN, mislabeled(claimed.get(), found));
        }
        return found.orElseThrow(() -> new DocumentException(UNSUPPORTED, MessageCode.UNKNOWN_FORMAT.with()));
    }

    private static Message mislabeled(Format claimed, Optional<Format> found) {
        return found.filter(format -> format != Format.TEXT)
                .map(format -> MessageCode.OTHER_FORMAT.with(claimed.title(), format.title()))
                .orElseGet(() -> (claimed.isMarkup() ? MessageCode.NOT_TEXT : MessageCode.NOT_THAT_FORMAT)
                        .with(claimed.title()));
    }

    /** Refuses a document in Base64. Many HTTP clients call any string text, so even as text, only Base64 of no known format prints. */
    private void refuseBase64(boolean sentAsText) throws DocumentException {
        Optional<byte[]> held = Base64Text.decode(start);
        if (held.isEmpty()) {
            return;
        }
        Optional<Message> refusal = isTill(held.get())
                ? Optional.of(MessageCode.ESCPOS_IN_BASE64.with())
                : Format.sniff(held.get())
                        .filter(format -> format != Format.TEXT)
                        .map(format -> MessageCode.FORMAT_IN_BASE64.with(format.title()));
        if (refusal.isPresent()) {
            throw new DocumentException(UNSUPPORTED, refusal.get());
        } else if (!sentAsText && start.length == FileInput.SNIFFED_BYTES) {
            throw new DocumentException(UNSUPPORTED, MessageCode.UNKNOWN_BASE64.with());
        }
    }

    private static boolean isTill(byte[] start) {
        return TILL.matcher(new String(start, ISO_8859_1)).lookingAt()
                && Format.sniff(start).filter(format -> format != Format.TEXT).isEmpty()
                && Foreign.sniff(start).isEmpty();
    }
}
