package rollcast.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;

/** The printer models that Rollcast knows. */
public final class Profiles {
    public static final String DEFAULT_ID = "generic-80";

    private static final Pattern MODEL_NAME = Pattern.compile("(?:^|;)\\s*(?:mdl|model):\\s*([^;]*)");

    /** Once it is loaded, it is replaced and never changed, since every thread reads it. */
    private volatile Map<String, Profile> byId = new LinkedHashMap<>();

    private final Map<String, String> faultsById = new HashMap<>();

    private Profiles() {}

    public static Profiles builtIn() {
        Profiles profiles = new Profiles();
        try (InputStream in = Objects.requireNonNull(Profiles.class.getResourceAsStream("built-in.profiles"))) {
            ProfileFile.read("built-in.profiles", in.readAllBytes(), profiles.byId, (id, fault) -> {
                throw fault;
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return profiles;
    }

    /** The built-in profiles, then those of each *.profile file in the order of their names. The folder may be missing. */
    public static Profiles load(Path folder) {
        return loadSound(folder, fault -> {
            throw new SettingException(fault);
        });
    }

    /**
     * Loads the profiles. A mistake does not throw: it goes to {@code onFault}, and to whoever then asks for that
     * profile.
     */
    public static Profiles loadSound(Path folder, Consumer<String> onFault) {
        Profiles profiles = builtIn();
        for (Path file : files(folder)) {
            try {
                ProfileFile.read(file.toString(), Files.readAllBytes(file), profiles.byId, (id, fault) -> {
                    String message = String.valueOf(fault.getMessage());
                    profiles.faultsById.put(id, message);
                    onFault.accept(message);
                });
            } catch (IOException e) {
                throw unreadable(file);
            }
        }
        return profiles;
    }

    /** Takes in a file that was written after the folder was loaded. */
    public synchronized void add(Path file) throws IOException {
        Map<String, Profile> all = new LinkedHashMap<>(byId);
        ProfileFile.read(file.toString(), Files.readAllBytes(file), all, (id, fault) -> {
            throw fault;
        });
        byId = all;
    }

    /** Hidden files are left out: editors and macOS put their own beside a user's. */
    private static List<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.profile"))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unreadable(folder);
        }
    }

    private static SettingException unreadable(Path path) {
        return new SettingException(path + " cannot be read; check its owner and permissions");
    }

    /**
     * The likely profile of a USB printer. Its model name counts first, since many models share an id. Of two profiles
     * that fit equally, the later one wins, which is the user's.
     *
     * @param vendorProductHex such as {@code 04b8:0e15}; may be empty
     * @param ieee1284Id such as {@code MFG:EPSON;MDL:TM-T20;}; may be empty
     */
    public Optional<Profile> suggest(String vendorProductHex, String ieee1284Id) {
        Matcher field = MODEL_NAME.matcher(ieee1284Id.toLowerCase(Locale.ROOT));
        String name = field.find() ? field.group(1) : "";
        String usbId = vendorProductHex.strip().toLowerCase(Locale.ROOT);
        return byId.values().stream()
                .filter(profile -> sharedLetters(profile, name) > 0)
                .reduce((a, b) -> sharedLetters(a, name) > sharedLetters(b, name) ? a : b)
                .or(() -> byId.values().stream()
                        .filter(profile ->
                                profile.facts().get(Profile.USB_IDS).contains(usbId) && !isSibling(profile, name))
                        .reduce((a, b) -> b));
    }

    /** Epson gives one id to thermal and impact models alike, so a TM- that is not listed gets no suggestion. */
    private static boolean isSibling(Profile profile, String modelName) {
        String family = modelName.substring(0, modelName.indexOf('-') + 1);
        List<String> models = profile.facts().get(Profile.USB_MODELS);
        return !family.isEmpty() && !models.isEmpty() && models.stream().allMatch(model -> model.startsWith(family));
    }

    private static int sharedLetters(Profile profile, String modelName) {
        return profile.facts().get(Profile.USB_MODELS).stream()
                .filter(modelName::startsWith)
                .mapToInt(String::length)
                .max()
                .orElse(0);
    }

    public Profile get(String id) {
        String key = id.strip().toLowerCase(Locale.ROOT);
        Profile profile = byId.get(key);
        if (profile == null) {
            throw new SettingException(
                    faultsById.containsKey(key)
                            ? MessageCode.PROFILE_FAULTY.with(faultsById.getOrDefault(key, ""))
                            : MessageCode.UNKNOWN_PROFILE.with(id, String.join(", ", byId.keySet())));
        }
        return profile;
    }

    public List<Profile> all() {
        return List.copyOf(byId.values());
    }
}
