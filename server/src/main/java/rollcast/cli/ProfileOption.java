package rollcast.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** {@code --profile}, with the {@code --state} whose folder may hold it. */
final class ProfileOption {
    @Option(
            names = "--profile",
            paramLabel = "ID",
            description = "The profile of the printer's model (default: ${DEFAULT-VALUE}).")
    private String id = Profiles.DEFAULT_ID;

    @Mixin
    private StateOption state;

    /** A built-in profile or one of the folder's. A mistake in any other profile does not matter here. */
    Profile load() {
        return Profiles.loadSound(state.folder().profiles(), fault -> {}).get(id);
    }
}
