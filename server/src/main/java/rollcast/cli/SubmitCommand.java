package rollcast.cli;

import java.io.IOException;
import picocli.CommandLine.Option;
import rollcast.cli.client.Client;
import rollcast.cli.client.Node;

/** A command that makes a job, and can follow it to its end. */
abstract class SubmitCommand extends ClientCommand {
    @Option(names = "--wait", description = "Show how the job goes, and fail unless it prints.")
    private boolean wait;

    /** Gives the new job. */
    abstract Node send(Client client) throws IOException;

    @Override
    public Integer call() throws IOException {
        Client client = client();
        Node job = send(client);
        String shown = "";
        while (wait && !job.is("ended")) {
            String line = JobCommands.summary(job);
            if (!line.equals(shown)) {
                err().println(line);
                shown = line;
            }
            job = poll(client, job);
        }
        show(job, JobCommands.summary(job));
        job.get("warnings").items().forEach(warning -> err().println("Warning: " + warning.text()));
        boolean failed = job.is("ended") && !job.text("state").equals("completed");
        return failed ? 1 : 0;
    }

    private static Node poll(Client client, Node job) throws IOException {
        try {
            return client.get("/jobs/" + Client.encoded(job.text("uuid")) + "?wait=true&timeout=1");
        } catch (IOException e) {
            throw new IOException(
                    "Job %d was accepted and may still print, so see \"rollcast jobs\" before you send it again. %s"
                            .formatted(job.number("id"), e.getMessage()),
                    e);
        }
    }
}
