package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rollcast.cli.client.Client;
import rollcast.language.SampleSlip;

@Command(
        name = "calibrate",
        description = "Prints a slip of numbered samples, asks which look right, and makes that the printer's profile.",
        footer = {"  rollcast calibrate till", "  printf '1\\n7\\n0\\n' | rollcast calibrate till"})
final class CalibrateCommand extends ClientCommand {
    @Mixin
    private PrinterOption printer;

    @Override
    public Integer call() throws IOException {
        Client client = client();
        JsonNode chosen = client.printer(printer.name());
        String path = Client.pathOf(chosen);
        client.send("POST", path + "/samples");
        err().println("A slip of samples is on its way to "
                + chosen.path("name").asText() + ". Stray letters on it do no harm.");
        if (PrinterCommands.isStoppedOrPaused(chosen)) {
            err().println("It waits, since the printer says: "
                    + chosen.path("message").asText());
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(shell().in(), UTF_8));
        int picture = ask(
                in,
                "Which is the first whole, black plus sign?",
                SampleSlip.PICTURES.stream().map(SampleSlip.Picture::number).toList(),
                true);
        int width = ask(
                in,
                "Which is the last arrow that has both its ends on one line?",
                SampleSlip.WIDTHS.stream().map(SampleSlip.Width::number).toList(),
                false);
        int cut = ask(
                in,
                "Below which number was the paper first cut?",
                SampleSlip.CUTS.stream().map(SampleSlip.Cut::number).toList(),
                true);
        JsonNode now =
                client.send("PUT", path + "/calibration", Map.of("picture", picture, "width", width, "cut", cut));
        return show(
                now,
                "%1$s is now %2$s. Try it with: rollcast test-page %1$s --wait"
                        .formatted(now.path("name").asText(), now.path("model").asText()));
    }

    private int ask(BufferedReader in, String question, List<Integer> numbers, boolean orNone) throws IOException {
        String range = numbers.get(0) + " to " + numbers.get(numbers.size() - 1) + (orNone ? ", or 0 for none" : "");
        err().println(question + " (" + range + ")");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            int number = line.strip().matches("\\d{1,2}") ? Integer.parseInt(line.strip()) : -1;
            if (numbers.contains(number) || (orNone && number == 0)) {
                return number;
            }
            err().println("Type " + range + ".");
        }
        throw new IOException("The question was not answered, so the printer is as it was.");
    }
}
