package rollcast.language;

import static rollcast.language.Bytes.DC2;
import static rollcast.language.Bytes.ESC;
import static rollcast.language.Bytes.GS;
import static rollcast.language.Bytes.bytes;
import static rollcast.language.Bytes.join;
import static rollcast.language.Bytes.rows;

import java.util.List;
import java.util.stream.Stream;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Raster;

/** The picture commands of ESC/POS. */
final class Rasters {
    private static final int STRIPE_ROWS = 24;

    /** The motor restarts for each stored band, so Epson advises bands of at least this height. */
    private static final int SHORTEST_STORED_ROWS = 120;

    /** More than any of the commands has around its data. */
    private static final int FRAME_BYTES = 32;

    private final Profile profile;
    private final int headBytes;

    Rasters(Profile profile) {
        this.profile = profile;
        this.headBytes = profile.dots() / 8;
    }

    List<Band> bands(Bitmap dots) {
        return switch (profile.raster()) {
            case ESC_STAR -> Band.stripes(dots, STRIPE_ROWS);
            case GS_L -> Band.split(dots, profile.bandRows(), SHORTEST_STORED_ROWS);
            default -> Band.split(dots, profile.bandRows());
        };
    }

    int largestBytes() {
        return FRAME_BYTES + headBytes * (profile.raster() == Raster.ESC_STAR ? STRIPE_ROWS : profile.bandRows());
    }

    List<Command> commands(Bitmap band, int inkedBytes) {
        int rows = band.height();
        return switch (profile.raster()) {
            case GS_V_0 -> raster(bytes(GS, 'v', '0', 0, inkedBytes, 0, rows, 0), rows(band, inkedBytes), rows);
            // DC2 V and DC2 v state no width: every row is as wide as the head.
            case DC2_V -> raster(bytes(DC2, 'V', rows, 0), rows(band, headBytes), rows);
            case DC2_V_LSB -> raster(bytes(DC2, 'v', rows, 0), lowBitFirst(rows(band, headBytes)), rows);
            // DC2 * has no high bytes, so a narrower width could spell a real-time command with its neighbours.
            case DC2_STAR -> raster(bytes(DC2, '*', rows, headBytes), rows(band, headBytes), rows);
            case ESC_STAR -> List.of(stripe(band, inkedBytes * 8));
            case GS_L -> graphics(band, inkedBytes);
        };
    }

    private static List<Command> raster(byte[] header, byte[] data, int rows) {
        RealTimeGuard.defuse(data);
        return List.of(Command.plain(join(header, data), rows));
    }

    /** ESC J moves by the stripe's own height, where LF would move by the line spacing and leave a white line. */
    private Command stripe(Bitmap band, int columns) {
        byte[] data = new byte[columns * STRIPE_ROWS / 8];
        for (int y = 0; y < band.height(); y++) {
            for (int x = 0; x < columns; x++) {
                if (band.isInk(x, y)) {
                    data[(x * STRIPE_ROWS + y) / 8] |= (byte) (0x80 >> (y % 8));
                }
            }
        }
        RealTimeGuard.defuse(data);
        byte[] feed = bytes(ESC, 'J', STRIPE_ROWS * profile.feedUnitsPerRow());
        return Command.plain(join(bytes(ESC, '*', 33, columns, columns >> 8), data, feed), STRIPE_ROWS);
    }

    /** Function 112 stores a band and function 50 prints it. A band whose length spells a command goes in halves. */
    private static List<Command> graphics(Bitmap band, int rowBytes) {
        int rows = band.height();
        int dots = rowBytes * 8;
        int length = 10 + rowBytes * rows;
        byte[] store = bytes(GS, '(', 'L', length, length >> 8, 48, 112, 48, 1, 1, 49, dots, dots >> 8, rows, 0);
        if (!RealTimeGuard.isSafe(store)) {
            return Stream.of(band.rows(0, rows / 2), band.rows(rows / 2, rows))
                    .flatMap(half -> graphics(half, rowBytes).stream())
                    .toList();
        }
        byte[] data = rows(band, rowBytes);
        RealTimeGuard.defuse(data);
        return List.of(Command.plain(join(store, data, bytes(GS, '(', 'L', 2, 0, 48, 50)), rows));
    }

    private static byte[] lowBitFirst(byte[] data) {
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) (Integer.reverse(data[i]) >>> 24);
        }
        return data;
    }
}
