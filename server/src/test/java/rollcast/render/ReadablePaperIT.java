package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.testing.Reading;
import rollcast.testing.Samples;
import rollcast.testing.Tools;

/**
 * Prints the samples and reads the paper. To add a case, put a document in filters/src/test/samples, and beside it a
 * JSON file such as {@code {"menu.pdf": {"text": "Tomato soup 4.50", "codes": []}}}.
 */
@Isolated("It takes both cores")
@Execution(CONCURRENT)
class ReadablePaperIT {
    record Expected(String text, List<String> codes) {}

    /** Words and amounts. Anything shorter is found by chance. */
    private static final Pattern TOKEN = Pattern.compile("[a-z]{3,}|[0-9]+\\.[0-9]{2}");

    /** A label stays in one piece, and a table keeps its columns down to 6 pt. */
    private static final List<String> KEPT_SMALL = List.of(
            "label-4x6.pdf on generic-58", "stock-landscape.pdf on generic-80", "order-writer.pdf on generic-80");

    /** These show a receipt for 80 mm paper. It stays whole on 58 mm, at 6 pt, and its words must still be read. */
    private static final Pattern RECEIPT_ON_NARROWER_ROLL =
            Pattern.compile("(receipt-(80|3276mm|pale)|exif-rotated|transparent).* on generic-58");

    /** A5 is the narrowest office page. */
    private static final double OFFICE_WIDTH_MM = 145;

    /** More cases at once would only share the cores, and fill the heap. */
    private static final Semaphore CORES =
            new Semaphore(Math.min(4, Runtime.getRuntime().availableProcessors()));

    static Stream<Arguments> cases() throws IOException {
        Map<String, Expected> cases = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Samples.path("."), "*.json")) {
            for (Path file : files) {
                cases.putAll(
                        new ObjectMapper().readValue(file.toFile(), new TypeReference<Map<String, Expected>>() {}));
            }
        }
        return cases.entrySet().stream()
                .flatMap(entry -> Stream.of("generic-80", "generic-58")
                        .map(profile -> Arguments.of(entry.getKey(), profile, Named.of("expected", entry.getValue()))));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("cases")
    void comesOutReadable(String name, String profileId, Expected expected, @TempDir Path folder) throws Exception {
        Tools.require("tesseract");
        Tools.require("zbarimg");
        Source source = new Source(Samples.path(name), name.endsWith(".txt") ? "text/plain" : Format.SNIFFED);
        CORES.acquire();
        try {
            check(source, Profiles.builtIn().get(profileId), expected, folder);
        } finally {
            CORES.release();
        }
    }

    private static void check(Source source, Profile profile, Expected expected, Path folder)
            throws DocumentException, IOException {
        Printout printout = Pipeline.render(List.of(source), profile, Settings.NONE);
        Bitmap paper = paper(printout, profile);
        Reading reading = Reading.of(paper, folder);

        assertThat(printout.warnings()).isEmpty();
        List<String> wanted = tokens(expected.text());
        List<String> missed = new ArrayList<>(wanted);
        reading.words().forEach(word -> tokens(word.text()).forEach(missed::remove));
        double dotMm = 25.4 / profile.dpiAcross();
        double[] heightsMm = reading.words().stream()
                .filter(word -> tokens(word.text()).stream().anyMatch(wanted::contains))
                .mapToDouble(word -> word.heightDots() * dotMm)
                .sorted()
                .toArray();
        double limitMm = limitMm(source, profile);
        String what = source.file().getFileName() + " on " + profile.id();
        assertThat(heightsMm).as("%s: words read", what).isNotEmpty();
        assertSoftly(softly -> {
            softly.assertThat(1 - (double) missed.size() / wanted.size())
                    .as("%s: share of words, without %s", what, missed)
                    .isGreaterThanOrEqualTo(KEPT_SMALL.contains(what) ? 0.9 : 0.95);
            softly.assertThat(heightsMm[heightsMm.length / 2])
                    .as("%s: median word height in mm", what)
                    .isGreaterThanOrEqualTo(
                            KEPT_SMALL.contains(what)
                                            || RECEIPT_ON_NARROWER_ROLL
                                                    .matcher(what)
                                                    .matches()
                                    ? 1.45
                                    : 1.8);
            softly.assertThat(reading.codes()).as("%s: codes", what).containsAll(expected.codes());
            softly.assertThat(paper.height() * dotMm)
                    .as("%s: length in mm", what)
                    .isLessThanOrEqualTo(limitMm);
        });
    }

    static Bitmap paper(Printout printout, Profile profile) {
        Printed printed = Printed.decode(profile, printout.bytes());
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts()).hasSize(1);
        return printed.receipts().get(0).paper();
    }

    /** A receipt that is set again for 58 mm paper may take as much of it as an office page. */
    private static double limitMm(Source source, Profile profile) throws DocumentException, IOException {
        if (profile.id().equals("generic-58")) {
            return 400;
        }
        try (Document document = Document.open(source)) {
            return document.nextPage().orElseThrow().widthMm() < OFFICE_WIDTH_MM ? 190 : 260;
        }
    }

    private static List<String> tokens(String text) {
        return TOKEN.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
