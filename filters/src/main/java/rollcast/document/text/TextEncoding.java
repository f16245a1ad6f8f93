package rollcast.document.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.document.input.FileInput;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.typeset.Glyphs;

/**
 * The charset in which a text is read.
 *
 * @param warnings one, if the text does not seem to be in it
 */
public record TextEncoding(Charset charset, List<Message> warnings) {
    /** More than 100 m of text. */
    private static final int JUDGED_BYTES = 4 << 20;

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Pattern PARAMETER = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\";\\s]+)");

    /** Clients give these names without having looked at the file. */
    private static final Set<Charset> CLIENT_DEFAULTS = Set.of(US_ASCII, UTF_8);

    /** Whether the bytes are text. One random byte in nine is a control character, so only valid UTF-8 may have many. */
    public static boolean looksLikeText(byte[] start) {
        Charset charset = byMark(start).or(() -> byZeros(start)).orElse(ISO_8859_1);
        String text = new String(start, charset);
        long strays = text.chars()
                .filter(c -> (c < ' ' && "\t\n\r\f".indexOf(c) < 0) || Character.getType(c) == Character.PRIVATE_USE)
                .count();
        boolean padding = text.length() > 1 && text.chars().allMatch(c -> c >= 0xFF && c == text.charAt(0));
        // The last character may be cut in two.
        String utf8 = new String(start, UTF_8);
        boolean isUtf8 = utf8.lastIndexOf(Glyphs.UNKNOWN, utf8.length() - 2) < 0;
        return strays * (isUtf8 ? 3 : 40) <= text.length() && !padding;
    }

    public static TextEncoding of(Source source, Settings settings) throws DocumentException, IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(source.file())) {
            bytes = in.readNBytes(JUDGED_BYTES);
        }
        Optional<Charset> known = known(source, bytes, settings.get(PrintSettings.CHARSET));
        Charset charset = known.orElseGet(() -> isMostlyUtf8(bytes) ? UTF_8 : WINDOWS_1252);
        boolean fits = (known.isEmpty() && charset.equals(WINDOWS_1252))
                ? WesternText.makesSense(new String(bytes, charset))
                : isValid(bytes, charset);
        return new TextEncoding(charset, fits ? List.of() : List.of(MessageCode.CHARSET_DOUBTFUL.with(charset.name())));
    }

    /** The charset, if something states it. Valid UTF-8 overrides the setting, so that a printer that is set for its till still prints a phone's note. */
    private static Optional<Charset> known(Source source, byte[] bytes, Optional<Charset> set)
            throws DocumentException {
        byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, FileInput.SNIFFED_BYTES));
        Optional<Charset> marked = byMark(start);
        if (marked.isPresent()) {
            return marked;
        }
        return declared(source.mediaType())
                .filter(charset -> !CLIENT_DEFAULTS.contains(charset))
                .or(() -> byZeros(start))
                .or(() -> set.filter(
                        charset -> !isValid(bytes, UTF_8) || (isSevenBit(charset) && isValid(bytes, US_ASCII))))
                .map(charset -> charset.equals(UTF_16) ? byZeros(start).orElse(charset) : charset)
                .map(charset -> charset.equals(ISO_8859_1) ? WINDOWS_1252 : charset);
    }

    private static boolean isSevenBit(Charset charset) {
        return charset.name().startsWith("ISO-2022");
    }

    private static boolean isValid(byte[] bytes, Charset charset) {
        boolean isWhole = bytes.length < JUDGED_BYTES;
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(2 * bytes.length), isWhole)
                .isError();
    }

    public static Optional<Charset> declared(String mediaType) throws DocumentException {
        Matcher name = PARAMETER.matcher(mediaType);
        try {
            return name.find() ? Optional.of(Charset.forName(name.group(1))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            throw new DocumentException(UNSUPPORTED, MessageCode.UNKNOWN_CHARSET.with(name.group(1)), e);
        }
    }

    private static Optional<Charset> byMark(byte[] start) {
        String bytes = new String(start, ISO_8859_1);
        if (bytes.startsWith("\377\376\0\0") || bytes.startsWith("\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (bytes.startsWith("\377\376") || bytes.startsWith("\376\377")) {
            return Optional.of(UTF_16);
        }
        return bytes.startsWith("\357\273\277") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** In UTF-16, spaces, digits and Latin letters all have a zero in the same half. */
    private static Optional<Charset> byZeros(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        return start.length % 2 == 0 && most > 2 + start.length / 20 && most > 10 * Math.min(zeros[0], zeros[1])
                ? Optional.of(zeros[0] == most ? UTF_16BE : UTF_16LE)
                : Optional.empty();
    }

    /** A code page hardly ever forms a valid sequence by chance, so one bad byte does not outvote many good ones. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        return new String(bytes, UTF_8)
                        .chars()
                        .map(each -> each == Glyphs.UNKNOWN ? -1 : each > 0x7F ? 1 : 0)
                        .sum()
                >= 0;
    }
}
