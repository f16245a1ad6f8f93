package rollcast.profile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** Reads profiles from text: {@code [id]} opens one, and each {@code name = value} line after it states a fact. */
final class ProfileFile {
    private static final Pattern HEADING = Pattern.compile("\\[ ?([a-z0-9][a-z0-9.-]*) ?]");
    private static final Pattern FACT = Pattern.compile("([\\w-]+) ?= ?(.*)");
    private static final Pattern COMMENT = Pattern.compile("(^| )[#;].*");
    private static final Pattern SPACE = Pattern.compile("[\\h\\x{FEFF}]+");
    private static final String LIKE = "like";

    private record NumberedLine(int number, String text) {}

    private final String fileName;
    private final Map<String, Profile> known;

    private ProfileFile(String fileName, Map<String, Profile> known) {
        this.fileName = fileName;
        this.known = known;
    }

    /** A profile with a mistake is left out, with any earlier one of its id. {@code onFault} gets the id, or "". */
    static void read(
            String fileName, byte[] content, Map<String, Profile> into, BiConsumer<String, SettingException> onFault) {
        String[] texts = decode(content).split("\\R", -1);
        List<NumberedLine> lines = IntStream.range(0, texts.length)
                .mapToObj(i -> new NumberedLine(i + 1, bare(texts[i])))
                .filter(line -> !line.text().isEmpty())
                .toList();
        ProfileFile file = new ProfileFile(fileName, into);
        int start = 0;
        for (int end = 1; end <= lines.size(); end++) {
            if (end == lines.size() || lines.get(end).text().startsWith("[")) {
                Matcher heading = HEADING.matcher(lines.get(start).text().toLowerCase(Locale.ROOT));
                String id = heading.matches() ? heading.group(1) : "";
                try {
                    into.put(id, file.profile(id, lines.get(start), lines.subList(start + 1, end)));
                } catch (SettingException fault) {
                    into.remove(id);
                    onFault.accept(id, fault);
                }
                start = end;
            }
        }
    }

    private Profile profile(String id, NumberedLine heading, List<NumberedLine> lines) {
        if (id.isEmpty()) {
            throw fault(heading, "expected an id such as [my-printer], of letters, digits, dots and hyphens");
        }
        Map<String, String> stated = new HashMap<>();
        Settings inherited = Settings.NONE;
        for (NumberedLine line : lines) {
            Matcher fact = FACT.matcher(line.text());
            if (!fact.matches()) {
                throw fault(line, "expected name = value");
            }
            String name = fact.group(1).toLowerCase(Locale.ROOT);
            String value = fact.group(2);
            if (stated.put(name, value) != null) {
                throw fault(line, name + " is stated twice");
            }
            if (name.equals(LIKE)) {
                inherited = inheritance(line, value);
            } else {
                at(line, () -> new Settings(Map.of(name, value)).checked(Profile.FACTS));
            }
        }
        stated.remove(LIKE);
        Settings facts = new Settings(stated).over(inherited);
        return at(heading, () -> new Profile(id, facts));
    }

    /** What identifies a printer on USB stays with its own profile. */
    private Settings inheritance(NumberedLine line, String id) {
        Profile parent = known.get(id.toLowerCase(Locale.ROOT));
        if (parent == null) {
            throw fault(
                    line,
                    "there is no profile \"%s\" before this one; there are: %s"
                            .formatted(id, String.join(", ", known.keySet())));
        }
        return parent.facts().with(Profile.USB_IDS, "").with(Profile.USB_MODELS, "");
    }

    private <T> T at(NumberedLine line, Supplier<T> step) {
        try {
            return step.get();
        } catch (SettingException e) {
            throw fault(line, String.valueOf(e.getMessage()));
        }
    }

    private SettingException fault(NumberedLine line, String what) {
        return new SettingException("%s, line %d: %s".formatted(fileName, line.number(), what));
    }

    private static String bare(String line) {
        return COMMENT.matcher(SPACE.matcher(line).replaceAll(" "))
                .replaceFirst("")
                .strip();
    }

    /** A profile starts with an ASCII character, so a zero in its first two bytes shows UTF-16 that has no mark. */
    private static String decode(byte[] content) {
        int start = content.length < 2
                ? -1
                : Short.toUnsignedInt(ByteBuffer.wrap(content).getShort());
        if (start == 0xFEFF || start == 0xFFFE) {
            return new String(content, UTF_16);
        }
        if (start >= 0 && (content[0] == 0 || content[1] == 0)) {
            return new String(content, content[0] == 0 ? UTF_16BE : UTF_16LE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
        } catch (CharacterCodingException e) {
            return new String(content, Charset.forName("windows-1252"));
        }
    }
}
