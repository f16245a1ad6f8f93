package rollcast.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class NoticeIT {
    private static final String JAR = "target/rollcast.jar";
    private static final Pattern PATH_IN_JAR = Pattern.compile("(META-INF|rollcast|profiles)/[\\w./-]*\\w");

    @Test
    void noticeListsTheLibrariesInTheJarAndNoOthers() throws IOException {
        List<Path> listed = Files.readAllLines(Path.of("../NOTICE")).stream()
                .filter(line -> line.startsWith("  - "))
                .map(line -> line.substring(4).split(":", 2))
                .map(name -> Path.of(name[0].replace('.', '/'), name[1]))
                .toList();
        // Maven keeps a library in GROUP/ARTIFACT/VERSION.
        List<Path> bundled =
                bundled().stream().map(jar -> jar.getParent().getParent()).toList();

        assertThat(bundled)
                .filteredOn(library -> listed.stream().noneMatch(library::endsWith))
                .as("not in NOTICE")
                .isEmpty();
        assertThat(listed)
                .filteredOn(name -> bundled.stream().noneMatch(library -> library.endsWith(name)))
                .as("not in the jar")
                .isEmpty();
    }

    @Test
    void theJarKeepsEveryLicenceAndNoticeOfItsLibraries() throws IOException {
        try (ZipFile jar = new ZipFile(JAR)) {
            assertThat(text(jar, "META-INF/licenses/NOTICE")).isEqualTo(Files.readString(Path.of("../NOTICE")));
            assertThat(text(jar, "META-INF/licenses/MIT.txt")).contains("Permission is hereby granted");
            for (Path path : bundled()) {
                try (ZipFile library = new ZipFile(path.toFile())) {
                    for (ZipEntry entry : Collections.list(library.entries())) {
                        String name = entry.getName();
                        if (name.matches(".*(LICENSE|NOTICE)[^/]*")) {
                            assertThat(text(jar, name))
                                    .as("%s of %s", name, path)
                                    .contains(text(library, name));
                        }
                    }
                }
            }
        }
    }

    @Test
    void noticeNamesEveryFontInTheJarAndNoPathThatIsMissing() throws IOException {
        String notice = Files.readString(Path.of("../NOTICE"));
        try (ZipFile jar = new ZipFile(JAR)) {
            List<String> names = jar.stream().map(ZipEntry::getName).toList();

            assertThat(names)
                    .filteredOn(name -> name.matches(".*\\.(ttf|otf|woff2?)"))
                    .map(name -> name.replaceAll(".*/|[-.][^/]*$", ""))
                    .isNotEmpty()
                    .allMatch(notice.replace(" ", "")::contains, "is in NOTICE");
            assertThat(PATH_IN_JAR.matcher(notice).results().map(MatchResult::group))
                    .isNotEmpty()
                    .allMatch(path -> names.stream().anyMatch(name -> name.startsWith(path)), "is in the jar");
        }
    }

    /** The libraries on the tests' class path whose files are in the jar. */
    private static List<Path> bundled() throws IOException {
        List<Path> found = new ArrayList<>();
        try (ZipFile jar = new ZipFile(JAR)) {
            for (String element : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                Path path = Path.of(element);
                if (element.endsWith(".jar") && !path.getFileName().toString().startsWith("rollcast")) {
                    try (ZipFile library = new ZipFile(element)) {
                        if (library.stream()
                                .filter(entry ->
                                        !entry.isDirectory() && !entry.getName().startsWith("META-INF"))
                                .anyMatch(entry -> jar.getEntry(entry.getName()) != null)) {
                            found.add(path);
                        }
                    }
                }
            }
        }
        return found;
    }

    private static String text(ZipFile zip, String name) throws IOException {
        assertThat(zip.getEntry(name)).as(name).isNotNull();
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
