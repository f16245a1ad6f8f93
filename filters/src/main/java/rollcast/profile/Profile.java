package rollcast.profile;

import java.util.List;
import java.util.Set;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** A printer model: the facts in its profile file. Rollcast sends only the commands that they name. */
public record Profile(String id, Settings facts) {
    public static final double MM_PER_INCH = 25.4;

    /** The command that carries pictures. */
    public enum Raster {
        GS_V_0,
        DC2_V
    }

    /** The command that cuts. {@code GS V 66} feeds to the blade by itself; the others cut where the paper stands. */
    public enum Cutter {
        NONE,
        GS_V_66,
        GS_V_1,
        ESC_I
    }

    /** What a printer has beyond pictures and cuts. */
    public enum Feature {
        /** {@code GS a}: it reports its status by itself (ASB). */
        GS_A,
        /** {@code DLE EOT}: it answers a status request at once. */
        DLE_EOT,
        /** The same, but not over USB. */
        DLE_EOT_SERIAL,
        /** Bit 7 of the answer to {@code DLE EOT 1} says that the last receipt was not taken. */
        NOT_TAKEN,
        /** {@code GS r}: it answers when it has worked through all that came before. */
        GS_R,
        /** {@code GS ( H}: it answers when it has printed all that came before. */
        GS_H,
        /** {@code DLE ENQ}: it goes on after a cutter jam. */
        DLE_ENQ,
        /** {@code ESC ! ?}: TSPL's status request. */
        TSPL_STATUS,
        /** It can open a cash drawer. */
        DRAWER
    }

    private static final Setting<Set<Feature>> FEATURES =
            Setting.several("features", Feature.class, "What it has beyond pictures and cuts.");
    private static final Setting<Integer> ASB_MASK =
            Setting.integer("asb-mask", 15, 1, 255, "The argument of GS a: which changes it reports.");
    private static final Setting<String> MAKE = Setting.text("make", "Generic", "Who makes it.");
    private static final Setting<String> MODEL = Setting.text("model", "ESC/POS", "What it is called.");
    private static final Setting<Integer> PAPER_MM = Setting.integer("paper-mm", 80, 20, 220, "The roll's width.");
    private static final Setting<Integer> DOTS = Setting.integer("dots", 576, 64, 2040, "Dots in a row.");
    private static final Setting<Integer> DPI = Setting.integer("dpi", 203, 60, 600, "Dots per inch across the roll.");
    private static final Setting<Integer> DPI_ALONG =
            Setting.integer("dpi-along", 0, 0, 600, "Rows per inch; 0 means the same as dpi.");
    private static final Setting<Raster> RASTER = Setting.choice("raster", Raster.GS_V_0, "The picture command.");
    private static final Setting<Integer> BAND_ROWS =
            Setting.integer("band-rows", 255, 1, 255, "The most rows in one picture command.");
    private static final Setting<Integer> FEED_UNITS =
            Setting.integer("feed-units-per-inch", 0, 0, 1200, "The unit of ESC J; 0 if it is not known.");
    private static final Setting<Cutter> CUTTER = Setting.choice("cutter", Cutter.NONE, "The cut command.");
    private static final Setting<Integer> BLADE_MM =
            Setting.integer("blade-mm", 15, 0, 100, "From the head to the blade, or to the tear bar.");
    private static final Setting<Integer> SPEED = Setting.integer("speed-mm-per-s", 50, 1, 1000, "How fast it prints.");
    private static final Setting<Integer> BUFFER_BYTES =
            Setting.integer("buffer-bytes", 4096, 64, 1 << 24, "The size of its receive buffer.");

    /** Every fact that a profile file may state. */
    public static final List<Setting<?>> FACTS = List.of(
            MAKE,
            MODEL,
            PAPER_MM,
            DOTS,
            DPI,
            DPI_ALONG,
            RASTER,
            BAND_ROWS,
            FEED_UNITS,
            CUTTER,
            BLADE_MM,
            SPEED,
            BUFFER_BYTES,
            FEATURES,
            ASB_MASK);

    public Profile {
        facts = facts.checked(FACTS);
        if (facts.get(DOTS) % 8 != 0) {
            throw new SettingException("dots must be a multiple of 8, not " + facts.get(DOTS));
        }
    }

    public String make() {
        return facts.get(MAKE);
    }

    public String model() {
        return facts.get(MODEL);
    }

    public int paperMm() {
        return facts.get(PAPER_MM);
    }

    public int dots() {
        return facts.get(DOTS);
    }

    public int dpiAcross() {
        return facts.get(DPI);
    }

    public int dpiAlong() {
        return facts.get(DPI_ALONG) == 0 ? dpiAcross() : facts.get(DPI_ALONG);
    }

    public Raster raster() {
        return facts.get(RASTER);
    }

    public int bandRows() {
        return facts.get(BAND_ROWS);
    }

    /** Zero if the unit is not known, and then no feed command may shape the picture. */
    public int feedUnitsPerInch() {
        return facts.get(FEED_UNITS);
    }

    public Cutter cutter() {
        return facts.get(CUTTER);
    }

    public int bladeRows() {
        return rows(facts.get(BLADE_MM));
    }

    public int speedMmPerS() {
        return facts.get(SPEED);
    }

    public int bufferBytes() {
        return facts.get(BUFFER_BYTES);
    }

    public boolean has(Feature feature) {
        return facts.get(FEATURES).contains(feature);
    }

    public int asbMask() {
        return facts.get(ASB_MASK);
    }

    /** The same printer, with pictures sent in commands of at most about this size. */
    public Profile withBandsOf(int maxBytes) {
        int rows = Math.max(1, Math.min(bandRows(), maxBytes / (dots() / 8)));
        return new Profile(id, facts.with(BAND_ROWS, Integer.toString(rows)));
    }

    public double headMm() {
        return dots() * MM_PER_INCH / dpiAcross();
    }

    public int rows(double mm) {
        return (int) Math.round(mm * dpiAlong() / MM_PER_INCH);
    }

    public double mm(long rows) {
        return rows * MM_PER_INCH / dpiAlong();
    }
}
