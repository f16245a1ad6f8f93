package rollcast.status;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusTest {
    @Test
    void anyMixOfRepliesAndHandshakeIsSortedOut() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            List<Reply> said = new ArrayList<>();
            List<Reply> heard = new ArrayList<>();
            ReplyDecoder decoder = new ReplyDecoder();
            int handshakes = 0;
            for (int count = 0; count < 20; count++) {
                for (byte value : randomReply(random, said)) {
                    if (random.nextInt(4) == 0) {
                        decoder.accept((byte) (random.nextBoolean() ? 0x11 : 0x13))
                                .ifPresent(heard::add);
                        handshakes++;
                    }
                    decoder.accept(value).ifPresent(heard::add);
                }
            }
            assertThat(heard)
                    .filteredOn(reply -> !(reply instanceof Reply.Handshake))
                    .isEqualTo(said);
            assertThat(heard).hasSize(said.size() + handshakes);
        }
    }

    @Test
    void noiseNeverHidesTheNextStatusByte() {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            byte[] noise = new byte[random.nextInt(200)];
            random.nextBytes(noise);
            ReplyDecoder decoder = new ReplyDecoder();
            for (byte value : noise) {
                var unused = decoder.accept(value);
            }
            assertThat(decoder.accept((byte) 0x1A)).contains(new Reply.RealTime(0x1A));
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
        ReplyDecoder decoder = new ReplyDecoder();
        List<Reply> heard = new ArrayList<>();
        for (byte value : HexFormat.of().parseHex(hex)) {
            decoder.accept(value).ifPresent(heard::add);
        }
        assertThat(Status.HEALTHY.with((Reply.Frame) heard.get(0)).conditions()).hasToString(conditions);
    }

    private static byte[] randomReply(Random random, List<Reply> said) {
        int[] bits = random.ints(4, 0, 256).map(value -> value & 0x6F).toArray();
        switch (random.nextInt(5)) {
            case 0 -> {
                int first = (bits[0] & 0x6C) | 0x10;
                said.add(new Reply.Frame(first, bits[1], bits[2]));
                return new byte[] {(byte) first, (byte) bits[1], (byte) bits[2], (byte) bits[3]};
            }
            case 1 -> {
                int answer = (random.nextInt(256) & 0xEC) | 0x12;
                said.add(new Reply.RealTime(answer));
                return new byte[] {(byte) answer};
            }
            case 2 -> {
                said.add(new Reply.InBand(bits[0]));
                return new byte[] {(byte) bits[0]};
            }
            case 3 -> {
                String id = Marker.id(random.nextInt(Integer.MAX_VALUE));
                said.add(new Reply.ProcessId(id));
                return ("7\"" + id + "\0").getBytes(US_ASCII);
            }
            default -> {
                return "_TM-T20 \"7\"\0".getBytes(US_ASCII);
            }
        }
    }
}
