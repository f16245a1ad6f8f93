package rollcast.profile;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** Reads profiles from text: {@code [id]} opens one, and each {@code name = value} line after it states a fact. */
final class ProfileFile {
    private static final Pattern HEADING = Pattern.compile("\\[([a-z0-9][a-z0-9.-]*)]");
    private static final Pattern FACT = Pattern.compile("([\\w-]+)\\s*=\\s*(.*)");

    private ProfileFile() {}

    static void read(String fileName, String text, Map<String, Profile> into) {
        List<String> lines = text.lines().map(String::strip).toList();
        Profile profile = null;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            try {
                profile = apply(line, profile);
                into.put(profile.id(), profile);
            } catch (SettingException e) {
                throw new SettingException("%s, line %d: %s".formatted(fileName, i + 1, e.getMessage()));
            }
        }
    }

    private static Profile apply(String line, @Nullable Profile profile) {
        Matcher heading = HEADING.matcher(line);
        if (heading.matches()) {
            return new Profile(heading.group(1), Settings.NONE);
        }
        Matcher fact = FACT.matcher(line);
        if (profile == null || !fact.matches()) {
            throw new SettingException("expected [id] or, after it, name = value");
        }
        return new Profile(profile.id(), new Settings(Map.of(fact.group(1), fact.group(2))).over(profile.facts()));
    }
}
