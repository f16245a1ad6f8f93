package rollcast.cups;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import rollcast.profile.Profile;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** What a queue's PPD says: the printer, and the defaults that lpadmin has written into it. */
record QueuePpd(Profile profile, Map<String, String> defaults) {
    private static final Pattern PROFILE = Pattern.compile("(?m)^\\*RollcastProfile: *\"(.*)\"");
    private static final Pattern FACT = Pattern.compile("(?m)^\\*RollcastFact (\\S+): *\"(.*)\"");
    private static final Pattern DEFAULT = Pattern.compile("(?m)^\\*Default(\\S+): *(\\S+)");

    static QueuePpd of(String ppd) {
        String id = PROFILE.matcher(ppd)
                .results()
                .findFirst()
                .orElseThrow(
                        () -> new SettingException("The queue's PPD is not Rollcast's; make one with rollcast ppd."))
                .group(1);
        return new QueuePpd(new Profile(id, new Settings(pairs(FACT, ppd))), pairs(DEFAULT, ppd));
    }

    private static Map<String, String> pairs(Pattern line, String ppd) {
        Map<String, String> pairs = new HashMap<>();
        line.matcher(ppd).results().forEach(pair -> pairs.put(pair.group(1).toLowerCase(Locale.ROOT), pair.group(2)));
        return pairs;
    }
}
