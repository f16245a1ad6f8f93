package rollcast.dnssd;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static javax.jmdns.impl.constants.DNSRecordClass.CLASS_IN;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import javax.jmdns.impl.DNSIncoming;
import javax.jmdns.impl.DNSOutgoing;
import javax.jmdns.impl.DNSQuestion;
import javax.jmdns.impl.DNSRecord;
import javax.jmdns.impl.JmDNSImpl;
import javax.jmdns.impl.constants.DNSConstants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.transport.Network;

/** Announces on one network from inside this process. It builds on JmDNS's inner classes, so the version matters. */
final class JmdnsResponder implements MdnsResponder {
    private static final Logger LOG = LoggerFactory.getLogger(JmdnsResponder.class);
    private static final int RESPONSE = DNSConstants.FLAGS_QR_RESPONSE | DNSConstants.FLAGS_AA;
    private static final int ONE_SHOT_TTL_SECONDS = 10;

    /** An answer waits for a random time in this range, since others may answer too (RFC 6762, 6). */
    private static final int MIN_DELAY_MILLIS = 20;

    private static final int MAX_DELAY_MILLIS = 120;

    private final List<JmdnsService> services = new CopyOnWriteArrayList<>();
    private final Network network;
    private final Runnable onConflict;
    private final JmDNSImpl dns;

    JmdnsResponder(Network network, String hostLabel, Runnable onConflict) throws IOException {
        this.network = network;
        this.onConflict = onConflict;
        // An address that has a name spares JmDNS a reverse look-up.
        dns = new JmDNSImpl(
                InetAddress.getByAddress(hostLabel, network.address().getAddress()), hostLabel) {
            @Override
            public void startResponder(DNSIncoming query, InetAddress address, int port) {
                respondToQuery(query);
                if (!services.isEmpty()) {

                    CompletableFuture.delayedExecutor(
                                    ThreadLocalRandom.current().nextInt(MIN_DELAY_MILLIS, MAX_DELAY_MILLIS),
                                    MILLISECONDS,
                                    Runnable::run)
                            .execute(() -> answer(query, new InetSocketAddress(address, port)));
                }
            }
        };
    }

    @Override
    public String host() throws IOException {
        if (dns.isCanceled()) {
            throw new IOException("JmDNS lost its socket on " + network.literal());
        }
        return dns.getHostName().replaceAll("\\.$", "");
    }

    /** JmDNS garbles characters of four bytes, and may take a backslash for an escape. */
    @Override
    public String encodable(String name) {
        return name.replaceAll("[^\\x{0}-\\x{FFFF}]", "").replace('\\', '/');
    }

    @Override
    public Registration publish(ServiceInstance service) throws IOException {
        List<JmdnsService> byType = service.endpoints().stream()
                .map(endpoint -> new JmdnsService(service, endpoint, onConflict))
                .toList();
        services.addAll(byType);
        for (JmdnsService ofType : byType) {
            dns.registerService(ofType);
        }
        Registration entry = new Registration() {
            @Override
            public boolean hasConflict() {
                return byType.stream().anyMatch(JmdnsService::hasConflict);
            }

            @Override
            public void withdraw() {
                byType.forEach(JmdnsResponder.this::withdraw);
            }
        };
        if (entry.hasConflict()) {
            onConflict.run();
        }
        return entry;
    }

    /**
     * Drops the service and says goodbye. JmDNS's own way blocks for seconds, and says goodbye for names that it never
     * won.
     */
    private synchronized void withdraw(JmdnsService service) {
        services.remove(service);
        dns.getServices().values().removeIf(each -> each == service);
        send(new QueryResponse(service.records(dns.getLocalHost(), 0), List.of()), () -> new DNSOutgoing(RESPONSE));
    }

    /**
     * Sends the answers. JmDNS gives the querier's address for a QU question or a one-shot query, and else the group's.
     */
    private synchronized void answer(DNSIncoming query, InetSocketAddress querier) {
        boolean oneShot = querier.getPort() != DNSConstants.MDNS_PORT;
        boolean isOnLink =
                network.contains(querier.getAddress()) || querier.getAddress().isLinkLocalAddress();
        if (oneShot && !isOnLink) {
            // A unicast query from another link is ignored (RFC 6762, 5.5).
            return;
        }
        QueryResponse response =
                QueryResponse.to(query, records(oneShot ? ONE_SHOT_TTL_SECONDS : DNSConstants.DNS_TTL));
        send(response, () -> {
            DNSOutgoing packet = new DNSOutgoing(RESPONSE, !oneShot);
            if (isOnLink) {
                packet.setDestination(querier);
            }
            if (oneShot) {
                echoQuery(query, response, packet);
            }
            return packet;
        });
    }

    /** Repeats the id and the questions, which an ordinary resolver expects (RFC 6762, 6.7). */
    private static void echoQuery(DNSIncoming query, QueryResponse response, DNSOutgoing packet) throws IOException {
        packet.setId(query.getId());
        for (DNSQuestion question : query.getQuestions()) {
            String name = response.answers().stream()
                    .filter(record -> QueryResponse.isAnswerTo(record, question))
                    .map(DNSRecord::getName)
                    .findFirst()
                    .orElse(question.getName());
            packet.addQuestion(DNSQuestion.newQuestion(name, question.getRecordType(), CLASS_IN, false));
        }
    }

    private List<DNSRecord> records(int ttlSeconds) {
        List<DNSRecord> records = new ArrayList<>();
        services.stream()
                .filter(service -> !service.isProbing())
                .forEach(service -> records.addAll(service.records(dns.getLocalHost(), ttlSeconds)));
        if (!dns.isProbing()) {
            for (DNSRecord address : dns.getLocalHost().answers(CLASS_IN, true, ttlSeconds)) {
                records.addAll(List.of(address, new NsecRecord(address)));
            }
            for (String type :
                    services.stream().map(JmdnsService::getType).distinct().toList()) {
                records.add(new DNSRecord.Pointer("_services._dns-sd._udp.local.", CLASS_IN, false, ttlSeconds, type));
            }
        }
        return records;
    }

    private interface PacketFactory {
        DNSOutgoing next() throws IOException;
    }

    private void send(QueryResponse response, PacketFactory packets) {
        if (response.answers().isEmpty()) {
            return;
        }
        List<DNSRecord> records = new ArrayList<>(response.answers());
        records.addAll(response.additionals());
        try {
            DNSOutgoing packet = packets.next();
            for (DNSRecord record : records) {
                if (!tryAdd(record, packet)) {
                    dns.send(packet);
                    packet = packets.next();
                    packet.addAnswer(record, 0);
                }
            }
            dns.send(packet);
        } catch (IOException e) {
            LOG.debug("Nothing could be sent from {}: {}", network.literal(), e.getMessage());
        }
    }

    /** Returns false if the packet is full, which JmDNS tells by an exception. */
    private static boolean tryAdd(DNSRecord record, DNSOutgoing packet) {
        try {
            packet.addAnswer(record, 0);
            return true;
        } catch (IOException full) {
            return false;
        }
    }

    @Override
    public void close() {
        services.forEach(this::withdraw);
        // The goodbye is out. JmDNS takes seconds more to close, and nobody need wait for that.
        Thread closing = new Thread(dns::close, "dnssd-close");
        closing.setDaemon(true);
        closing.start();
    }
}
