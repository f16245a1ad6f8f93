package rollcast.follow;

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

/** A shop of namespaces on one switch, after a power cut in which the router has mixed up the addresses. */
class FollowIT {
    private static final String RECEIVER = "SYSTEM:timeout 1 cat >&2; echo HTTP/1.1 204 OK; echo";

    private record Emulator(Host host, Host.Program program) {
        long receipts() throws IOException {
            return program.output()
                    .lines()
                    .filter(line -> line.contains(".png"))
                    .count();
        }

        /** It then sends an ARP request, as a DHCP client does (RFC 5227). Else the test would wait for Linux to notice. */
        void moveTo(int number) throws IOException {
            leave();
            host.run("ip", "address", "add", "10.9.0." + number + "/24", "dev", "lan");
            host.run("sh", "-c", "echo | socat -u - UDP-SENDTO:10.9.0.1:9");
        }

        void leave() throws IOException {
            host.run("ip", "address", "flush", "dev", "lan");
            program.tell("power-cycle");
        }
    }

    @TempDir
    Path folder;

    private Host pi;

    @Test
    void everyJobComesOutOfItsOwnPrinter() throws IOException {
        Files.writeString(folder.resolve("order.txt"), "Soup\n");
        try (Host host = Host.alone(folder, "pi")) {
            pi = host;
            pi.addSwitch("10.9.0.1");
            Emulator till = emulator(50);
            Emulator kitchen = emulator(51);
            Emulator bar = emulator(52);
            Emulator door = emulator(53);
            Emulator spare = emulator(90);
            Host.Program notices = pi.start("socat", "-d", "-d", "TCP-LISTEN:8000,bind=127.0.0.1,fork", RECEIVER);
            Host.Program server = serve();

            // The door's printer is replaced. That comes first, since it takes half a minute to settle.
            rollcast("print", "-p", "door", "--wait", order());
            door.leave();
            spare.moveTo(53);
            rollcast("print", "-p", "door", order());
            for (String printer : List.of("till", "kitchen", "bar")) {
                rollcast("print", "-p", printer, "--wait", order());
            }

            // The till and the kitchen swap while their links are open, and the till has no job.
            // The bar moves while its link is closed.
            till.leave();
            kitchen.moveTo(50);
            till.moveTo(51);
            bar.moveTo(200);
            for (String printer : List.of("kitchen", "kitchen", "bar")) {
                rollcast("print", "-p", printer, order());
            }

            awaitReceipts(kitchen, 3);
            awaitReceipts(bar, 2);
            notices.await("till has moved from 10.9.0.50 to 10.9.0.51");
            server.await("door: Its address, 10.9.0.53, now belongs to another device");
            awaitReceipts(spare, 1);
            notices.await("door seems to have been replaced");
            assertThat(till.receipts()).isEqualTo(1);

            server.stop();
            serve();
            rollcast("print", "-p", "till", "--wait", order());
            awaitReceipts(till, 2);
            assertThat(kitchen.receipts()).isEqualTo(3);
            assertThat(pi.attempt(command("status")))
                    .contains("It has moved from 10.9.0.52 to 10.9.0.200", "It seems to have been replaced");
            String hardware =
                    bar.host().run("ip", "-brief", "link", "show", "lan").split(" +", -1)[2];
            assertThat(rollcast("devices", "--network"))
                    .contains("socket://10.9.0.200:9100\n  Hardware address: " + hardware
                            + "\n  It is already set up, as bar.");
        }
    }

    private Emulator emulator(int number) throws IOException {
        Host host = pi.onSwitch("printer" + number, "10.9.0." + number);
        String paper = folder.resolve("paper" + number).toString();
        List<String> command =
                ServerProcess.command("emulate", "--profile", "generic-80", "--listen", "0.0.0.0", "--out", paper);
        return new Emulator(host, host.start(command.toArray(String[]::new)).await("Type an event"));
    }

    private Host.Program serve() throws IOException {
        String notify = "notify=http://127.0.0.1:8000/";
        return pi.start(command(
                        "serve",
                        "--no-dnssd",
                        "--printer=till=10.9.0.50?" + notify,
                        "--printer=kitchen=10.9.0.51",
                        "--printer=bar=10.9.0.52?idle-link=release",
                        "--printer=door=10.9.0.53?" + notify))
                .await("test-page");
    }

    private String rollcast(String... arguments) {
        return pi.run(command(arguments));
    }

    private String[] command(String... arguments) {
        List<String> command = ServerProcess.command(arguments);
        command.addAll(List.of("--state", folder.resolve("state").toString()));
        return command.toArray(String[]::new);
    }

    private String order() {
        return folder.resolve("order.txt").toString();
    }

    private static void awaitReceipts(Emulator printer, int count) {
        Wait.patiently().untilAsserted(() -> assertThat(printer.receipts()).isEqualTo(count));
    }
}
