package rollcast.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;

/** What a file is, for when its bytes and its name do not say. */
final class FormatOption {
    private static final String WORDS = "text, markdown, receiptline, escpos";

    /** It goes into a header, so it must be one line of ASCII. */
    private static final Pattern MEDIA_TYPE = Pattern.compile("[ -~]*/[ -~]*");

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description = "One of " + WORDS + ", or a media type (default: told from the file and its name).")
    private String given = Format.SNIFFED;

    String mediaTypeOf(Path file) {
        String word = given.strip().toLowerCase(Locale.ROOT);
        return switch (word) {
            case Format.SNIFFED -> Format.mediaTypeOf(file.toString());
            case "escpos", "esc/pos", "raw" -> Source.ESC_POS;
            default ->
                MEDIA_TYPE.matcher(word).matches()
                        ? given.strip()
                        : Arrays.stream(Format.values())
                                .filter(format -> Setting.keyword(format).equals(word))
                                .map(Format::mediaType)
                                .findFirst()
                                .orElseThrow(() -> new SettingException(
                                        "--format must be one of %s, or a media type such as image/png, not \"%s\""
                                                .formatted(WORDS, given)));
        };
    }
}
