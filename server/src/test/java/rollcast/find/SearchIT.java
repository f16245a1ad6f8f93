package rollcast.find;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.Host;
import rollcast.testing.ServerProcess;

/** Every search runs in namespaces, joined by a cable of their own. */
class SearchIT {
    @Test
    void findsPrintersByEveryMethodAndOnlyWhenAsked(@TempDir Path folder) throws IOException {
        try (Host pi = Host.alone(folder, "pi")) {
            Host shop = pi.neighbour("shop", "10.9.0.20", "10.9.0.1");
            Neighbours.RESPONDERS.forEach(
                    each -> shop.run("ip", "address", "add", each.address() + "/24", "dev", "lan"));
            shop.run("ip", "address", "add", "10.9.0.254/24", "dev", "lan");
            // As through a router, without which Linux may drop a packet from another subnet.
            pi.run("ip", "route", "add", "default", "dev", "lan");
            shop.startBus();
            shop.startAvahi();
            shop.start("avahi-publish", "-a", "-R", "laser.local", "10.9.0.20").await("Established");
            shop.start(
                            "avahi-publish",
                            "-s",
                            "-H",
                            "laser.local",
                            "Office",
                            "_pdl-datastream._tcp",
                            "9100",
                            "ty=LaserJet 400",
                            "pdl=application/postscript")
                    .await("Established");
            Host.Program devices = shop.start(
                            ServerProcess.command().get(0),
                            "-cp",
                            Path.of("target/test-classes").toAbsolutePath().toString(),
                            Neighbours.class.getName(),
                            "10.9.0.13",
                            "10.9.0.20",
                            "10.9.0.254")
                    .await("listening");
            String state = folder.resolve("state").toString();

            assertThat(found(pi, "--state", state)).isEmpty();
            Host.Program server = pi.start(ServerProcess.command("serve", "--listen", "127.0.0.1", "--state", state)
                            .toArray(String[]::new))
                    .await("test-page");
            pi.start("socat", "-d", "-d", "-u", "TCP-LISTEN:9100,bind=127.0.0.1,fork", "/dev/null")
                    .await("listening");
            assertThat(found(pi, "--state", state, "--network")).containsExactly("socket://127.0.0.1:9100  ");
            assertThat(devices.output()).doesNotContain("query", "got");
            server.stop();

            assertThat(found(pi, "--state", state, "--network"))
                    .containsExactly(
                            "socket://10.9.0.11:9100 Xprinter or similar ",
                            "socket://10.9.0.12:9100?profile=rongta-80 RP328 ",
                            "socket://10.9.0.13:9100?profile=epson-tm-t88 Epson TM-T88V ",
                            "socket://10.9.0.14:9100 Epson ET-2850 This is not a receipt printer",
                            "socket://10.9.0.15:9100 Star TSP143IIILAN The TSP100 series does not take ESC/POS",
                            "socket://10.9.0.20:9100 LaserJet 400 This is not a receipt printer",
                            "socket://10.9.0.254:9100  ",
                            "socket://192.168.123.100:9100 Xprinter or similar Its address does not belong to this"
                                    + " network. Set the printer to DHCP, as its manual says",
                            "socket://192.168.192.168:9100 Epson TM-m30 Its address does not belong to this network."
                                    + " Set the printer to DHCP, as its manual says");
            assertThat(devices.await("10.9.0.20 got 0 bytes").output())
                    .doesNotContain("unknown packet")
                    .doesNotContainPattern("got [1-9]");
        }
    }

    private static List<String> found(Host host, String... options) throws IOException {
        List<String> command = ServerProcess.command("devices", "--json");
        command.addAll(List.of(options));
        String output = host.run(command.toArray(String[]::new));
        List<String> found = new ArrayList<>();
        new ObjectMapper()
                .readTree(output.substring(output.indexOf('{')))
                .get("devices")
                .forEach(device -> {
                    if (device.get("kind").asText().equals("network")) {
                        found.add(String.join(
                                " ",
                                device.get("uri").asText(),
                                device.get("name").asText(),
                                device.get("problem").asText()));
                    }
                });
        return found;
    }
}
