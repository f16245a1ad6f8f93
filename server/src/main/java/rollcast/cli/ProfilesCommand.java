package rollcast.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import rollcast.cli.client.Node;
import rollcast.profile.Profiles;
import rollcast.service.ProfileView;

@Command(
        name = "profiles",
        description = "Lists the profiles, one for each printer model. It needs no server.",
        footer = "  rollcast profiles | grep -i epson")
final class ProfilesCommand extends ClientCommand {
    @Override
    public Integer call() throws IOException {
        Node profiles = options().url(shell()).isPresent() ? client().get("/profiles") : local();
        return showTable(
                profiles,
                "There are no profiles.",
                List.of("PROFILE", "MODEL", "PAPER", "DOTS", "DPI", "CUTS"),
                each -> List.of(
                        each.text("id"),
                        each.text("model"),
                        each.text("paperMm") + " mm",
                        each.text("dots"),
                        each.text("dpi"),
                        each.is("cuts") ? "yes" : "no"));
    }

    private Node local() throws IOException {
        Profiles profiles =
                Profiles.loadSound(options().folder(shell()).profiles(), fault -> err().println("rollcast: " + fault));
        return Node.ofView(ProfileView.all(profiles));
    }
}
