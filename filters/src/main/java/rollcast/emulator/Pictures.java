package rollcast.emulator;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcast.emulator.Fault.Kind;
import rollcast.emulator.PictureMemory.Bank;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.escpos.Op;
import rollcast.picture.Bitmap;

/** The ESC/POS commands that carry, store and print pictures. */
final class Pictures {
    private static final Set<Integer> REAL_TIME_PAIRS = Set.of(0x1004, 0x1005, 0x1014, 0x1B3D);
    private static final int TALLEST_ROWS = 0xFFFF;

    private record BufferedPicture(Bitmap picture, int across, int along) {}

    private final int headDots;
    private final CommandSplitter splitter;
    private final Line line;
    private final PictureMemory memory;
    private final CommandLog log;
    private @Nullable BufferedPicture band;
    private int lastByte;

    Pictures(int headDots, CommandSplitter splitter, Line line, PictureMemory memory, CommandLog log) {
        this.headDots = headDots;
        this.splitter = splitter;
        this.line = line;
        this.memory = memory;
        this.log = log;
    }

    boolean holdsBand() {
        return band != null;
    }

    /** Returns whether the command is one of pictures. */
    boolean draw(Instruction command) throws IOException {
        lastByte = command.arguments().isEmpty()
                ? 0
                : command.argument(command.arguments().size() - 1);
        switch (command.op()) {
            case RASTER -> {
                if (command.argument(0) == '0') {
                    raster(command.word(2), command.word(4), command.argument(1), false);
                } else {
                    log.fault(Kind.UNKNOWN_COMMAND, "GS v is not followed by 0");
                }
            }
            case FULL_ROWS, FULL_ROWS_LSB -> raster(headDots / 8, command.word(0), 0, command.op() == Op.FULL_ROWS_LSB);
            case ROWS -> raster(command.argument(1), command.argument(0), 0, false);
            case STRIPE -> stripe(command.argument(0), command.word(1));
            case DOWNLOAD_IMAGE ->
                read(command.argument(0) * 8, command.argument(1) * 8, true)
                        .ifPresent(picture -> memory.put(Bank.DOWNLOADED_IMAGE, 0, picture));
            case STORE_IMAGES -> storeNvImages();
            case PRINT_DOWNLOADED -> printStored(command, Bank.DOWNLOADED_IMAGE, 0, command.argument(0));
            case PRINT_STORED -> printStored(command, Bank.NV_IMAGES, command.argument(0), command.argument(1));
            case GRAPHICS, LARGE_GRAPHICS -> graphics(command);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Bit 0 of the mode doubles the width, and bit 1 the height. */
    private void raster(int rowBytes, int rows, int mode, boolean lowBitFirst) throws IOException {
        if (line.isInPageMode()) {
            Optional<Bitmap> picture = read(rowBytes * 8, rows, false);
            if (picture.isPresent()) {
                print(new BufferedPicture(picture.get(), 1 + (mode & 1), 1 + (mode >> 1 & 1)));
            }
            return;
        }
        line.finish();
        for (int y = 0; y < rows && rowBytes > 0; y++) {
            byte[] row = data(rowBytes);
            for (int i = 0; lowBitFirst && i < row.length; i++) {
                row[i] = (byte) (Integer.reverse(row[i]) >>> 24);
            }
            line.printRow(row, rowBytes * 8, 1 + (mode & 1), 1 + (mode >> 1 & 1));
        }
    }

    /** Every density is 24 rows tall. Single density, an even mode, is twice as wide. */
    private void stripe(int mode, int columns) throws IOException {
        int rows = mode >= 32 ? 24 : 8;
        int across = 2 - mode % 2;
        byte[] data = data(columns * rows / 8);
        int inkedColumns = (Dots.inkedDots(data) + rows - 1) / rows;
        if (!line.isInPageMode() && line.position() + inkedColumns * across > headDots) {
            log.inkPastHead();
        }
        int shown = Math.min(columns, Math.max(0, line.areaDots() - line.position()) / across);
        line.add(Dots.scaled(Dots.fromColumns(data, shown, rows), across, 24 / rows));
    }

    private void storeNvImages() throws IOException {
        memory.clear(Bank.NV_IMAGES);
        int count = 0;
        for (Optional<Instruction> part = splitter.nextPart(); part.isPresent(); part = splitter.nextPart()) {
            int key = ++count;
            lastByte = 0;
            read(part.get().word(0) * 8, part.get().word(2) * 8, true)
                    .ifPresent(picture -> memory.put(Bank.NV_IMAGES, key, picture));
        }
    }

    private void graphics(Instruction command) throws IOException {
        int function = number(2) >> 8;
        Bank bank = function < 80 ? Bank.NV_GRAPHICS : Bank.DOWNLOADED_GRAPHICS;
        switch (function) {
            case 112, 113 -> storeBand(command, function == 113);
            case 2, 50 -> {
                if (band != null) {
                    print(band);
                }
                band = null;
            }
            case 67, 68, 83, 84 -> {
                // Tone, key, number of colours, size, and the colour of the first plane, which alone is kept.
                number(1);
                int key = number(2);
                number(1);
                int width = number(2);
                int height = number(2);
                number(1);
                read(width, height, function % 2 == 0).ifPresent(picture -> memory.put(bank, key, picture));
            }
            case 69, 85 -> printStored(command, bank, number(2), number(1) == 2, number(1) == 2);
            case 65, 81 -> memory.clear(bank);
            case 66, 82 -> memory.remove(bank, number(2));
            // Questions, and the density.
            case 0, 1, 3, 4, 48, 49, 51, 52, 64, 80 -> {}
            default -> log.notDrawn(command.name() + " function " + function);
        }
    }

    private void storeBand(Instruction command, boolean inColumns) throws IOException {
        number(1);
        int across = number(1) == 2 ? 2 : 1;
        int along = number(1) == 2 ? 2 : 1;
        number(1);
        int width = number(2);
        int height = number(2);
        if (command.dataBytes() == 10 + bytes(width, height, inColumns)) {
            band = read(width, height, inColumns)
                    .map(picture -> new BufferedPicture(picture, across, along))
                    .orElse(null);
            // A page has no print buffer: the picture is on it at once.
            if (band != null && line.isInPageMode()) {
                print(band);
                band = null;
            }
        } else {
            log.fault(Kind.UNKNOWN_COMMAND, command.name() + " has a length that does not fit its picture");
        }
    }

    private void printStored(Instruction command, Bank bank, int key, int mode) throws IOException {
        printStored(command, bank, key, (mode & 1) != 0, (mode & 2) != 0);
    }

    private void printStored(Instruction command, Bank bank, int key, boolean wide, boolean tall) throws IOException {
        Optional<Bitmap> picture = memory.get(bank, key);
        if (picture.isPresent()) {
            print(new BufferedPicture(picture.get(), wide ? 2 : 1, tall ? 2 : 1));
        } else {
            log.notDrawn(command.name() + ", a picture that was stored earlier");
        }
    }

    private void print(BufferedPicture enlarged) throws IOException {
        line.finish();
        Bitmap picture = enlarged.picture();
        if (line.isInPageMode()) {
            line.add(Dots.scaled(picture, enlarged.across(), enlarged.along()));
            return;
        }
        for (int y = 0; y < picture.height(); y++) {
            line.printRow(picture.row(y), picture.width(), enlarged.across(), enlarged.along());
        }
    }

    private Optional<Bitmap> read(int width, int height, boolean inColumns) throws IOException {
        long bytes = bytes(width, height, inColumns);
        if (bytes > 0 && bytes <= PictureMemory.CAPACITY_BYTES && height <= TALLEST_ROWS) {
            byte[] data = data((int) bytes);
            if (data.length == bytes) {
                return Optional.of(
                        inColumns ? Dots.fromColumns(data, width, height) : Dots.fromRows(data, width, height));
            }
        }
        log.notDrawn("a picture of an impossible size");
        return Optional.empty();
    }

    private static long bytes(long width, long height, boolean inColumns) {
        return inColumns ? width * ((height + 7) / 8) : (width + 7) / 8 * height;
    }

    /** Low byte first. What the command lacks is zero. */
    private int number(int byteCount) throws IOException {
        int number = 0;
        byte[] bytes = data(byteCount);
        for (int i = 0; i < bytes.length; i++) {
            number |= (bytes[i] & 0xFF) << (8 * i);
        }
        return number;
    }

    private byte[] data(int count) throws IOException {
        byte[] data = splitter.data(count);
        for (byte next : data) {
            int value = next & 0xFF;
            if (REAL_TIME_PAIRS.contains(lastByte << 8 | value)) {
                log.fault(Kind.REAL_TIME_IN_IMAGE, "Image data holds the command %02X %02X".formatted(lastByte, value));
            }
            lastByte = value;
        }
        return data;
    }
}
