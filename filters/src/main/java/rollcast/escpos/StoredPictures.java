package rollcast.escpos;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The pictures that one till has stored under a number or a key, which survive a reset. Another till may store its own
 * under the same number, and a fallback never had them, so a command that prints one is replaced by the picture.
 */
public final class StoredPictures {
    public static final int MAX_BYTES = 512 * 1024;

    private enum Bank {
        /** FS q. */
        NUMBERED,
        /** GS ( L, functions 65 to 69. */
        LASTING,
        /** GS ( L, functions 81 to 85. */
        DOWNLOADED
    }

    private record Place(Bank bank, int key) {}

    /** The memory counted for a picture besides its dots, so that tiny ones are limited too. */
    private static final int OVERHEAD_BYTES = 512;

    private final Map<Place, RawPicture> pictures = new HashMap<>();

    /** Tracks a till's next command. If it prints a picture that is kept here, returns that picture as GS v 0. */
    public Optional<byte[]> follow(RawCommand command) {
        switch (command.op()) {
            case STORE_IMAGES -> storeNumbered(command);
            case PRINT_STORED -> {
                return print(new Place(Bank.NUMBERED, command.at(2)), command.at(3) & 3);
            }
            case GRAPHICS, LARGE_GRAPHICS -> {
                return graphics(command);
            }
            default -> {}
        }
        return Optional.empty();
    }

    public long byteCount() {
        return pictures.values().stream()
                .mapToLong(each -> each.byteCount() + OVERHEAD_BYTES)
                .sum();
    }

    private void storeNumbered(RawCommand command) {
        clear(Bank.NUMBERED);
        int at = 3;
        for (int number = 1; number <= command.at(2); number++) {
            RawPicture picture = new RawPicture(
                    command.bytes(), at + 4, 8 * command.wordAt(at), 8 * command.wordAt(at + 2), true, 1);
            if (!picture.isWhole()) {
                return;
            }
            store(new Place(Bank.NUMBERED, number), picture);
            at += 4 + (int) picture.byteCount();
        }
    }

    private Optional<byte[]> graphics(RawCommand command) {
        int function = command.function();
        int at = command.dataOffset() + 2;
        Bank bank = function < 80 ? Bank.LASTING : Bank.DOWNLOADED;
        switch (function) {
            case 65, 81 -> clear(bank);
            case 66, 82 -> pictures.remove(new Place(bank, command.wordAt(at)));
            // Tone, key, number of colours, width, height, and the colour of the first plane.
            case 67, 68, 83, 84 ->
                store(
                        new Place(bank, command.wordAt(at + 1)),
                        new RawPicture(
                                command.bytes(),
                                at + 9,
                                command.wordAt(at + 4),
                                command.wordAt(at + 6),
                                function % 2 == 0,
                                1));
            case 69, 85 -> {
                int mode = (command.at(at + 2) == 2 ? 1 : 0) | (command.at(at + 3) == 2 ? 2 : 0);
                return print(new Place(bank, command.wordAt(at)), mode);
            }
            default -> {}
        }
        return Optional.empty();
    }

    private void store(Place place, RawPicture picture) {
        pictures.remove(place);

        if (picture.isWhole() && byteCount() + picture.byteCount() <= MAX_BYTES) {
            byte[] dots =
                    Arrays.copyOfRange(picture.bytes(), picture.offset(), picture.offset() + (int) picture.byteCount());
            pictures.put(place, new RawPicture(dots, 0, picture.width(), picture.height(), picture.inColumns(), 1));
        }
    }

    private Optional<byte[]> print(Place place, int mode) {
        return Optional.ofNullable(pictures.get(place)).map(picture -> picture.asRaster(mode));
    }

    private void clear(Bank bank) {
        pictures.keySet().removeIf(place -> place.bank() == bank);
    }
}
