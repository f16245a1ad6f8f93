package rollcast.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.HexFormat;
import java.util.List;

/** A shop's devices, as a program for a host that has their addresses. It writes a line for all that they hear. */
final class Neighbours {
    /** @param query in hex */
    record Responder(String address, int port, String query, String reply) {}

    /** It is in another subnet, so it hears only 255.255.255.255. It replies there, always to port 9000. */
    static final String FACTORY_XPRINTER = "192.168.123.100";

    private static final String EPSON_QUERY = "4550534f4e510300000000000000";
    private static final String EPSON_REPLY = "EPSONq\3\0\0\0\0\0\0\205\0\5\1\2\1";

    static final List<Responder> RESPONDERS = List.of(
            new Responder("10.9.0.11", 9000, "58503030303146494e44", "XP0001FOUND" + "\1".repeat(23)),
            new Responder("10.9.0.12", 1460, "4d503432303046494e44", "MP4200FOUND" + "\1".repeat(23) + "RP328\0\0"),
            new Responder("10.9.0.13", 3289, EPSON_QUERY, EPSON_REPLY + "TM-T88V" + "\0".repeat(121)),
            new Responder("10.9.0.14", 3289, EPSON_QUERY, EPSON_REPLY + "ET-2850\033[2J"),
            new Responder(
                    "10.9.0.15",
                    22222,
                    "5354525f424341535400000000000000" + "5251312e302e3000001c6431",
                    "STR_BCAST\0\0\0\0\0\0\0RS1.0.1" + "\0".repeat(0xCC - 23) + "TSP143IIILAN (STR_T-001)\0"),
            new Responder("10.9.0.16", 9000, "58503030303146494e44", "XP00"),
            new Responder(FACTORY_XPRINTER, 9000, "58503030303146494e44", "XP0001FOUND\0\1\2\3\4\5" + "\1".repeat(17)),
            new Responder("192.168.192.168", 3289, EPSON_QUERY, EPSON_REPLY + "TM-m30\0"));

    private Neighbours() {}

    /** The arguments are the addresses that take connections on port 9100. */
    public static void main(String[] addresses) throws IOException {
        for (Responder responder : RESPONDERS) {
            DatagramSocket ear = new DatagramSocket(null);
            ear.setReuseAddress(true);
            boolean isForeign = responder.address().equals(FACTORY_XPRINTER);
            ear.bind(new InetSocketAddress(isForeign ? "255.255.255.255" : "0.0.0.0", responder.port()));
            DatagramSocket mouth = new DatagramSocket(0, InetAddress.getByName(responder.address()));
            forEver(() -> {
                DatagramPacket packet = new DatagramPacket(new byte[100], 100);
                ear.receive(packet);
                if (packet.getAddress().getHostAddress().equals(FACTORY_XPRINTER)) {
                    return;
                }
                String heard = HexFormat.of().formatHex(packet.getData(), 0, packet.getLength());
                System.out.println(heard.equals(responder.query()) ? "query" : "unknown packet " + heard);
                if (heard.equals(responder.query())) {
                    byte[] reply = responder.reply().getBytes(ISO_8859_1);
                    SocketAddress to = isForeign ? ear.getLocalSocketAddress() : packet.getSocketAddress();
                    mouth.send(new DatagramPacket(reply, reply.length, to));
                }
            });
        }
        for (String address : addresses) {
            ServerSocket port = new ServerSocket(9100, 5, InetAddress.getByName(address));
            forEver(() -> {
                try (Socket call = port.accept()) {
                    System.out.println(address + " got " + call.getInputStream().readAllBytes().length + " bytes");
                }
            });
        }
        System.out.println("listening");
    }

    private interface Step {
        void run() throws IOException;
    }

    private static void forEver(Step step) {
        new Thread(() -> {
                    try {
                        while (true) {
                            step.run();
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .start();
    }
}
