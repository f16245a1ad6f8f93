package rollcast.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Jobs are written in hex, with text in angle brackets. */
final class Papers {
    static final Profile PROFILE = new Profile("test", Settings.fromQuery("dots=384&blade-mm=0"));

    private Papers() {}

    static Printed print(String job) {
        String hex = Pattern.compile("<(.*?)>")
                .matcher(job)
                .replaceAll(text -> Matcher.quoteReplacement(
                        HexFormat.of().formatHex(text.group(1).getBytes(ISO_8859_1))));
        return Printed.decode(PROFILE, HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    static Bitmap paper(String job) {
        Printed printed = print(job);
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts()).hasSize(1);
        return printed.receipts().get(0).paper();
    }

    /** Left, top, width and height of the ink. */
    static String box(Bitmap paper) {
        Rectangle box = new Rectangle(0, 0, -1, -1);
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                if (paper.isInk(x, y)) {
                    box.add(new Rectangle(x, y, 1, 1));
                }
            }
        }
        return "%d %d %d %d".formatted(box.x, box.y, box.width, box.height);
    }
}
