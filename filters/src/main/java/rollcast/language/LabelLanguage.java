package rollcast.language;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Label;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.status.StatusProtocol;

/** What the label languages share: the printer draws a form of limited length in its memory, and then prints it. */
abstract sealed class LabelLanguage implements Language permits Tspl, Cpcl {
    static final String LINE_END = "\r\n";

    /** More than a picture command has around its data. */
    private static final int FRAME_BYTES = 32;

    final Profile profile;
    final Optional<Label> label;

    /** The manuals count 8 rows to the millimetre at 203 dpi. */
    final int rowsPerMm;

    private final double feedMm;

    LabelLanguage(Profile profile, Settings settings) {
        this.profile = profile;
        this.label = settings.get(PrintSettings.LABEL);
        this.rowsPerMm = profile.rows(1);
        this.feedMm = settings.get(PrintSettings.FEED_MM);
    }

    /** Starts an empty form. */
    abstract String opening(int rows);

    /** Draws rows of {@code rowBytes} each, in which 1 is ink. */
    abstract byte[] drawing(int top, int rowBytes, byte[] data);

    /** Prints the form. */
    abstract String closing();

    /** Each form states all its modes, so there are none to reset or set up. */
    @Override
    public List<Command> reset() {
        return List.of();
    }

    @Override
    public List<Command> setup() {
        return List.of();
    }

    @Override
    public List<Command> picture(Bitmap dots) {
        int most = label.map(size -> Math.min(profile.formRows(), profile.rows(size.lengthMm())))
                .orElse(profile.formRows() / rowsPerMm * rowsPerMm);
        List<Command> commands = new ArrayList<>();
        int top = 0;
        while (top < dots.height()) {
            int bottom = formEnd(dots, top, most);
            int wholeMmRows = (bottom - top + rowsPerMm - 1) / rowsPerMm * rowsPerMm;
            Bitmap form = new Bitmap(dots.width(), label.isPresent() ? most : wholeMmRows);
            for (int y = top; y < bottom; y++) {
                form.setRow(y - top, dots.row(y));
            }
            commands.addAll(form(form));
            top = bottom;
        }
        return commands;
    }

    /** Printing a label already brings the next one up. */
    @Override
    public List<Command> cut() {
        return label.isPresent()
                ? List.of()
                : Command.asCut(picture(new Bitmap(8, profile.bladeRows() + profile.rows(EscPos.FOOT_MM + feedMm))));
    }

    @Override
    public List<Command> filler(int byteCount) {
        return Command.filler(ascii(LINE_END), byteCount);
    }

    @Override
    public int largestCommandBytes() {
        return FRAME_BYTES + profile.bandRows() * profile.dots() / 8;
    }

    @Override
    public List<Command> modesAfter(List<Command> sent) {
        return List.of();
    }

    @Override
    public StatusProtocol status(boolean overUsb) {
        return new LabelStatus(profile);
    }

    static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }

    /** The motor stops between forms, so they meet at a blank row: on a whole millimetre if that can be had. */
    private int formEnd(Bitmap dots, int top, int most) {
        int limit = top + most;
        if (limit >= dots.height()) {
            return dots.height();
        }
        return IntStream.of(rowsPerMm, 1)
                .flatMap(step -> IntStream.iterate(limit, y -> y > top + most / 4, y -> y - step))
                .filter(y -> dots.inkedBytes(y) == 0 || dots.inkedBytes(y - 1) == 0)
                .findFirst()
                .orElse(limit);
    }

    /** Blank rows at the foot are drawn too, one byte wide, in case a printer ends the form at what was drawn. */
    private List<Command> form(Bitmap dots) {
        List<Command> commands = new ArrayList<>();
        commands.add(Command.plain(ascii(opening(dots.height())), 0));
        for (Band band : Band.split(dots, profile.bandRows())) {
            int bottom = band.top() + band.rows();
            if (band.inkedBytes() > 0) {
                byte[] data = Bytes.rows(dots.rows(band.top(), bottom), band.inkedBytes());
                commands.add(Command.plain(drawing(band.top(), band.inkedBytes(), data), 0));
            } else if (bottom == dots.height()) {
                commands.add(Command.plain(drawing(bottom - 1, 1, new byte[1]), 0));
            }
        }
        commands.add(Command.plain(ascii(closing()), dots.height()));
        return commands;
    }
}
