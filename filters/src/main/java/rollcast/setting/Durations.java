package rollcast.setting;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time as people write it, in the web page's languages: 90s, 5 min, 1,5 Std., 1h 30m, 10分钟. */
final class Durations {
    private static final Pattern PART = Pattern.compile("\\G(\\d{1,6}(?:[.,]\\d{1,2})?)\\h*(\\p{L}+)\\.?\\h*");

    private static final Map<String, Integer> SECONDS_BY_UNIT = Map.of(
            "s|secs?|second[se]?|secondes|sek|sekunden?|seg|segundos?|detik|秒钟?", 1,
            "m|mins?|minute[sn]?|minutos?|menit|分钟?", 60,
            "h|hrs?|hours?|std|stunden?|horas?|heures?|jam|个?小时", 3600,
            "d|days?|tage?n?|d[ií]as?|j|jours?|hari|天", 86_400);

    private Durations() {}

    /** Parses a duration. Only 0 needs no unit. */
    static Optional<Duration> parse(String typed) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
        if (text.equals("0")) {
            return Optional.of(Duration.ZERO);
        }
        Duration sum = Duration.ZERO;
        Matcher part = PART.matcher(text);
        while (part.find()) {
            Optional<Integer> unitSeconds = SECONDS_BY_UNIT.entrySet().stream()
                    .filter(unit -> part.group(2).matches(unit.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (unitSeconds.isEmpty()) {
                break;
            }
            BigDecimal count = new BigDecimal(part.group(1).replace(',', '.'));
            sum = sum.plusMillis(count.movePointRight(3).longValue() * unitSeconds.get());
            if (part.end() == text.length()) {
                return Optional.of(sum);
            }
        }
        return Optional.empty();
    }
}
