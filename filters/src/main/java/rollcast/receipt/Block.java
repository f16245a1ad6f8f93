package rollcast.receipt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawReader;
import rollcast.picture.Greymap;

/** One step down a receipt. */
public sealed interface Block {
    /** Whether it prints anything, and does not only feed, cut or signal. */
    default boolean inks() {
        return true;
    }

    /** What the typesetter draws. */
    sealed interface Typeset extends Block {}

    /**
     * Columns side by side. With no text it is one blank line.
     *
     * @param borders where upright lines run through it
     * @param pitchDots the least that each line moves the paper, or {@link #NATURAL_PITCH}
     */
    record Row(List<Column> columns, List<Integer> borders, double pitchDots, boolean isUpsideDown) implements Typeset {
        /** A little more than the height of the largest letters. */
        public static final double NATURAL_PITCH = -1;

        public Row(List<Column> columns, List<Integer> borders) {
            this(columns, borders, NATURAL_PITCH, false);
        }

        public static Row blank(double dots, List<Integer> borders) {
            Column nothing = new Column(new Area(0, 1, Area.Align.LEFT), List.of(), Column.Wrap.NONE);
            return new Row(List.of(nothing), borders, dots, false);
        }

        @Override
        public boolean inks() {
            return columns.stream()
                    .flatMap(column -> column.spans().stream())
                    .anyMatch(span -> !span.text().isBlank());
        }
    }

    /**
     * A line across the paper, in the middle of its height.
     *
     * @param bordersAbove the upright lines that end on it
     * @param bordersBelow those that begin on it
     */
    record Rule(
            int leftDots,
            int rightDots,
            int thicknessDots,
            int heightDots,
            List<Integer> bordersAbove,
            List<Integer> bordersBelow)
            implements Typeset {
        /** A line of one dot is faint on thermal paper. */
        public static final int USUAL_DOTS = 2;

        public static Rule across(int leftDots, int rightDots, int heightDots) {
            return new Rule(leftDots, rightDots, USUAL_DOTS, heightDots, List.of(), List.of());
        }
    }

    /**
     * A barcode or a two-dimensional code.
     *
     * @param data a character for each byte
     * @param barDots the height of bars
     */
    record Code(Symbology symbology, String data, int moduleDots, int barDots, Caption caption, Area area)
            implements Typeset {
        /** Where the readable line of a barcode stands. */
        public enum Caption {
            NONE,
            ABOVE,
            BELOW,
            BOTH
        }
    }

    /** A pixel is a dot, unless the picture is wider than the paper. It is unpacked only when it is drawn. */
    record Picture(Supplier<Greymap> pixels, Area area) implements Block {}

    /** The picture that the admin has given the printer. */
    record PrinterLogo(Area area) implements Block {}

    record Cut() implements Block {
        @Override
        public boolean inks() {
            return false;
        }
    }

    /** Raw ESC/POS, with a character for each byte. */
    record Command(String bytes) implements Block {
        @Override
        public boolean inks() {
            // The head's width gives only the length of a picture, and the first picture ends the search.
            RawReader reader = new RawReader(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), 0);
            try {
                Optional<RawCommand> next = reader.next();
                while (next.isPresent() && !next.get().inks()) {
                    next = reader.next();
                }
                return next.isPresent();
            } catch (IOException damaged) {
                return false;
            }
        }
    }
}
