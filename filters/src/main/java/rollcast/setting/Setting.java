package rollcast.setting;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;

/**
 * One setting, declared once for the command line, device URIs, IPP and the manual.
 *
 * @param defaultText the value that applies when none is given, as a person would write it
 * @param values what is accepted, in words that complete "it must be …"
 * @param parser gives nothing for text that is not accepted
 * @param choices every value, if there are only a few
 * @param effects what must be done again when a printer's value changes; nothing, if it is only looked up
 * @param travels whether a job keeps its first printer's value when it moves to a fallback
 */
public record Setting<T>(
        String name,
        String defaultText,
        String values,
        String help,
        Function<String, Optional<T>> parser,
        List<String> choices,
        Set<Effect> effects,
        Group group,
        boolean travels) {
    /** Its part of a printer's settings page. The label is {@code label.NAME} in the page's bundle, to be translated. */
    public enum Group {
        MAIN,
        PAPER,
        STOPS,
        TILLS,
        CONNECTION,
        OTHER
    }

    public enum Effect {
        /** The link to the printer is reopened. */
        LINK,
        /** The waiting jobs are rendered again. */
        RENDERING
    }

    private static final Pattern LENGTH = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,4})?) ?(mm|cm|m|in)?");

    public Setting(String name, String defaultText, String values, String help, Function<String, Optional<T>> parser) {
        this(name, defaultText, values, help, parser, List.of());
    }

    public Setting(
            String name,
            String defaultText,
            String values,
            String help,
            Function<String, Optional<T>> parser,
            List<String> choices) {
        this(name, defaultText, values, help, parser, choices, Set.of());
    }

    public Setting(
            String name,
            String defaultText,
            String values,
            String help,
            Function<String, Optional<T>> parser,
            List<String> choices,
            Set<Effect> effects) {
        this(name, defaultText, values, help, parser, choices, effects, Group.OTHER, false);
    }

    public Setting<T> affecting(Effect... what) {
        return new Setting<>(name, defaultText, values, help, parser, choices, Set.of(what), group, travels);
    }

    public Setting<T> in(Group part) {
        return new Setting<>(name, defaultText, values, help, parser, choices, effects, part, travels);
    }

    /** Makes a job keep this setting on a fallback. Settings for a printer's paper, head or cutter do not travel. */
    public Setting<T> traveling() {
        return new Setting<>(name, defaultText, values, help, parser, choices, effects, group, true);
    }

    public T parse(String text) {
        return parser.apply(text)
                .orElseThrow(() -> new SettingException(
                        MessageCode.BAD_VALUE.with(name, values, text).about(name)));
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> choice(String name, E byDefault, String help) {
        E[] all = byDefault.getDeclaringClass().getEnumConstants();
        List<String> words = Arrays.stream(all).map(Setting::keyword).toList();
        String values = "one of " + String.join(", ", words);
        return new Setting<>(
                name,
                keyword(byDefault),
                values,
                help,
                text -> Arrays.stream(all)
                        .filter(value -> keyword(value).equalsIgnoreCase(text.strip()))
                        .findFirst(),
                words);
    }

    /** Any of an enum's constants, with spaces or commas between them. */
    public static <E extends Enum<E>> Setting<Set<E>> several(String name, Class<E> type, String help) {
        Setting<E> one = choice(name, type.getEnumConstants()[0], help);
        return new Setting<>(name, "", one.values().replace("one of", "any of"), help, text -> {
            List<Optional<E>> words = Arrays.stream(text.split("[\\s,]+", -1))
                    .filter(word -> !word.isEmpty())
                    .map(one.parser())
                    .toList();
            return words.contains(Optional.<E>empty())
                    ? Optional.empty()
                    : Optional.of(words.stream().map(Optional::orElseThrow).collect(toUnmodifiableSet()));
        });
    }

    public static Setting<Integer> integer(String name, int byDefault, int min, int max, String help) {
        return new Setting<>(
                name,
                Integer.toString(byDefault),
                min + " to " + max,
                help,
                text -> Optional.of(text.strip())
                        .filter(digits -> digits.matches("-?\\d{1,9}"))
                        .map(Integer::valueOf)
                        .filter(value -> value >= min && value <= max));
    }

    /** A length in millimetres, written as a bare number or with a unit. */
    public static Setting<Double> lengthMm(String name, String defaultText, String min, String max, String help) {
        double minMm = millimetres(min).orElseThrow();
        double maxMm = millimetres(max).orElseThrow();
        return new Setting<>(
                name,
                defaultText,
                "a length from " + min + " to " + max,
                help,
                text -> millimetres(text).filter(mm -> mm >= minMm && mm <= maxMm));
    }

    public static Setting<Duration> duration(String name, String defaultText, String help) {
        return new Setting<>(name, defaultText, "a time such as 90s, 10m, 24h or 7d", help, Durations::parse);
    }

    public static Setting<String> text(String name, String defaultText, String help) {
        return new Setting<>(name, defaultText, "text", help, Optional::of);
    }

    /** How an enum constant is written in settings. */
    public static String keyword(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Turns a decimal comma into a point, as in 1,5 cm. A comma before three digits may group thousands, so it stays
     * and is refused.
     */
    static String withDecimalPoint(String text) {
        return text.replaceAll("(?<=\\d),(?=\\d{1,2}(?!\\d))", ".");
    }

    private static Optional<Double> millimetres(String text) {
        Matcher length = LENGTH.matcher(withDecimalPoint(text).strip().toLowerCase(Locale.ROOT));
        if (!length.matches()) {
            return Optional.empty();
        }
        double unitMm = switch (String.valueOf(length.group(2))) {
            case "cm" -> 10;
            case "m" -> 1000;
            case "in" -> 25.4;
            default -> 1;
        };
        return Optional.of(Double.parseDouble(length.group(1)) * unitMm);
    }
}
