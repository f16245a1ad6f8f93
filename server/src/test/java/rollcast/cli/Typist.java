package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcast.store.StateFolder;

/** Runs commands in this process. Even the fallback is the test's own server, never the default port. */
public final class Typist {
    public record Result(int exit, String out, String err) {
        public String ok() {
            assertThat(exit).as(out + err).isZero();
            return out;
        }

        public String failed(int code) {
            assertThat(exit).as(out + err).isEqualTo(code);
            return out + err;
        }

        public JsonNode json() throws IOException {
            return new ObjectMapper().readTree(ok());
        }
    }

    final Map<String, String> environment = new HashMap<>();
    final StringWriter err = new StringWriter();
    private final List<StateFolder> folders;
    private final URI fallback;

    public Typist(URI fallback, Path... folders) {
        this.fallback = fallback;
        this.folders = List.of(folders).stream().map(StateFolder::new).toList();
    }

    public Result run(String... words) {
        return pipe("", words);
    }

    Result pipe(String input, String... words) {
        return pipe(new ByteArrayInputStream(input.getBytes(UTF_8)), words);
    }

    Result pipe(InputStream input, String... words) {
        StringWriter out = new StringWriter();
        err.getBuffer().setLength(0);
        Shell shell = new Shell(environment, input, null, folders, fallback);
        int exit = Main.commandLine(shell, words)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words);
        return new Result(exit, out.toString(), err.toString());
    }
}
