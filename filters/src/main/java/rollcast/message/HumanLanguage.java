package rollcast.message;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A language that Rollcast speaks to people. Every {@link Bundle} has a file for each. */
public enum HumanLanguage {
    EN,
    ES,
    PT,
    DE,
    FR,
    ID,
    /** Chinese, in simplified characters. */
    ZH;

    /** The language of a tag such as {@code pt-BR}, whatever its region or script. */
    public static Optional<HumanLanguage> of(String tag) {
        String primary = tag.strip().split("[-_]", 2)[0];
        return Stream.of(values())
                .filter(language -> language.name().equalsIgnoreCase(primary))
                .findFirst();
    }

    /** The BCP 47 tag, such as {@code pt}. */
    public String tag() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Locale locale() {
        return Locale.forLanguageTag(tag());
    }
}
