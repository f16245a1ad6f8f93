package rollcast.transport;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The contract, for links whose device is played by a pseudo-terminal. */
public abstract class PtyContract extends LinkContract {
    @TempDir
    protected Path folder;

    protected Pty pty;

    protected abstract String modes();

    @BeforeEach
    protected void plugIn() throws IOException {
        pty = Pty.at(folder.resolve("printer"), modes());
    }

    @AfterEach
    @Override
    protected void hangUp() {
        if (pty != null) {
            pty.close();
        }
    }

    @Override
    protected void comeBack() throws IOException {
        plugIn();
    }

    @Override
    protected byte[] take(int byteCount) throws IOException {
        return pty.take(byteCount);
    }

    @Override
    protected byte[] speak(Link link) throws IOException {
        return pty.say(pattern(256));
    }
}
