package rollcast.language;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.status.Marker;
import rollcast.status.Reply;
import rollcast.status.ReplyReader;
import rollcast.status.StatusProtocol;

class EscPosRepliesTest {
    static final StatusProtocol PROTOCOL =
            Language.of(Profiles.builtIn().get("generic-80"), Settings.NONE).status(false);

    @Test
    void anyMixOfRepliesAndHandshakeIsSortedOut() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            List<String> said = new ArrayList<>();
            List<Reply> heard = new ArrayList<>();
            ReplyReader reader = PROTOCOL.reader();
            for (int count = 0; count < 20; count++) {
                for (byte value : randomReply(random, said)) {
                    if (random.nextInt(4) == 0) {
                        assertThat(reader.accept((byte) (random.nextBoolean() ? 0x11 : 0x13), Optional.empty()))
                                .isEmpty();
                    }
                    reader.accept(value, Optional.empty()).ifPresent(heard::add);
                }
            }
            assertThat(heard)
                    .map(reply -> reply instanceof Reply.Numbered id
                            ? "" + id.number()
                            : reply.getClass().getSimpleName())
                    .isEqualTo(said);
        }
    }

    @Test
    void noiseNeverHidesTheNextStatusByte() {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            byte[] noise = new byte[random.nextInt(200)];
            random.nextBytes(noise);
            ReplyReader reader = PROTOCOL.reader();
            for (byte value : noise) {
                var unused = reader.accept(value, Optional.empty());
            }
            assertThat(reader.accept((byte) 0x1A, Optional.empty())).contains(new Reply.Answer());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1400000F, []",
        "3C08000F, [COVER_OPEN]",
        "5C00000F, [OFFLINE]",
        "1C000F0F, [PAPER_OUT]",
        "1400030F, [PAPER_LOW]",
        "1C08000F, [CUTTER_JAM]",
        "1C40000F, [OVERHEATED]",
        "1C20000F, [BROKEN]"
    })
    void aFrameNamesItsCause(String hex, String conditions) {
        ReplyReader reader = PROTOCOL.reader();
        for (byte value : HexFormat.of().parseHex(hex)) {
            var unused = reader.accept(value, Optional.empty());
        }
        assertThat(reader.status().conditions()).hasToString(conditions);
    }

    @ParameterizedTest
    @CsvSource({"16121212, []", "16161616, []", "1A161212, [COVER_OPEN]", "1212127E, [PAPER_OUT]", "1E1E1E1E, [OFFLINE]"
    })
    void theFourAnswersNameACause(String hex, String conditions) {
        ReplyReader reader = PROTOCOL.reader();
        byte[] answers = HexFormat.of().parseHex(hex);
        for (int i = 0; i < answers.length; i++) {
            var unused =
                    reader.accept(answers[i], Optional.of(PROTOCOL.queries().get(i)));
        }
        assertThat(reader.status().conditions()).hasToString(conditions);
    }

    private static byte[] randomReply(Random random, List<String> said) {
        int[] bits = random.ints(4, 0, 256).map(value -> value & 0x6F).toArray();
        switch (random.nextInt(5)) {
            case 0 -> {
                said.add("Report");
                return Bytes.bytes((bits[0] & 0x6C) | 0x10, bits[1], bits[2], bits[3]);
            }
            case 1 -> {
                said.add("Answer");
                return Bytes.bytes((random.nextInt(256) & 0xEC) | 0x12);
            }
            case 2 -> {
                said.add("Counted");
                return Bytes.bytes(bits[0]);
            }
            case 3 -> {
                int number = random.nextInt(Marker.NUMBERS);
                byte[] request =
                        PROTOCOL.numberedMarker().orElseThrow().request().apply(number);
                said.add("" + number);
                return ("7\"" + new String(request, 7, 4, US_ASCII) + "\0").getBytes(US_ASCII);
            }
            default -> {
                said.add("Noise");
                return "_TM-T20 \"7\"\0".getBytes(US_ASCII);
            }
        }
    }
}
