package rollcast.language.escpos;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;

/** Writes ESC/POS, using only the commands that a profile names. */
public final class EscPos implements Language {
    private static final int DC2 = 0x12;
    private static final int ESC = 0x1B;
    private static final int GS = 0x1D;
    private static final int MAX_FEED_UNITS = 255;

    /** Paper left below the last row, since a blade's distance from the head is known only roughly. */
    private static final double FOOT_MM = 2;

    private final Profile profile;

    public EscPos(Profile profile) {
        this.profile = profile;
    }

    @Override
    public List<Command> reset() {
        return List.of(Command.plain(bytes(ESC, '@'), 0));
    }

    /** Rasters need no mode but those that a reset leaves. */
    @Override
    public List<Command> setup() {
        return List.of();
    }

    @Override
    public List<Command> picture(Bitmap dots) {
        if (dots.width() > profile.dots()) {
            throw new IllegalArgumentException(dots + " is wider than the head of " + profile.id());
        }
        List<Command> commands = new ArrayList<>();
        for (Band band : Band.split(dots, profile.bandRows())) {
            if (band.inkedBytes() == 0) {
                commands.addAll(feed(band.rows()));
            } else {
                commands.add(raster(dots.rows(band.top(), band.top() + band.rows()), band.inkedBytes()));
            }
        }
        return commands;
    }

    @Override
    public List<Command> cut() {
        int foot = profile.rows(FOOT_MM);
        int blade = profile.bladeRows();
        return switch (profile.cutter()) {
            case NONE -> feed(foot + blade);
            case GS_V_66 -> feedThen(foot, Command.plain(bytes(GS, 'V', 66, 0), blade));
            case GS_V_1 -> feedThen(foot + blade, Command.plain(bytes(GS, 'V', 1), 0));
            case ESC_I -> feedThen(foot + blade, Command.plain(bytes(ESC, 'i'), 0));
        };
    }

    private List<Command> feedThen(int rows, Command last) {
        List<Command> commands = new ArrayList<>(feed(rows));
        commands.add(last);
        return commands;
    }

    /** ESC J serves only where a row is a known, whole number of its units. A blank raster is exact everywhere. */
    private List<Command> feed(int rows) {
        int unitsPerRow = profile.feedUnitsPerInch() / profile.dpiAlong();
        boolean exact = unitsPerRow > 0 && profile.feedUnitsPerInch() % profile.dpiAlong() == 0;
        int most = exact ? MAX_FEED_UNITS / unitsPerRow : profile.bandRows();
        List<Command> commands = new ArrayList<>();
        for (int left = rows; left > 0; left -= most) {
            int step = Math.min(left, most);
            commands.add(
                    exact ? Command.plain(bytes(ESC, 'J', step * unitsPerRow), step) : raster(new Bitmap(8, step), 1));
        }
        return commands;
    }

    private Command raster(Bitmap band, int inkedBytes) {
        int rows = band.height();
        return switch (profile.raster()) {
            case GS_V_0 -> raster(bytes(GS, 'v', '0', 0, inkedBytes, 0, rows, 0), band, inkedBytes);
            // DC2 V states no width: every row is as wide as the head.
            case DC2_V -> raster(bytes(DC2, 'V', rows, 0), band, profile.dots() / 8);
        };
    }

    private static Command raster(byte[] header, Bitmap band, int rowBytes) {
        byte[] data = new byte[rowBytes * band.height()];
        for (int y = 0; y < band.height(); y++) {
            System.arraycopy(band.row(y), 0, data, y * rowBytes, Math.min(rowBytes, band.rowBytes()));
        }
        RealTimeGuard.defuse(data);
        ByteArrayOutputStream command = new ByteArrayOutputStream(header.length + data.length);
        command.writeBytes(header);
        command.writeBytes(data);
        return Command.plain(command.toByteArray(), band.height());
    }

    private static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }
}
