package rollcast.setting;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size of one label, without its backing paper. */
public record Label(double widthMm, double lengthMm) {
    private static final Pattern SIZE = Pattern.compile("([\\d.]+) ?(mm|cm|in|) ?[x×] ?([\\d.]+) ?(mm|cm|in|)");
    private static final Function<String, Optional<Double>> SIDE =
            Setting.lengthMm("side", "10mm", "10mm", "500mm", "").parser();

    /** Reads {@code 56x30mm}. A width with no unit has that of the length. */
    static Optional<Label> parse(String text) {
        Matcher size = SIZE.matcher(Setting.withDecimalPoint(text).strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            return Optional.empty();
        }
        String widthUnit = size.group(size.group(2).isEmpty() ? 4 : 2);
        return SIDE.apply(size.group(1) + widthUnit)
                .flatMap(width -> SIDE.apply(size.group(3) + size.group(4)).map(length -> new Label(width, length)));
    }
}
