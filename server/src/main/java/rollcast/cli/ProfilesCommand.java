package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import rollcast.http.Json;
import rollcast.profile.Profiles;
import rollcast.service.ProfileView;

@Command(
        name = "profiles",
        description = "Lists the profiles, one for each printer model. It needs no server.",
        footer = "  rollcast profiles | grep -i epson")
final class ProfilesCommand extends ClientCommand {
    @Override
    public Integer call() throws IOException {
        JsonNode profiles = options().url(shell()).isPresent() ? client().get("/profiles") : local();
        return showTable(
                profiles,
                "There are no profiles.",
                List.of("PROFILE", "MODEL", "PAPER", "DOTS", "DPI", "CUTS"),
                each -> List.of(
                        each.path("id").asText(),
                        each.path("model").asText(),
                        each.path("paperMm").asText() + " mm",
                        each.path("dots").asText(),
                        each.path("dpi").asText(),
                        each.path("cuts").asBoolean() ? "yes" : "no"));
    }

    private JsonNode local() throws IOException {
        Profiles profiles =
                Profiles.loadSound(options().folder(shell()).profiles(), fault -> err().println("rollcast: " + fault));
        return Json.tree(ProfileView.all(profiles));
    }
}
