package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.Host;
import rollcast.testing.ServerProcess;
import rollcast.testing.Wait;

/** Printers on a switch of namespaces, whose packets vanish for a while, as when the Wi-Fi fails. */
class OutageIT {
    private static final List<String> PRINTERS = List.of("mute", "idle");

    @TempDir
    Path folder;

    private Host pi;

    @Test
    void everyJobWaitsAndThenPrintsOnce() throws IOException {
        Path order = Files.writeString(folder.resolve("order.txt"), "Soup\n");
        Path received = folder.resolve("mute.bin");
        try (Host host = Host.alone(folder, "pi")) {
            pi = host;
            pi.addSwitch("10.9.0.1");
            pi.onSwitch("mute", "10.9.0.50")
                    .start("socat", "-d", "-d", "-u", "TCP-LISTEN:9100,fork", "OPEN:" + received + ",creat,append")
                    .await("listening");
            // It serves one connection at a time, and will not hear that the server has given up the first.
            Host.Program idle = emulator("idle", 51);
            Host.Program server = pi.start(command(
                            "serve",
                            "--no-dnssd",
                            "--printer=mute=10.9.0.50?status=none",
                            "--printer=idle=10.9.0.51?profile=generic-58"))
                    .await("test-page");
            for (String printer : PRINTERS) {
                rollcast("print", "-p", printer, "--wait", order.toString());
            }
            long oneOrder = Files.size(received);

            pi.run("ip", "link", "set", "mute", "nomaster");
            pi.run("ip", "link", "set", "idle", "nomaster");
            rollcast("print", "-p", "mute", order.toString());
            assertThat(server.await("mute: Cannot be reached").output()).doesNotContain("Job 3 completed");
            pi.run("ip", "link", "set", "mute", "master", "lan");
            server.await("idle: Nothing answers");
            rollcast("print", "-p", "idle", order.toString());
            pi.run("ip", "link", "set", "idle", "master", "lan");

            server.await("Job 3 completed").await("Job 4 completed");
            Wait.patiently().until(() -> receipts(idle) == 2);
            // Only the first job on a link needs a reset.
            assertThat(Files.size(received)).isBetween(2 * oneOrder - 2, 2 * oneOrder);
            assertThat(server.output()).doesNotContain("broke off");
        }
    }

    private Host.Program emulator(String name, int number) throws IOException {
        String paper = folder.resolve(name).toString();
        List<String> command = ServerProcess.command(
                "emulate", "--profile", "generic-58", "--answer-ms", "60", "--listen", "0.0.0.0", "--out", paper);
        return pi.onSwitch(name, "10.9.0." + number)
                .start(command.toArray(String[]::new))
                .await("Type an event");
    }

    private static long receipts(Host.Program emulator) throws IOException {
        return emulator.output().lines().filter(line -> line.contains(".png")).count();
    }

    private void rollcast(String... arguments) {
        pi.run(command(arguments));
    }

    private String[] command(String... arguments) {
        List<String> command = ServerProcess.command(arguments);
        command.addAll(List.of("--state", folder.resolve("state").toString()));
        return command.toArray(String[]::new);
    }
}
