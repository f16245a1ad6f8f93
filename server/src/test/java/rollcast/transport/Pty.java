package rollcast.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** A real pseudo-terminal behind a symlink, with the test at its far end. */
public record Pty(Path path, Process socat) implements AutoCloseable {
    /** The modes are socat's, such as ",rawer"; with none, the terminal edits and echoes lines */
    public static Pty at(Path path, String modes) throws IOException {
        Files.deleteIfExists(path);
        Process socat = new ProcessBuilder(Tools.require("socat"), "pty,link=" + path + modes, "stdio")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Wait.patiently().until(() -> Files.exists(path));
        return new Pty(path, socat);
    }

    public byte[] take(int byteCount) throws IOException {
        return socat.getInputStream().readNBytes(byteCount);
    }

    public byte[] say(byte... bytes) throws IOException {
        socat.getOutputStream().write(bytes);
        socat.getOutputStream().flush();
        return bytes;
    }

    @Override
    public void close() {
        socat.destroyForcibly().onExit().join();
    }
}
