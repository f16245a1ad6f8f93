package rollcast.jpeg2000;

import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/** The orders of packets, by layer, resolution, component and position (T.800 B.12). */
enum Progression {
    LRCP,
    RLCP,
    RPCL,
    PCRL,
    CPRL;

    static Progression of(int code) throws IOException {
        ByteReader.require(code < values().length, "has an unknown progression");
        return values()[code];
    }

    void readPackets(List<Precinct> unsorted, int layers, Packets packets) throws IOException {
        List<Precinct> precincts = unsorted.stream().sorted(order()).toList();
        int start = 0;
        for (int end = 1; end <= precincts.size(); end++) {
            if (end == precincts.size() || !shareLayerLoop(precincts.get(start), precincts.get(end))) {
                for (int layer = 0; layer < layers; layer++) {
                    for (Precinct precinct : precincts.subList(start, end)) {
                        packets.read(precinct, layer);
                    }
                }
                start = end;
            }
        }
    }

    private boolean shareLayerLoop(Precinct a, Precinct b) {
        return this == LRCP || (this == RLCP && a.resolution() == b.resolution());
    }

    private Comparator<Precinct> order() {
        Comparator<Precinct> r = comparingInt(Precinct::resolution);
        Comparator<Precinct> c = comparingInt(Precinct::component);
        Comparator<Precinct> p = Comparator.comparingLong(Precinct::y).thenComparingLong(Precinct::x);
        return switch (this) {
            case LRCP, RLCP -> r.thenComparing(c).thenComparing(p);
            case RPCL -> r.thenComparing(p).thenComparing(c);
            case PCRL -> p.thenComparing(c).thenComparing(r);
            case CPRL -> c.thenComparing(p).thenComparing(r);
        };
    }
}
