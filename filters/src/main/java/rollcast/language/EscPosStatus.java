package rollcast.language;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static rollcast.language.Bytes.GS;
import static rollcast.language.Bytes.bytes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.status.Marker;
import rollcast.status.Query;
import rollcast.status.ReplyReader;
import rollcast.status.StatusProtocol;

/**
 * The status commands of ESC/POS that a profile names.
 *
 * @param overUsb some printers answer DLE EOT only on their serial port
 */
record EscPosStatus(Profile profile, boolean overUsb) implements StatusProtocol {
    static final List<Query> QUERIES = IntStream.rangeClosed(1, 4)
            .mapToObj(n -> new Query("DLE EOT " + n, "\020\004" + (char) n))
            .toList();

    static final int ID_RADIX = 36;

    /** Adding it gives every id four digits, after a first that is dropped. */
    private static final int ID_PADDING = ID_RADIX * ID_RADIX * ID_RADIX * ID_RADIX;

    private static final int ASB_ONLINE_BIT = 0x02;
    private static final int RASTER_HEADER_BYTES = 8;
    private static final Marker PAPER_STATUS = new Marker("GS r", number -> bytes(GS, 'r', 1));
    private static final Marker PROCESS_ID = new Marker(
            "GS ( H",
            number -> Bytes.join(
                    bytes(GS, '(', 'H', 6, 0, 48, 48),
                    Integer.toString(ID_PADDING + number, ID_RADIX).substring(1).getBytes(US_ASCII)));

    @Override
    public List<Query> queries() {
        return profile.has(Feature.DLE_EOT) || (profile.has(Feature.DLE_EOT_SERIAL) && !overUsb) ? QUERIES : List.of();
    }

    @Override
    public Optional<Marker> countedMarker() {
        return having(Feature.GS_R, PAPER_STATUS);
    }

    @Override
    public Optional<Marker> numberedMarker() {
        return having(Feature.GS_H, PROCESS_ID);
    }

    @Override
    public Optional<byte[]> reportsOn() {
        return having(Feature.GS_A, bytes(GS, 'a', profile.asbMask()));
    }

    @Override
    public boolean reportsEveryStop() {
        return profile.has(Feature.GS_A) && (profile.asbMask() & ASB_ONLINE_BIT) != 0;
    }

    /** DLE ENQ 1 goes on from the line that failed. */
    @Override
    public Optional<byte[]> recovery() {
        return having(Feature.DLE_ENQ, bytes(Bytes.DLE, 0x05, 1));
    }

    @Override
    public Optional<byte[]> clear() {
        return having(Feature.CLEAR, bytes(Bytes.DLE, 0x14, 8, 1, 3, 20, 1, 6, 2, 8));
    }

    /** True for a feed, a line of text, and a raster ({@code GS v 0}) whose first row is empty. */
    @Override
    public boolean beginsWithBlankRow(byte[] command) {
        if (command.length > RASTER_HEADER_BYTES && command[0] == GS && command[1] == 'v') {
            int end = Math.min(command.length, RASTER_HEADER_BYTES + (command[4] & 0xFF));
            return IntStream.range(RASTER_HEADER_BYTES, end).allMatch(at -> command[at] == 0);
        }
        return command.length > 1 && (command[0] >= ' ' || (command[0] == Bytes.ESC && "Jd".indexOf(command[1]) >= 0));
    }

    @Override
    public ReplyReader reader() {
        return new EscPosReplies(profile);
    }

    private <T> Optional<T> having(Feature feature, T means) {
        return profile.has(feature) ? Optional.of(means) : Optional.empty();
    }
}
