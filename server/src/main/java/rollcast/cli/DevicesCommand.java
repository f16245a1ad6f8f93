package rollcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.cli.client.Node;
import rollcast.http.Json;
import rollcast.profile.Profiles;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

@Command(
        name = "devices",
        description = "Lists USB printers and serial ports, each with a device URI.",
        footer = "  rollcast devices --json")
final class DevicesCommand implements Callable<Integer>, NativeLibraries.User {
    private final Function<Profiles, Survey> survey;

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Writes the list as JSON.")
    private boolean json;

    @Mixin
    private StateOption stateOption;

    DevicesCommand() {
        this(Survey::take);
    }

    DevicesCommand(Function<Profiles, Survey> survey) {
        this.survey = survey;
    }

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(stateOption.folder());
    }

    @Override
    public Integer call() throws IOException {
        Survey found = survey.apply(Profiles.loadSound(stateOption.folder().profiles(), fault -> {}));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Node.parse(Json.write(found)).json());
            return 0;
        }
        found.devices().forEach(device -> show(device, new Terminal(out)));
        out.println(
                found.devices().isEmpty()
                        ? "No USB printer or serial port is found. A network printer is socket://HOST:9100."
                        : "To use one: rollcast add NAME 'URI'");
        found.problems().forEach(problem -> new Terminal(spec.commandLine().getErr()).say("rollcast: " + problem));
        return 0;
    }

    private static void show(Attached device, Terminal out) {
        boolean serial = device.kind().equals("serial");
        String unnamed = serial ? "Serial port" : "USB printer";
        out.say(device.name().isEmpty() ? unnamed : device.name());
        out.say("  " + device.uri());
        if (device.profile().isEmpty()) {
            out.say("  The model is not known. Add profile=generic-58 or profile=generic-80, by the paper's width.");
        }
        if (serial) {
            out.say("  Add baud and flow as the printer's self-test page shows them.");
        }
        if (!device.problem().isEmpty()) {
            out.say("  " + device.problem() + ".");
        }
        out.say("");
    }
}
