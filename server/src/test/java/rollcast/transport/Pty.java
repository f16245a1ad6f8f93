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
        Path log = Path.of(path + ".log");
        Process socat = new ProcessBuilder(Tools.require("socat"), "-d", "-d", "pty,link=" + path + modes, "stdio")
                .redirectError(log.toFile())
                .start();
        // The symlink may appear before the modes are set.
        Wait.patiently().until(() -> Files.readString(log).contains("starting data transfer loop"));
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
