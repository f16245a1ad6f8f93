package rollcast.escpos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks an ESC/POS printer for its model. Most clones do not tell. */
public final class ModelInquiry {
    /** Matches the model's name in a reply. Status reports may come before it. */
    private static final Pattern MODEL = Pattern.compile("_([ -~]{1,80})\\x00");

    private ModelInquiry() {}

    /** DLE EOT 1, which has no letter that could come out on paper. */
    public static byte[] greeting() {
        return new byte[] {0x10, 0x04, 1};
    }

    public static boolean answersGreeting(byte[] heard) {
        return new String(heard, ISO_8859_1).chars().anyMatch(each -> (each & 0x93) == 0x12);
    }

    /** GS I 67. It is only for a printer that has answered the greeting. */
    public static byte[] question() {
        return new byte[] {0x1D, 'I', 67};
    }

    public static Optional<String> model(byte[] heard) {
        Matcher answer = MODEL.matcher(new String(heard, ISO_8859_1));
        return answer.find() ? Optional.of(answer.group(1).strip()) : Optional.empty();
    }
}
