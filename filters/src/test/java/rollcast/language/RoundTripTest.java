package rollcast.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.emulator.Printed;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

/** Every built-in profile against the virtual printer. */
class RoundTripTest {
    static Stream<String> ids() {
        return Profiles.builtIn().all().stream().map(Profile::id);
    }

    @ParameterizedTest
    @MethodSource("ids")
    void aPictureComesOutDotForDot(String id) {
        Profile profile = Profiles.builtIn().get(id);
        Language language = Language.of(profile, Settings.fromQuery("darkness=80"));
        Bitmap dots = lines(profile.dots());
        Printed printed = Printed.decode(
                profile,
                bytes(
                        language.flush(),
                        language.reset(),
                        language.setup(),
                        language.picture(dots),
                        language.cut(),
                        language.drawer()));
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts().stream().flatMap(receipt -> inkedRows(receipt.paper())))
                .containsExactlyElementsOf(inkedRows(dots).toList());
        if (profile.dialect() == Profile.Dialect.ESCPOS) {
            assertThat(printed.receipts().get(0).paper().trimmed()).isEqualTo(dots.trimmed());
        }
    }

    @ParameterizedTest
    @MethodSource("ids")
    void theFlushOutlastsTheLargestCommand(String id) {
        Profile profile = Profiles.builtIn().get(id);
        Language language = Language.of(profile, Settings.NONE);
        Bitmap dots = new Bitmap(profile.dots(), 600);
        IntStream.range(0, dots.height()).forEach(y -> dots.ink(dots.width() - 1, y));
        int flushBytes = bytes(language.flush()).length;
        assertThat(language.picture(dots)).allMatch(command -> command.bytes().length <= flushBytes);
        assertThat(language.flush()).allMatch(command -> command.bytes().length <= 1024);
    }

    /** Like lines of text. Dots come in pairs, which spell no command however they are packed, so none is added. */
    private static Bitmap lines(int width) {
        Random random = new Random(1);
        Bitmap dots = new Bitmap(width, 900);
        for (int top = 0; top < 800; top += 62 + 2 * random.nextInt(10)) {
            int right = top == 0 ? width : 8 + 2 * random.nextInt(width / 2 - 4);
            for (int y = top; y < top + 60; y += 2) {
                for (int x = 0; x < right; x += 2) {
                    if (random.nextBoolean()) {
                        for (int corner = 0; corner < 4; corner++) {
                            dots.ink(x + corner % 2, y + corner / 2);
                        }
                    }
                }
            }
        }
        return dots;
    }

    private static Stream<String> inkedRows(Bitmap dots) {
        return IntStream.range(0, dots.height())
                .filter(y -> dots.inkedBytes(y) > 0)
                .mapToObj(y -> Arrays.toString(dots.row(y)));
    }

    @SafeVarargs
    private static byte[] bytes(List<Command>... parts) {
        byte[] whole = {};
        for (List<Command> part : parts) {
            whole = Bytes.join(
                    whole, Bytes.join(part.stream().map(Command::bytes).toArray(byte[][]::new)));
        }
        return whole;
    }
}
