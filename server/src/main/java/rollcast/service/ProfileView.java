package rollcast.service;

import java.util.List;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** A printer model as people and programs are shown it. */
public record ProfileView(String id, String model, int paperMm, int dots, int dpi, boolean cuts) {
    public static List<ProfileView> all(Profiles profiles) {
        return profiles.all().stream()
                .map(profile -> new ProfileView(
                        profile.id(),
                        profile.make() + " " + profile.model(),
                        profile.paperMm(),
                        profile.dots(),
                        profile.dpiAcross(),
                        profile.cutter() != Profile.Cutter.NONE))
                .toList();
    }
}
