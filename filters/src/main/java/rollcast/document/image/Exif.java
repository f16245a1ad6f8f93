package rollcast.document.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import rollcast.document.Turn;

/** What a picture says about which way up it goes and how large it is. */
record Exif(Turn turn, Density density) {
    static final Exif NONE = new Exif(Turn.NONE, Density.SCREEN);

    /** The unit of resolution where none is given. */
    static final int INCH = 2;

    private static final int ENTRY_BYTES = 12;
    private static final int ORIENTATION = 0x112;
    private static final int X_RESOLUTION = 0x11A;
    private static final int Y_RESOLUTION = 0x11B;
    private static final int RESOLUTION_UNIT = 0x128;

    /** Reads the first directory of a TIFF structure. Editors often damage it, which is no reason not to print. */
    static Exif read(ByteBuffer tiff) {
        int orientation = 1;
        double perUnitX = 0;
        double perUnitY = 0;
        int unit = INCH;
        try {
            tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int directory = tiff.getInt(4);
            for (int i = 0; i < tiff.getChar(directory); i++) {
                int entry = directory + 2 + i * ENTRY_BYTES;
                int value = entry + 8;
                switch (tiff.getChar(entry)) {
                    case ORIENTATION -> orientation = tiff.getChar(value);
                    case X_RESOLUTION -> perUnitX = fraction(tiff, tiff.getInt(value));
                    case Y_RESOLUTION -> perUnitY = fraction(tiff, tiff.getInt(value));
                    case RESOLUTION_UNIT -> unit = tiff.getChar(value);
                    default -> {}
                }
            }
        } catch (IndexOutOfBoundsException e) {
            return new Exif(turn(orientation), Density.SCREEN);
        }
        return of(orientation, new Density(perUnitX, perUnitY), unit);
    }

    /** From the values of the tags. */
    static Exif of(int orientation, Density perUnit, int unit) {
        double unitsPerInch = switch (unit) {
            case INCH -> 1;
            case 3 -> Density.CM_PER_INCH;
            default -> 0;
        };
        return new Exif(turn(orientation), perUnit.times(unitsPerInch));
    }

    private static Turn turn(int orientation) {
        return switch (orientation) {
            case 2 -> Turn.MIRROR;
            case 3 -> Turn.HALF;
            case 4 -> Turn.FLIP;
            case 5 -> Turn.TRANSPOSE;
            case 6 -> Turn.CLOCKWISE;
            case 7 -> Turn.TRANSVERSE;
            case 8 -> Turn.ANTICLOCKWISE;
            default -> Turn.NONE;
        };
    }

    private static double fraction(ByteBuffer tiff, int offset) {
        return (double) tiff.getInt(offset) / tiff.getInt(offset + 4);
    }
}
