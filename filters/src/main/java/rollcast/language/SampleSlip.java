package rollcast.language;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static rollcast.language.Bytes.ESC;
import static rollcast.language.Bytes.GS;
import static rollcast.language.Bytes.bytes;
import static rollcast.language.Bytes.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Cutter;
import rollcast.profile.Profile.Raster;
import rollcast.setting.Setting;
import rollcast.setting.Settings;

/**
 * A slip of numbered samples, from which a person can tell what an unknown ESC/POS printer takes.
 *
 * <p>A printer prints the bytes of a command that it does not know as text. So every picture is tiny and is made of
 * the bytes 00 and FF alone, no argument is a control code that moves paper or starts a command, and a reset follows
 * each picture. The words and the widths are plain text, which needs no command at all.
 */
public final class SampleSlip {
    /** Of the job's document, whose content is not read. */
    public static final String MEDIA_TYPE = "application/vnd.rollcast.samples";

    /** A picture command, with the units of ESC J in a row, or 0 if it does not depend on them. */
    public record Picture(int number, Raster raster, int feedUnitsPerRow) {}

    /** A head, with the columns of letters that it holds, each 12 dots wide. */
    public record Width(int number, int columns, int dots, int dpi, int paperMm) {}

    public record Cut(int number, Cutter cutter) {}

    /** The first that is whole counts. Too long a feed leaves a gap, but too short a one may not show, so 2 leads. */
    public static final List<Picture> PICTURES = List.of(
            new Picture(1, Raster.GS_V_0, 0),
            new Picture(2, Raster.ESC_STAR, 2),
            new Picture(3, Raster.ESC_STAR, 1),
            new Picture(4, Raster.GS_L, 0),
            new Picture(5, Raster.DC2_V, 0));

    /** The last that fits one line counts. */
    public static final List<Width> WIDTHS = List.of(
            new Width(6, 30, 360, 180, 58),
            new Width(7, 32, 384, 203, 58),
            new Width(8, 36, 432, 203, 58),
            new Width(9, 42, 512, 180, 80),
            new Width(10, 48, 576, 203, 80),
            new Width(11, 53, 640, 203, 83));

    /** The first that cuts counts. */
    public static final List<Cut> CUTS = List.of(new Cut(12, Cutter.GS_V_66), new Cut(13, Cutter.ESC_I));

    private static final int ARM_DOTS = 8;
    private static final int PLUS_DOTS = 5 * ARM_DOTS;
    private static final int LINE_ROWS = 30;
    private static final int LINES_TO_BLADE = 5;
    private static final int NARROW_DOTS = 384;
    private static final int WIDEST_DOTS = 640;

    private final List<Command> commands = new ArrayList<>();

    private SampleSlip() {}

    /** The layout is "raw", since the printer may be left in any mode. */
    public static Printout printout() {
        SampleSlip slip = new SampleSlip();
        slip.line("First whole plus sign?");
        PICTURES.forEach(slip::picture);
        slip.line("Last arrow on one line?");
        WIDTHS.forEach(slip::width);
        slip.line("");
        CUTS.forEach(slip::cut);
        return new Printout(List.of(), List.of(Command.asCut(slip.commands)), "raw");
    }

    private void picture(Picture sample) {
        Profile speaker = new Profile(
                "sample",
                new Settings(Map.of(
                        "dots", Integer.toString(NARROW_DOTS),
                        "raster", Setting.keyword(sample.raster()),
                        "feed-units-per-inch", Integer.toString(203 * sample.feedUnitsPerRow()))));
        // DC2 V states no width, so a wider head waits for more.
        byte[] padding = new byte[sample.raster() == Raster.DC2_V ? (WIDEST_DOTS - NARROW_DOTS) / 8 * PLUS_DOTS : 0];
        line("(" + sample.number() + ")");
        for (Command part : Language.of(speaker, Settings.NONE).picture(plus())) {
            commands.add(Command.plain(join(part.bytes(), padding), part.rows()));
        }
        // In a mode for Chinese, a last FF would take the next byte with it.
        commands.add(Command.plain(bytes(0, '\n'), LINE_ROWS));
        commands.add(new Command(Command.Kind.RESET, bytes(ESC, '@'), 0));
    }

    private void width(Width sample) {
        String start = "(" + sample.number() + ") <";
        line(start + "-".repeat(sample.columns() - start.length() - 1) + ">");
    }

    private void cut(Cut sample) {
        line("(" + sample.number() + ") Cut below this line?");
        // GS V 66 feeds to the blade by itself.
        commands.add(
                sample.cutter() == Cutter.GS_V_66
                        ? Command.plain(bytes(GS, 'V', 66, 0, '\n'), LINES_TO_BLADE * LINE_ROWS)
                        : Command.plain(
                                join("\n".repeat(LINES_TO_BLADE).getBytes(US_ASCII), bytes(ESC, 'i')),
                                LINES_TO_BLADE * LINE_ROWS));
    }

    private void line(String text) {
        commands.add(Command.plain((text + "\n").getBytes(US_ASCII), LINE_ROWS));
    }

    /** Taller than one stripe of ESC *, so that a wrong feed breaks its stem. */
    private static Bitmap plus() {
        Bitmap plus = new Bitmap(PLUS_DOTS, PLUS_DOTS);
        for (int along = 0; along < PLUS_DOTS; along++) {
            for (int across = 2 * ARM_DOTS; across < 3 * ARM_DOTS; across++) {
                plus.ink(along, across);
                plus.ink(across, along);
            }
        }
        return plus;
    }
}
