package rollcast.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class FuzzTest {
    private static final int MUTANTS = 150;

    @ParameterizedTest
    @EnumSource
    void seedsMutantsAndFindingsAreReadOrRefused(Target target) throws IOException {
        List<byte[]> seeds = target.seeds();
        seeds.forEach(seed -> assertSurvives(target, seed));
        Random random = new Random(1);
        for (int i = 0; i < MUTANTS; i++) {
            assertSurvives(target, mutant(seeds.get(i % seeds.size()), random));
        }
        for (Path finding : target.findings()) {
            assertDoesNotThrow(() -> target.feed(Files.readAllBytes(finding)), finding.toString());
        }
    }

    private static void assertSurvives(Target target, byte[] bytes) {
        assertDoesNotThrow(() -> target.feed(bytes), () -> HexFormat.of().formatHex(bytes));
    }

    private static byte[] mutant(byte[] seed, Random random) {
        byte[] bytes = Arrays.copyOf(seed, random.nextInt(8) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(bytes.length);
            bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] ^ (1 << random.nextInt(8)));
        }
        return bytes;
    }
}
