package rollcast;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import rollcast.message.HumanLanguage;

class BundlesTest {
    /** A value, or a tag that the page fills in. */
    static final Pattern PLACEHOLDER = Pattern.compile("(\\{\\d+|</?(?:a|b|bdi|code)>)");

    static Stream<Arguments> translations() {
        return Stream.of(
                        "../filters/src/main/resources/rollcast/message/messages",
                        "src/main/resources/rollcast/web/page")
                .flatMap(bundle -> Stream.of(HumanLanguage.values())
                        .map(language ->
                                Arguments.of(bundle, language == HumanLanguage.EN ? "" : "_" + language.tag())));
    }

    @ParameterizedTest
    @MethodSource("translations")
    void everyTranslationHasTheKeysAndPlaceholdersOfTheEnglish(String bundle, String suffix) throws IOException {
        Properties english = read(bundle);
        Properties translated = read(bundle + suffix);

        assertThat(translated.keySet()).containsExactlyInAnyOrderElementsOf(english.keySet());
        for (String key : english.stringPropertyNames()) {
            String pattern = translated.getProperty(key);
            assertThat(placeholders(pattern)).as(key).isEqualTo(placeholders(english.getProperty(key)));
            assertThat(pattern.replace("''", ""))
                    .as("%s: a lone apostrophe hides what follows it", key)
                    .doesNotContain("'");
            for (int count = 0; count <= 2; count++) {
                assertThat(MessageFormat.format(pattern, count, count, count, count, count, count))
                        .as(key)
                        .doesNotContain("{");
            }
        }
    }

    private static Set<String> placeholders(String pattern) {
        return PLACEHOLDER
                .matcher(pattern)
                .results()
                .map(found -> found.group(1))
                .collect(toSet());
    }

    private static Properties read(String name) throws IOException {
        try (Reader in = Files.newBufferedReader(Path.of(name + ".properties"))) {
            Properties properties = new Properties();
            properties.load(in);
            return properties;
        }
    }
}
