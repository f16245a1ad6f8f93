package rollcast;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
    private static final Path TOP = Path.of("..");
    private static final Path DOCS = TOP.resolve("docs");
    private static final Path ZIP_README = TOP.resolve("src/packages/README.md");
    private static final Pattern MENTION = Pattern.compile("docs/[\\w/-]+\\.md(#[\\w-]+)?");

    static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(TOP.resolve("README.md"), ZIP_README), files(DOCS, ".md").stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
        // The zip has its README at its top.
        Path folder = page.equals(ZIP_README) ? TOP : page.getParent();
        for (String link : links(page)) {
            assertLeadsSomewhere(page, folder, link.startsWith("#") ? page.getFileName() + link : link);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs", "docs/dev"})
    void theFirstPageOfAFolderLeadsToEveryOther(String name) throws IOException {
        Path folder = TOP.resolve(name);
        Path index = folder.resolve("README.md");
        assertThat(links(index))
                .containsAll(files(folder, ".md").stream()
                        .filter(page -> folder.equals(page.getParent()) && !page.equals(index))
                        .map(page -> page.getFileName().toString())
                        .toList());
    }

    @Test
    void everyPageThatTheSourceNamesIsThere() throws IOException {
        List<String> mentions = new ArrayList<>();
        for (String folder : List.of("filters/src", "server/src", "src", "ppd", "docker")) {
            for (Path source : files(TOP.resolve(folder), "")) {
                for (String mention : mentions(source)) {
                    assertLeadsSomewhere(source, TOP, mention);
                    mentions.add(mention);
                }
            }
        }
        assertThat(mentions).contains("docs/cups.md");
    }

    private static void assertLeadsSomewhere(Path source, Path folder, String link) throws IOException {
        String[] fileAndAnchor = link.split("#", 2);
        Path target = folder.resolve(fileAndAnchor[0]);
        assertThat(target).as("%s in %s", link, source).exists();
        if (fileAndAnchor.length > 1) {
            assertThat(nodes(target).filter(Heading.class::isInstance).map(ManualTest::anchor))
                    .as("%s in %s", link, source)
                    .containsOnlyOnce(fileAndAnchor[1]);
        }
    }

    /** Those that stay in the project, pictures included. */
    private static List<String> links(Path page) throws IOException {
        return nodes(page)
                .map(node -> node instanceof Link link
                        ? link.getDestination()
                        : node instanceof Image image ? image.getDestination() : "")
                .filter(link -> !link.isEmpty() && !link.contains("://"))
                .toList();
    }

    private static List<String> mentions(Path source) throws IOException {
        return MENTION.matcher(Files.readString(source, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** As GitHub makes it. */
    private static String anchor(Node heading) {
        return descendants(heading)
                .map(node -> node instanceof Text text
                        ? text.getLiteral()
                        : node instanceof Code code ? code.getLiteral() : "")
                .collect(joining())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d _-]", "")
                .replace(' ', '-');
    }

    private static Stream<Node> nodes(Path page) throws IOException {
        Parser parser =
                Parser.builder().extensions(List.of(TablesExtension.create())).build();
        return descendants(parser.parse(Files.readString(page)));
    }

    private static Stream<Node> descendants(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> file.toString().endsWith(ending))
                    .toList();
        }
    }
}
