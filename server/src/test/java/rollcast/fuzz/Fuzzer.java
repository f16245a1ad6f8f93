package rollcast.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What src/fuzz/run calls. Jazzer finds these methods by name, so the build needs none of it. */
public final class Fuzzer {
    private static Target target = Target.IPP;

    private Fuzzer() {}

    /** Writes each target's seeds and findings to a folder of its name, under the given one. */
    public static void main(String[] arguments) throws IOException {
        for (Target each : Target.values()) {
            Path corpus = Files.createDirectories(Path.of(arguments[0], each.id()));
            List<byte[]> seeds = each.seeds();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            }
            for (Path finding : each.findings()) {
                Files.write(corpus.resolve(finding.getFileName()), Files.readAllBytes(finding));
            }
        }
    }

    public static void fuzzerInitialize(String[] arguments) {
        target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        target.feed(bytes);
    }
}
