package rollcast.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import rollcast.emulator.Printed;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;

/**
 * A printer that knows few commands. Of any other it drops the first two bytes, and takes the rest as it comes, which
 * is how a picture becomes a metre of letters.
 *
 * @param known besides ESC @ and ESC J, such as "ESC *"
 */
public record PlainPrinter(Profile head, Set<String> known) {
    private static final String INTRODUCERS = "\020\022\033\034\035";
    private static final List<String> NAMES = List.of("DLE", "DC2", "ESC", "FS", "GS");

    /** The bytes that it acts on. */
    public byte[] understood(byte[] sent) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        String text = new String(sent, ISO_8859_1) + "\0".repeat(8);
        for (int at = 0; at < sent.length; ) {
            int introducer = INTRODUCERS.indexOf(text.charAt(at));
            String name = introducer < 0 ? "" : NAMES.get(introducer) + " " + text.charAt(at + 1);
            boolean knows = name.matches("|ESC @|ESC J") || known.contains(name);
            int length = knows ? Math.min(length(name, text, at), sent.length - at) : 2;
            if (knows) {
                kept.write(sent, at, length);
            }
            at += length;
        }
        return kept.toByteArray();
    }

    public Printed print(byte[] sent) {
        return Printed.decode(head, understood(sent));
    }

    private int length(String name, String text, int at) {
        return switch (name) {
            case "" -> 1;
            case "ESC J" -> 3;
            case "GS V" -> 4;
            case "ESC *" -> 5 + 3 * word(text, at + 3);
            case "GS v" -> 8 + word(text, at + 4) * word(text, at + 6);
            case "GS (" -> 5 + word(text, at + 3);
            case "DC2 V" -> 4 + head.dots() / 8 * word(text, at + 2);
            default -> 2;
        };
    }

    private static int word(String text, int at) {
        return text.charAt(at) + 256 * text.charAt(at + 1);
    }

    /** How many whole plus signs of the slip of samples stand at the paper's left edge. */
    public static int plusSigns(Bitmap paper) {
        int count = 0;
        for (int top = 0; top + 40 <= paper.height(); top++) {
            boolean whole = true;
            for (int dot = 0; dot < 40 * 40 && whole; dot++) {
                whole = paper.isInk(dot % 40, top + dot / 40) == (dot % 40 / 8 == 2 || dot / 40 / 8 == 2);
            }
            count += whole ? 1 : 0;
        }
        return count;
    }
}
