package rollcast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    /** The rows of the table of packages in the manual. A package may import only from the rows below its own. */
    static final List<List<String>> LAYERS = layers();

    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("rollcast");

    @Test
    void importsRunOneWay() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("rollcast."))
                        .filter(use -> !subject(use.getOriginClass()).equals(subject(use.getTargetClass())))
                        .filter(use -> row(use.getOriginClass()) >= row(use.getTargetClass()))
                        .map(use -> use.getDescription()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rollcast.layout", "rollcast.document"})
    void stagesAreInternal(String subject) {
        noClasses()
                .that()
                .resideOutsideOfPackage(subject + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(subject + ".*")
                .check(PRODUCT);
    }

    @Test
    void theLayoutCheckKnowsNothingOfHowAPageIsSet() {
        noClasses()
                .that()
                .resideInAPackage("rollcast.layout.check")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("rollcast.layout.reflow", "rollcast.layout.sideways", "rollcast.layout.paint")
                .check(PRODUCT);
    }

    @Test
    void filtersKnowNoSocketAndNoDatabase() {
        String[] filters = LAYERS.stream()
                .dropWhile(row -> !row.contains("render"))
                .flatMap(List::stream)
                .map(subject -> "rollcast." + subject + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(filters)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\..*|java\\.net\\.http\\..*|java\\..*Socket.*|java\\.net\\..*Connection")
                .check(PRODUCT);
    }

    @Test
    void noPrinterCommandIsSpelledInTheServer() throws IOException {
        Pattern prefix = Pattern.compile("(?i)\\\\0(20|33|34|35)|\\{0x1[0BCD],");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(
                            path -> path.toString().matches(".*/(device|spool|printer|raw|transport|worker)/.*java"))
                    .toList()) {
                assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern(prefix);
            }
        }
    }

    /** Two names are excepted, since both of their classes are public and cannot be renamed. */
    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info"))
                        .collect(groupingBy(name -> name, counting()))
                        .entrySet()
                        .stream()
                        .filter(uses -> uses.getValue() > 1))
                .containsExactlyInAnyOrder(entry("Preview", 2L), entry("Receipt", 2L));
    }

    @Test
    void everyPackageInTheManualExists() {
        assertThat(PRODUCT.stream().map(ArchitectureTest::subject).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        LAYERS.stream().flatMap(List::stream).toList());
    }

    private static List<List<String>> layers() {
        try {
            return Files.readAllLines(Path.of("../docs/dev/architecture.md")).stream()
                    .dropWhile(line -> !line.startsWith("| Packages"))
                    .takeWhile(line -> line.startsWith("|"))
                    .skip(2)
                    .map(row -> List.of(
                            row.split("\\|", -1)[1].replaceAll("[` ]", "").split(",", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String subject(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[1];
    }

    private static int row(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(row -> LAYERS.get(row).contains(subject(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(subject(type) + " has no row in docs/dev/architecture.md"));
    }
}
