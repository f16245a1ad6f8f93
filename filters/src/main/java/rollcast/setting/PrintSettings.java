package rollcast.setting;

import static rollcast.setting.Setting.Effect.RENDERING;
import static rollcast.setting.Setting.Group.MAIN;
import static rollcast.setting.Setting.Group.PAPER;
import static rollcast.setting.Setting.Group.TILLS;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** The settings that decide what a job looks like on paper. A printer gives defaults, and a job overrides them. */
public final class PrintSettings {
    private PrintSettings() {}

    public enum Fit {
        AUTO,
        WIDTH,
        ACTUAL,
        REFLOW,
        ROTATE,
        SIDEWAYS
    }

    public enum Dither {
        AUTO,
        TEXT,
        THRESHOLD,
        DIFFUSION,
        ORDERED
    }

    public enum Orientation {
        AUTO,
        PORTRAIT,
        LANDSCAPE,
        REVERSE_LANDSCAPE,
        REVERSE_PORTRAIT
    }

    public enum Headers {
        DROP,
        KEEP
    }

    public enum Cut {
        JOB,
        PAGE,
        NONE
    }

    public enum Drawer {
        NONE,
        BEFORE,
        AFTER
    }

    public enum ExcessCopies {
        ABORT,
        DROP
    }

    public enum TextSize {
        NORMAL(1),
        MEDIUM(1.5),
        LARGE(2),
        HUGE(3);

        private final double scale;

        TextSize(double scale) {
            this.scale = scale;
        }

        public double scale() {
            return scale;
        }
    }

    /** As high as {@link RenderLimits#COPIES} can be set. */
    static final int MAX_COPIES = 9999;

    public static final Setting<Fit> FIT = Setting.choice("fit", Fit.AUTO, "How a page is fitted to the roll.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();
    public static final Setting<TextSize> TEXT_SIZE = Setting.choice(
                    "text-size",
                    TextSize.NORMAL,
                    "The size of plain text: that of a receipt, or 1.5, 2 or 3 times as large.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();

    public static final Setting<Optional<Charset>> CHARSET = new Setting<Optional<Charset>>(
                    "charset",
                    "auto",
                    "auto, or a charset such as windows-1251, Shift_JIS or GBK",
                    "How text that is not UTF-8 is read.",
                    text -> text.strip().equalsIgnoreCase("auto")
                            ? Optional.of(Optional.empty())
                            : charset(text.strip()).flatMap(charset -> Optional.of(Optional.of(charset))))
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();

    public static final Setting<Dither> DITHER = Setting.choice("dither", Dither.AUTO, "How greys become dots.")
            .affecting(RENDERING)
            .in(PAPER);
    public static final Setting<Integer> DARKNESS = Setting.integer(
                    "darkness", 50, 0, 100, "Lighter below 50, darker above.")
            .affecting(RENDERING)
            .in(MAIN);
    public static final Setting<Orientation> ORIENTATION = Setting.choice(
                    "orientation", Orientation.AUTO, "Which way up a page lies on the roll.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();
    public static final Setting<Headers> HEADERS = Setting.choice(
                    "headers",
                    Headers.DROP,
                    "Whether the date, title, address and page number that a browser adds are printed.")
            .affecting(RENDERING)
            .in(PAPER);
    public static final Setting<Cut> CUT = Setting.choice(
                    "cut", Cut.JOB, "Cut after each copy of the job, after each page, or never.")
            .affecting(RENDERING)
            .in(MAIN);
    public static final Setting<Double> FEED_MM = Setting.lengthMm(
                    "feed", "0mm", "0mm", "200mm", "Extra paper before each cut or tear.")
            .affecting(RENDERING)
            .in(PAPER);
    public static final Setting<Drawer> DRAWER = Setting.choice(
                    "drawer", Drawer.NONE, "Open the cash drawer before the job, after it, or never.")
            .affecting(RENDERING)
            .in(MAIN)
            .traveling();
    public static final Setting<Optional<Label>> LABEL = new Setting<Optional<Label>>(
                    "label",
                    "none",
                    "none, or a width and a length of 10 to 500 mm, such as 56x30mm",
                    "The size of the labels, each of which takes one page.",
                    text -> text.strip().equalsIgnoreCase("none")
                            ? Optional.of(Optional.empty())
                            : Label.parse(text).flatMap(label -> Optional.of(Optional.of(label))))
            .affecting(RENDERING)
            .in(PAPER);
    public static final Setting<Integer> COPIES = Setting.integer(
                    "copies",
                    1,
                    1,
                    MAX_COPIES,
                    "How many times to print, up to the server's max-copies, which is 99 by default.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();
    public static final Setting<ExcessCopies> EXCESS_COPIES = Setting.choice(
                    "excess-copies",
                    ExcessCopies.ABORT,
                    "Whether copies of a document that would pass max-length abort the job, or are left out with a warning.")
            .affecting(RENDERING);
    public static final Setting<PageRanges> PAGES = new Setting<PageRanges>(
                    "page-ranges", "1-", "pages such as 1-3,7,9-", "Which pages to print.", PageRanges::parse)
            .affecting(RENDERING)
            .traveling();
    public static final Setting<Double> MAX_LENGTH_MM = Setting.lengthMm(
                    "max-length", "10m", "10mm", "100m", "The most paper that one job may use.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();

    public static final Setting<Overrides> OVERRIDES = new Setting<Overrides>(
                    "overrides",
                    "",
                    "DOCUMENTS:PAGES:SETTINGS with ; between entries, such as 1-:2-3:fit=width&darkness=70,"
                            + " giving fit, dither, darkness or orientation",
                    "Other settings for some pages.",
                    Overrides::parse)
            .affecting(RENDERING)
            .traveling();

    public static final Setting<CodePage> CODE_PAGE = Setting.choice(
                    "code-page",
                    CodePage.CP437,
                    "The code page that a till counts on. If it is given, the printer is set to it after each reset.")
            .affecting(RENDERING)
            .in(TILLS);

    /** Not among {@link #ALL}, which are stored and shown: it travels with its document instead. */
    public static final Setting<String> DOCUMENT_PASSWORD =
            Setting.text("document-password", "", "The password that opens a locked PDF.");

    /** The settings that {@link #OVERRIDES} may change. */
    static final List<Setting<?>> OF_A_PAGE = List.of(FIT, DITHER, DARKNESS, ORIENTATION);

    public static final List<Setting<?>> ALL = List.of(
            FIT,
            TEXT_SIZE,
            CHARSET,
            DITHER,
            DARKNESS,
            ORIENTATION,
            HEADERS,
            CUT,
            FEED_MM,
            DRAWER,
            LABEL,
            COPIES,
            EXCESS_COPIES,
            PAGES,
            OVERRIDES,
            MAX_LENGTH_MM,
            TillSettings.BEEP,
            TillSettings.LOGO,
            TillSettings.COLUMNS,
            TillSettings.DRAWING,
            CODE_PAGE);

    private static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
