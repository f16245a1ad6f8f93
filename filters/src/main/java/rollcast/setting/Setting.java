package rollcast.setting;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One setting, declared once for the command line, device URIs, IPP and the manual.
 *
 * @param defaultText the value that applies when none is given, as a person would write it
 * @param values what is accepted, in words that complete "it must be …"
 * @param parser gives nothing for text that is not accepted
 */
public record Setting<T>(
        String name, String defaultText, String values, String help, Function<String, Optional<T>> parser) {
    private static final Pattern LENGTH = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,4})?) ?(mm|cm|m|in)?");

    public T parse(String text) {
        return parser.apply(text)
                .orElseThrow(() -> new SettingException("%s must be %s, not \"%s\"".formatted(name, values, text)));
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> choice(String name, E byDefault, String help) {
        E[] all = byDefault.getDeclaringClass().getEnumConstants();
        String values = Arrays.stream(all).map(Setting::keyword).collect(joining(", ", "one of ", ""));
        return new Setting<>(
                name,
                keyword(byDefault),
                values,
                help,
                text -> Arrays.stream(all)
                        .filter(value -> keyword(value).equalsIgnoreCase(text.strip()))
                        .findFirst());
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

    public static Setting<String> text(String name, String defaultText, String help) {
        return new Setting<>(name, defaultText, "text", help, Optional::of);
    }

    /** How an enum constant is written in settings. */
    public static String keyword(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Optional<Double> millimetres(String text) {
        Matcher length = LENGTH.matcher(text.strip().toLowerCase(Locale.ROOT));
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
