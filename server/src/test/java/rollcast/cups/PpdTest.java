package rollcast.cups;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.testing.Tools;

class PpdTest {
    static final Profiles PROFILES = Profiles.builtIn();

    @Test
    void theCommittedFilesAreThoseOfTheProfiles() throws Exception {
        try (Stream<Path> files = Files.list(Path.of("../ppd"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".ppd")))
                    .hasSize(10)
                    .allSatisfy(file -> {
                        String id = file.getFileName().toString().replace(".ppd", "");
                        assertThat(file)
                                .as("./rollcast ppd --profile %1$s > ppd/%1$s.ppd", id)
                                .hasContent(Ppd.of(PROFILES.get(id)));
                    });
        }
    }

    @Test
    void everyProfilePassesCupstestppdAndIsReadBack(@TempDir Path folder) throws Exception {
        List<Profile> profiles = new ArrayList<>(PROFILES.all());
        profiles.add(new Profile(
                "own", new Settings(Map.of("make", "佳博", "model", "\"Café\"\n*x (2)".repeat(40), "dots", "432"))));
        for (Profile profile : profiles) {
            Path file = Files.writeString(folder.resolve(profile.id() + ".ppd"), Ppd.of(profile));
            // The filter is not installed on this machine.
            assertThat(Tools.run(Tools.require("cupstestppd"), "-I", "filters", file))
                    .contains("PASS")
                    .doesNotContain("WARN");
            assertThat(QueuePpd.of(Ppd.of(profile)).profile().facts().given())
                    .usingRecursiveComparison()
                    .ignoringFields("make", "model", "usb-ids", "usb-models")
                    .isEqualTo(profile.facts().given());
        }
    }

    @Test
    void onlyWhatThePrinterCanDoIsOffered() {
        assertThat(defaults("generic-80")).containsKeys("fit", "dither", "darkness", "cut", "drawer");
        assertThat(defaults("generic-58")).containsKey("drawer").doesNotContainKey("cut");
        assertThat(defaults("kmp22")).containsKey("cut").doesNotContainKey("drawer");
    }

    @Test
    void thePrinterCollatesSoThatCupsMakesNoCopies() {
        assertThat(defaults("generic-58")).containsEntry("collate", "True");
    }

    @Test
    void optionsAreSplitAsCupsQuotesThem() {
        assertThat(JobOptions.parse("a=x\\ cut=none b='1 2'  C=\"it's\" col={x={y=1 fit=width} z=2} n=a{b landscape"))
                .isEqualTo(Map.of(
                        "a", "x cut=none",
                        "b", "1 2",
                        "c", "it's",
                        "col", "{x={y=1 fit=width} z=2}",
                        "n", "a{b",
                        "landscape", "true"));
    }

    private static Map<String, String> defaults(String id) {
        return QueuePpd.of(Ppd.of(PROFILES.get(id))).defaults();
    }
}
