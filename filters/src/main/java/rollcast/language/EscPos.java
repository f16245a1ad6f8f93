package rollcast.language;

import static rollcast.language.Bytes.ESC;
import static rollcast.language.Bytes.FF;
import static rollcast.language.Bytes.GS;
import static rollcast.language.Bytes.bytes;

import java.util.ArrayList;
import java.util.List;
import rollcast.escpos.Modes;
import rollcast.escpos.RawReader;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.status.StatusProtocol;

/** Writes ESC/POS, using only the commands that a profile names. */
final class EscPos implements Language {
    private static final int MAX_FEED_UNITS = 255;

    /** Paper left below the last row, since a blade's distance from the head is known only roughly. */
    static final double FOOT_MM = 2;

    private final Profile profile;
    private final Settings settings;
    private final Rasters rasters;

    EscPos(Profile profile, Settings settings) {
        this.settings = settings;
        this.profile = profile;
        this.rasters = new Rasters(profile);
    }

    @Override
    public List<Command> reset() {
        return List.of(new Command(Command.Kind.RESET, bytes(ESC, '@'), 0));
    }

    /** The heat is set for every job, since no manual says that a reset undoes the last job's. */
    @Override
    public List<Command> setup() {
        double darker = (settings.get(PrintSettings.DARKNESS) - 50) / 50.0;
        return switch (profile.heat()) {
            case NONE -> List.of();
            // From half to twice the factory's 800 microseconds, with its 80 dots at once and its rest.
            case ESC_7 -> List.of(Command.plain(bytes(ESC, '7', 9, (int) Math.round(80 * Math.pow(2, darker)), 2), 0));
            // From 70% to 130%, in steps of 5%.
            case GS_K -> List.of(Command.plain(bytes(GS, '(', 'K', 2, 0, 49, (int) Math.round(6 * darker)), 0));
        };
    }

    @Override
    public List<Command> picture(Bitmap dots) {
        if (dots.width() > profile.dots()) {
            throw new IllegalArgumentException(dots + " is wider than the head of " + profile.id());
        }
        List<Command> commands = new ArrayList<>();
        for (Band band : rasters.bands(dots)) {
            if (band.inkedBytes() == 0) {
                commands.addAll(feed(band.rows()));
            } else {
                int bottom = Math.min(dots.height(), band.top() + band.rows());
                commands.addAll(rasters.commands(dots.rows(band.top(), bottom), band.inkedBytes()));
            }
        }
        return commands;
    }

    @Override
    public List<Command> cut() {
        int foot = profile.rows(FOOT_MM + settings.get(PrintSettings.FEED_MM));
        int blade = profile.bladeRows();
        return Command.asCut(
                switch (profile.cutter()) {
                    case NONE -> feed(foot + blade);
                    case GS_V_66 -> feedThen(foot, Command.plain(bytes(GS, 'V', 66, 0), blade));
                    case GS_V_1 -> feedThen(foot + blade, Command.plain(bytes(GS, 'V', 1), 0));
                    case ESC_I -> feedThen(foot + blade, Command.plain(bytes(ESC, 'i'), 0));
                    // FF moves no paper unless the printer is set to look for marks, so a receipt is fed out first.
                    case FORM_FEED ->
                        feedThen(
                                settings.get(PrintSettings.LABEL).isPresent() ? 0 : foot + blade,
                                Command.plain(bytes(FF), 0));
                });
    }

    /** ESC p counts in 2 ms. The coil then rests for 400 ms, or as long as it was on. */
    @Override
    public List<Command> drawer(int pin, int onMillis) {
        int on = Math.max(1, Math.min(255, onMillis / 2));
        return profile.has(Profile.Feature.DRAWER)
                ? List.of(new Command(Command.Kind.DRAWER, bytes(ESC, 'p', pin == 5 ? 1 : 0, on, Math.max(on, 200)), 0))
                : List.of();
    }

    @Override
    public List<Command> filler(int byteCount) {
        return Command.filler(bytes(0), byteCount);
    }

    @Override
    public int largestCommandBytes() {
        return rasters.largestBytes();
    }

    @Override
    public List<Command> modesAfter(List<Command> sent) {
        Modes modes = new Modes();
        sent.forEach(command -> RawReader.forEach(command.bytes(), profile.dots(), modes::follow));
        byte[] bytes = modes.bytes();
        return bytes.length == 0 ? List.of() : List.of(Command.plain(bytes, 0));
    }

    @Override
    public StatusProtocol status(boolean overUsb) {
        return new EscPosStatus(profile, overUsb);
    }

    private List<Command> feedThen(int rows, Command last) {
        List<Command> commands = new ArrayList<>(feed(rows));
        commands.add(last);
        return commands;
    }

    /** ESC J serves only where a row is a known, whole number of its units. A blank raster is exact everywhere. */
    private List<Command> feed(int rows) {
        int unitsPerRow = profile.feedUnitsPerRow();
        int most = unitsPerRow > 0 ? MAX_FEED_UNITS / unitsPerRow : profile.bandRows();
        List<Command> commands = new ArrayList<>();
        for (int left = rows; left > 0; left -= most) {
            int step = Math.min(left, most);
            commands.addAll(
                    unitsPerRow > 0
                            ? List.of(Command.plain(bytes(ESC, 'J', step * unitsPerRow), step))
                            : rasters.commands(new Bitmap(8, step), 1));
        }
        return commands;
    }
}
