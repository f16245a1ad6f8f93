package rollcast.system;

import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import javax.imageio.ImageIO;
import rollcast.picture.Bitmap;
import rollcast.printer.Banner;

/** A document that is unlike any other, and whose every dot is known: random squares, as wide as the head. */
record Order(String name, Bitmap dots) {
    private static final int HEAD_DOTS = 576;
    private static final int SQUARE_DOTS = 24;
    private static final int SHORT_ROWS = 5 * SQUARE_DOTS;

    /** 150 mm, which is several times what the printer's buffer holds. */
    private static final int LONG_ROWS = 50 * SQUARE_DOTS;

    static final int MIDDLE_ROWS = LONG_ROWS / 2;

    static Order brief(String name) {
        return of(name, SHORT_ROWS);
    }

    static Order lengthy(String name) {
        return of(name, LONG_ROWS);
    }

    /** Every row has ink at both ends, so there is no margin to crop and no blank row to skip. */
    private static Order of(String name, int rows) {
        long[] squares = new Random(name.hashCode()).longs(rows / SQUARE_DOTS).toArray();
        Bitmap dots = new Bitmap(HEAD_DOTS, rows);
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < HEAD_DOTS; x++) {
                boolean atEdge = x < SQUARE_DOTS || x >= HEAD_DOTS - SQUARE_DOTS;
                if (atEdge || (squares[y / SQUARE_DOTS] >> (x / SQUARE_DOTS) & 1) == 1) {
                    dots.ink(x, y);
                }
            }
        }
        return new Order(name, dots);
    }

    /** Returns the file's name in the shared folder. */
    String share() throws IOException {
        ImageIO.write(dots.toImage(), "png", Guest.SHARED.resolve(name + ".png").toFile());
        return name + ".png";
    }

    /** How a piece of paper stands to this order: its name, or that with "REPRINT" or "part of" before it. */
    Optional<String> recognise(Bitmap paper) {
        Bitmap ink = paper.trimmed();
        Bitmap banner = Banner.REPRINT.across(HEAD_DOTS);
        if (ink.equals(dots)) {
            return Optional.of(name);
        } else if (ink.height() == banner.height() + dots.height()
                && ink.rows(0, banner.height()).equals(banner)
                && ink.rows(banner.height(), ink.height()).equals(dots)) {
            return Optional.of("REPRINT " + name);
        } else if (ink.height() >= SHORT_ROWS
                && ink.height() < dots.height()
                && ink.rows(0, SHORT_ROWS).equals(dots.rows(0, SHORT_ROWS))) {
            return Optional.of("part of " + name);
        }
        return Optional.empty();
    }
}
