package rollcast.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** Other programs, run to their end and timed. */
final class Commands {
    private Commands() {}

    /** What a CUPS driver must do before its first dot. */
    static double baselineMillis(Path pdf) throws IOException, InterruptedException {
        return run(
                "cupsfilter", "-p", "src/benchmark/baseline.ppd", "-m", "application/vnd.cups-raster", pdf.toString());
    }

    /** Gives the milliseconds that it took. */
    static double run(String... command) throws IOException, InterruptedException {
        long began = System.nanoTime();
        int exit = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
        return (System.nanoTime() - began) / 1e6;
    }
}
