package rollcast.cli;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "print", description = "Sends a file to a running server.")
final class PrintCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE")
    private Path file;

    @Option(names = "--server", paramLabel = "URL", description = "Default: http://localhost:8631")
    private URI server = URI.create("http://localhost:8631");

    @Option(names = "--printer", paramLabel = "NAME", description = "Default: the server's first printer.")
    private String printer = "";

    @Option(names = "--wait", description = "Wait for the job to end, and fail unless it printed.")
    private boolean wait;

    @Override
    public Integer call() throws IOException, InterruptedException {
        URI uri = server.resolve("/ipp/print/" + printer);
        IppPacket job;
        try (InputStream document = Files.newInputStream(file)) {
            var request = IppPacket.printJob(uri)
                    .putOperationAttributes(
                            Types.requestingUserName.of(System.getProperty("user.name")),
                            Types.jobName.of(String.valueOf(file.getFileName())));
            job = exchange(uri, request.build(), document);
        }
        int id = Objects.requireNonNull(job.getValue(Tag.jobAttributes, Types.jobId));
        while (wait && state(job).getCode() < JobState.canceled.getCode()) {
            Thread.sleep(100);
            job = exchange(uri, IppPacket.getJobAttributes(uri, id).build(), InputStream.nullInputStream());
        }
        String message = job.getString(Tag.jobAttributes, Types.jobStateMessage);
        spec.commandLine().getOut().printf("Job %d is %s. %s%n", id, state(job).getName(), message);
        return !wait || state(job).equals(JobState.completed) ? 0 : 1;
    }

    private static JobState state(IppPacket job) {
        return Objects.requireNonNull(job.getValue(Tag.jobAttributes, Types.jobState));
    }

    private IppPacket exchange(URI uri, IppPacket request, InputStream document) throws IOException {
        HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection();
        http.setDoOutput(true);
        http.setChunkedStreamingMode(0);
        http.setRequestProperty("Content-Type", "application/ipp");
        try (IppOutputStream out = new IppOutputStream(http.getOutputStream())) {
            out.write(request);
            document.transferTo(out);
        } catch (ConnectException e) {
            throw new IOException("no server answers at " + server + "; start one with: rollcast serve", e);
        }
        try (IppInputStream in = new IppInputStream(http.getInputStream())) {
            IppPacket response = in.readPacket();
            if (response.getCode() >= 0x0400) {
                throw new IOException(response.getString(Tag.operationAttributes, Types.statusMessage));
            }
            return response;
        }
    }
}
