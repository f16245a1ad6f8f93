package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Programs from outside the project. */
public final class Tools {
    private Tools() {}

    public record Result(int exit, String output) {}

    /** Returns the program's path. A missing one skips the test, or fails it in CI. */
    public static String require(String name) {
        if (Boolean.getBoolean("fast")) {
            abort("the fast check uses no system tools");
        }
        String path = System.getenv("PATH") + File.pathSeparator + "/usr/sbin" + File.pathSeparator + "/sbin";
        return Arrays.stream(path.split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .map(Path::toString)
                .orElseGet(() -> skip(name + " is not installed"));
    }

    /** Skips the test and says so, or fails it in CI. */
    public static String skip(String why) {
        String test = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().matches("rollcast\\..*(Test|IT)"))
                        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .findFirst()
                        .orElse("a test"));
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(test + " cannot run: " + why);
        }
        System.err.println("SKIPPED " + test + ": " + why);
        return abort(why);
    }

    /** Runs a command that must succeed, and returns what it wrote. */
    public static String run(Object... command) {
        Result result = attempt(command);
        assertThat(result.exit())
                .as("%s%n%s", List.of(command), result.output())
                .isZero();
        return result.output();
    }

    public static Result attempt(Object... command) {
        return attempt(
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList()));
    }

    public static Result attempt(ProcessBuilder command) {
        try {
            Path log = Files.createTempFile("rollcast-tool", ".log");
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                boolean ended = process.waitFor(3, TimeUnit.MINUTES);
                String output = new String(Files.readAllBytes(log), UTF_8);
                assertThat(ended).as("%s ends%n%s", command.command(), output).isTrue();
                return new Result(process.exitValue(), output);
            } finally {
                process.destroyForcibly();
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** A wrapper for a command, under which that folder is a 16 MB tmpfs that only its own mount namespace has. */
    public static List<String> onSmallDisk(Path state) {
        List<String> wrapper = List.of(
                require("unshare"),
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=16m none \"$0\" && exec \"$@\"",
                state.toString());
        if (attempt(Stream.concat(wrapper.stream(), Stream.of("true")).toArray())
                        .exit()
                != 0) {
            skip("unshare cannot make a mount namespace here");
        }
        return wrapper;
    }
}
