package rollcast.emulator;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import rollcast.picture.Bitmap;

/** Pictures that a till has stored in the printer. */
final class PictureMemory {
    static final int CAPACITY_BYTES = 8 << 20;

    private static final int MAX_PICTURES = 1024;

    /** Each family of commands has its own. */
    enum Bank {
        /** GS *. */
        DOWNLOADED_IMAGE,
        /** FS q. */
        NV_IMAGES,
        /** GS ( L, functions 83 and 84. */
        DOWNLOADED_GRAPHICS,
        /** GS ( L, functions 67 and 68. */
        NV_GRAPHICS
    }

    private record Place(Bank bank, int key) {}

    private final Map<Place, Bitmap> pictures = new HashMap<>();

    /** A picture that does not fit is not kept. */
    void put(Bank bank, int key, Bitmap picture) {
        remove(bank, key);
        long used = pictures.values().stream().mapToLong(PictureMemory::bytes).sum();
        if (pictures.size() < MAX_PICTURES && used + bytes(picture) <= CAPACITY_BYTES) {
            pictures.put(new Place(bank, key), picture);
        }
    }

    Optional<Bitmap> get(Bank bank, int key) {
        return Optional.ofNullable(pictures.get(new Place(bank, key)));
    }

    void remove(Bank bank, int key) {
        pictures.remove(new Place(bank, key));
    }

    void clear(Bank bank) {
        pictures.keySet().removeIf(place -> place.bank() == bank);
    }

    private static long bytes(Bitmap picture) {
        return (long) picture.rowBytes() * picture.height();
    }
}
