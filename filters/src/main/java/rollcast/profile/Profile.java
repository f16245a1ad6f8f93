package rollcast.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** A printer model: the facts in its profile file. Rollcast sends only the commands that they name. */
public record Profile(String id, Settings facts) {
    public static final double MM_PER_INCH = 25.4;
    public static final double MM_PER_POINT = MM_PER_INCH / 72;

    /** The language that it speaks. */
    public enum Dialect {
        ESCPOS,
        TSPL,
        CPCL
    }

    /** The ESC/POS command that carries pictures. */
    public enum Raster {
        GS_V_0,
        DC2_V,
        /** {@code DC2 v}: the leftmost dot is the lowest bit. */
        DC2_V_LSB,
        /** {@code DC2 *}, of printers with a head of 384 dots. */
        DC2_STAR,
        /** {@code ESC * 33}: stripes of 24 rows, column by column. */
        ESC_STAR,
        /** {@code GS ( L}: stores a band, then prints it. */
        GS_L
    }

    /** The command that sets how dark it prints. */
    public enum Heat {
        NONE,
        ESC_7,
        /** {@code GS ( K}. */
        GS_K
    }

    /** The command that cuts. {@code GS V 66} feeds to the blade by itself; the others cut where the paper stands. */
    public enum Cutter {
        NONE,
        GS_V_66,
        GS_V_1,
        ESC_I,
        /** No blade: {@code FF} feeds to the next black mark. */
        FORM_FEED
    }

    /** The command that sounds its buzzer. */
    public enum Buzzer {
        NONE,
        /** {@code ESC B}, of the clones. */
        ESC_B,
        /** {@code ESC ( A}, for the buzzer that Epson sells as an option. */
        ESC_A,
        /** A pulse on pin 5 of the drawer's socket, for an Epson with a buzzer inside. */
        PIN_5,
        /** TSPL's {@code SOUND}. */
        SOUND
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
        DRAWER,
        /** {@code DLE DC4 8}: it empties its buffers at once, even while it is stopped. */
        CLEAR
    }

    /** {@code ESC *} and {@code GS ( L} state a width in dots, whose high byte is at most 3. */
    private static final int MAX_COLUMNS = 1023;

    private static final int DC2_STAR_DOTS = 384;

    static final Setting<List<String>> USB_IDS = list(
            "usb-ids", "[0-9a-f]{4}:[0-9a-f]{4}", "ids such as 04b8:0e15", "The USB ids that suggest this profile.");
    static final Setting<List<String>> USB_MODELS =
            list("usb-models", ".+", "names such as TM-T20", "How the model names begin that suggest this profile.");
    private static final Setting<List<String>> LACKS = new Setting<>(
            "lacks",
            "",
            "commands such as GS v or GS ( k, with commas between them",
            "The commands of tills that it does not know.",
            text -> items(text, "(ESC|GS|FS|DC2)( \\S){1,2}( \\d{1,3})?|DLE DC4|BEL"));
    private static final Setting<Dialect> LANGUAGE = Setting.choice("language", Dialect.ESCPOS, "What it speaks.");
    private static final Setting<Heat> HEAT = Setting.choice("heat", Heat.NONE, "The darkness command.");
    private static final Setting<Buzzer> BUZZER = Setting.choice("buzzer", Buzzer.NONE, "The buzzer command.");
    private static final Setting<CodePageNumbers> CODE_PAGES =
            Setting.choice("code-pages", CodePageNumbers.EPSON, "How it numbers its code pages.");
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
    private static final Setting<Integer> FORM_ROWS =
            Setting.integer("form-rows", 520, 64, 32000, "The most rows in one TSPL or CPCL form.");
    private static final Setting<Integer> FEED_UNITS =
            Setting.integer("feed-units-per-inch", 0, 0, 1200, "The unit of ESC J; 0 if it is not known.");
    private static final Setting<Cutter> CUTTER = Setting.choice("cutter", Cutter.NONE, "The cut command.");
    private static final Setting<Integer> BLADE_MM =
            Setting.integer("blade-mm", 15, 0, 100, "From the head to the blade, or to the tear bar.");
    private static final Setting<Integer> SPEED =
            Setting.integer("speed-mm-per-s", 50, 1, 1_000_000, "How fast it prints.");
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
            LANGUAGE,
            RASTER,
            HEAT,
            BAND_ROWS,
            FORM_ROWS,
            FEED_UNITS,
            CUTTER,
            BUZZER,
            CODE_PAGES,
            BLADE_MM,
            SPEED,
            BUFFER_BYTES,
            FEATURES,
            ASB_MASK,
            LACKS,
            USB_IDS,
            USB_MODELS);

    public Profile {
        facts = facts.checked(FACTS);
        if (facts.get(DOTS) % 8 != 0) {
            throw new SettingException("dots must be a multiple of 8, not " + facts.get(DOTS));
        }
        if (facts.get(LANGUAGE) == Dialect.ESCPOS) {
            checkRaster(facts);
        }
    }

    private static void checkRaster(Settings facts) {
        Raster raster = facts.get(RASTER);
        if (raster == Raster.ESC_STAR && feedUnitsPerRow(facts) == 0) {
            throw new SettingException("raster = esc-star needs feed-units-per-inch: 1 to 10 times the rows per inch");
        }
        if ((raster == Raster.ESC_STAR || raster == Raster.GS_L) && facts.get(DOTS) > MAX_COLUMNS) {
            throw new SettingException(
                    "raster = %s carries at most %d dots".formatted(Setting.keyword(raster), MAX_COLUMNS));
        }
        if (raster == Raster.DC2_STAR && facts.get(DOTS) != DC2_STAR_DOTS) {
            throw new SettingException("raster = dc2-star needs dots = " + DC2_STAR_DOTS);
        }
    }

    private static Setting<List<String>> list(String name, String pattern, String values, String help) {
        return new Setting<>(
                name,
                "",
                values + ", with commas between them",
                help,
                text -> items(text.toLowerCase(Locale.ROOT), pattern));
    }

    private static Optional<List<String>> items(String text, String pattern) {
        return Optional.of(Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .toList())
                .filter(items -> items.stream().allMatch(item -> item.matches(pattern)));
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
        return dpiAlong(facts);
    }

    private static int dpiAlong(Settings facts) {
        return facts.get(facts.get(DPI_ALONG) == 0 ? DPI : DPI_ALONG);
    }

    public Dialect dialect() {
        return facts.get(LANGUAGE);
    }

    public Heat heat() {
        return facts.get(HEAT);
    }

    public Raster raster() {
        return facts.get(RASTER);
    }

    public int bandRows() {
        return facts.get(BAND_ROWS);
    }

    public int formRows() {
        return facts.get(FORM_ROWS);
    }

    /** Zero if the unit is not known, and then no feed command may shape the picture. */
    public int feedUnitsPerInch() {
        return facts.get(FEED_UNITS);
    }

    /** Zero unless a row is a known, whole number of units, and a stripe of 24 rows fits one {@code ESC J}. */
    public int feedUnitsPerRow() {
        return feedUnitsPerRow(facts);
    }

    private static int feedUnitsPerRow(Settings facts) {
        int units = facts.get(FEED_UNITS) / dpiAlong(facts);
        return units <= 10 && units * dpiAlong(facts) == facts.get(FEED_UNITS) ? units : 0;
    }

    public Cutter cutter() {
        return facts.get(CUTTER);
    }

    public Buzzer buzzer() {
        return facts.get(BUZZER);
    }

    public CodePageNumbers codePageNumbers() {
        return facts.get(CODE_PAGES);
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

    /** Whether it is known not to have a command that a till may send.  */
    public boolean lacks(String command) {
        return facts.get(LACKS).contains(command);
    }

    public List<String> lackedCommands() {
        return facts.get(LACKS);
    }

    public int asbMask() {
        return facts.get(ASB_MASK);
    }

    /** The same printer, with pictures sent in commands of at most about this size. */
    public Profile withBandsOf(int maxBytes) {
        int rows = Math.max(1, Math.min(bandRows(), maxBytes / (dots() / 8)));
        return new Profile(id, facts.with(BAND_ROWS, Integer.toString(rows)));
    }

    public double dotMm() {
        return MM_PER_INCH / dpiAcross();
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
