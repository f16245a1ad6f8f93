package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import picocli.CommandLine.Option;
import rollcast.cli.client.Client;

/** A command that makes a job, and can follow it to its end. */
abstract class SubmitCommand extends ClientCommand {
    @Option(names = "--wait", description = "Show how the job goes, and fail unless it prints.")
    private boolean wait;

    /** Sends the job, and returns it. */
    abstract JsonNode send(Client client) throws IOException;

    @Override
    public Integer call() throws IOException {
        Client client = client();
        JsonNode job = send(client);
        String shown = "";
        while (wait && !job.path("ended").asBoolean()) {
            String line = JobCommands.summary(job);
            if (!line.equals(shown)) {
                err().println(line);
                shown = line;
            }
            job = poll(client, job);
        }
        show(job, JobCommands.summary(job));
        job.path("warnings").forEach(warning -> err().println("Warning: " + warning.asText()));
        boolean failed =
                job.path("ended").asBoolean() && !job.path("state").asText().equals("completed");
        return failed ? 1 : 0;
    }

    private static JsonNode poll(Client client, JsonNode job) throws IOException {
        try {
            return client.get("/jobs/" + Client.encoded(job.path("uuid").asText()) + "?wait=true&timeout=1");
        } catch (IOException e) {
            throw new IOException(
                    "Job %d was accepted and may still print, so see \"rollcast jobs\" before you send it again. %s"
                            .formatted(job.path("id").asInt(), e.getMessage()),
                    e);
        }
    }
}
