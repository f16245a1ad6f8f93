package rollcast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may import only those in the rows below its own. */
    static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("server"),
            List.of("ipp", "web", "api", "raw", "emulate", "dnssd", "cups"),
            List.of("http", "service"),
            List.of("device", "worker", "access"),
            List.of("spool"),
            List.of("printer"),
            List.of("store", "transport", "status"),
            List.of("render"),
            List.of("halftone", "language", "emulator"),
            List.of("layout"),
            List.of("barcode"),
            List.of("document"),
            List.of("profile", "picture", "escpos"),
            List.of("setting"),
            List.of("jpeg2000"));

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

    private static String subject(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[1];
    }

    private static int row(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(row -> LAYERS.get(row).contains(subject(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(subject(type) + " has no place in LAYERS"));
    }
}
