package rollcast.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import rollcast.setting.SettingException;

/** The printer models that Rollcast knows. */
public final class Profiles {
    public static final String DEFAULT_ID = "generic-80";

    private final Map<String, Profile> byId = new LinkedHashMap<>();

    private Profiles() {}

    public static Profiles builtIn() {
        Profiles profiles = new Profiles();
        try (InputStream in = Objects.requireNonNull(Profiles.class.getResourceAsStream("built-in.profiles"))) {
            ProfileFile.read("built-in.profiles", new String(in.readAllBytes(), UTF_8), profiles.byId);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return profiles;
    }

    public Profile get(String id) {
        Profile profile = byId.get(id.strip().toLowerCase(Locale.ROOT));
        if (profile == null) {
            throw new SettingException(
                    "there is no profile \"%s\"; there are: %s".formatted(id, String.join(", ", byId.keySet())));
        }
        return profile;
    }

    public List<Profile> all() {
        return List.copyOf(byId.values());
    }
}
