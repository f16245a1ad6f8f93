package rollcast.escpos;

import java.io.ByteArrayOutputStream;
import java.util.Optional;

/**
 * The dots that a picture command carries, still packed as they were sent.
 *
 * @param offset where the dots begin in {@code bytes}
 * @param inColumns whether they go column by column, and not row by row
 * @param timesAcross how many dots of the head each takes
 */
@SuppressWarnings("ArrayRecordComponent") // Read, never compared.
public record RawPicture(byte[] bytes, int offset, int width, int height, boolean inColumns, int timesAcross) {
    private static final int BAND_ROWS = 255;

    /** The picture that a command prints or puts on the line. Empty for any other command. */
    public static Optional<RawPicture> of(RawCommand command) {
        byte[] bytes = command.bytes();
        int data = command.dataOffset();
        RawPicture picture = switch (command.op()) {
            case RASTER ->
                new RawPicture(bytes, data, 8 * command.wordAt(4), command.wordAt(6), false, 1 + (command.at(3) & 1));
            case STRIPE ->
                new RawPicture(
                        bytes, data, command.wordAt(3), command.at(2) >= 32 ? 24 : 8, true, 2 - (command.at(2) & 1));
            case ROWS -> new RawPicture(bytes, data, 8 * command.at(3), command.at(2), false, 1);
            case DOWNLOAD_IMAGE -> new RawPicture(bytes, data, 8 * command.at(2), 8 * command.at(3), true, 1);
            case GRAPHICS, LARGE_GRAPHICS ->
                command.role() != RawCommand.Role.COMPOSES
                        ? null
                        : new RawPicture(
                                bytes,
                                data + 10,
                                command.wordAt(data + 6),
                                command.wordAt(data + 8),
                                command.function() == 113,
                                command.at(data + 3) == 2 ? 2 : 1);
            default -> null;
        };
        return Optional.ofNullable(picture).filter(RawPicture::isWhole);
    }

    /** The width from its left edge to its last ink, in dots of the head. */
    public int inkedDots() {
        for (int x = width - 1; x >= 0; x--) {
            for (int y = 0; y < height; y++) {
                if (isInk(x, y)) {
                    return (x + 1) * timesAcross;
                }
            }
        }
        return 0;
    }

    /** Whether the command held as many dots as it announced. */
    boolean isWhole() {
        return width > 0 && height > 0 && offset + byteCount() <= bytes.length;
    }

    long byteCount() {
        return inColumns ? (long) width * ((height + 7) / 8) : (long) (width + 7) / 8 * height;
    }

    /**
     * The picture as GS v 0, in bands that every printer takes. Bit 0 of the mode doubles the width, and bit 1 the
     * height.
     */
    byte[] asRaster(int mode) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int rowBytes = (width + 7) / 8;
        for (int y = 0; y < height; y++) {
            if (y % BAND_ROWS == 0) {
                byte rows = (byte) Math.min(BAND_ROWS, height - y);
                out.writeBytes(
                        new byte[] {0x1D, 'v', '0', (byte) mode, (byte) rowBytes, (byte) (rowBytes >> 8), rows, 0});
            }
            byte[] row = new byte[rowBytes];
            for (int x = 0; x < width; x++) {
                row[x / 8] |= (byte) (isInk(x, y) ? 0x80 >> (x % 8) : 0);
            }
            out.writeBytes(row);
        }
        return out.toByteArray();
    }

    private boolean isInk(int x, int y) {
        int at = offset + (inColumns ? x * ((height + 7) / 8) + y / 8 : y * ((width + 7) / 8) + x / 8);
        return (bytes[at] & (0x80 >> ((inColumns ? y : x) % 8))) != 0;
    }
}
