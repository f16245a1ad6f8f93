package rollcast.render;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.emulator.Sketch;
import rollcast.escpos.LineState;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.StoredPictures;
import rollcast.halftone.Halftone;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.message.Message;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.receipt.Area;
import rollcast.setting.Label;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * Draws a till's commands as dots, for a printer that does not support them. If the till wrote for a wider head, all
 * its text and pictures are shrunk by one factor, so that columns stay aligned. Barcodes keep whole dots, and feeds
 * keep their length.
 */
final class RawRasteriser implements RawOutput {
    /** Blank paper around a code, since shrinking brings the text closer to it. */
    private static final int QUIET_DOTS = 16;

    private sealed interface RasterStep {}

    private record DrawnPaper(Bitmap dots, boolean isCode) implements RasterStep {}

    private record Sent(List<Command> commands) implements RasterStep {}

    private record Cut() implements RasterStep {}

    private final Profile profile;
    private final Settings settings;
    private final Language language;
    private final int tillDots;
    private final Sketch sketch;
    private final LineState line = new LineState();
    private final StoredPictures stored = new StoredPictures();
    private final List<RasterStep> steps = new ArrayList<>();
    private byte alignment;

    RawRasteriser(Profile profile, Settings settings, RawSurvey survey) {
        this.profile = profile;
        this.settings = settings;
        tillDots = survey.tillDots();
        language = Language.of(profile, settings);
        sketch = new Sketch(profile, tillDots, survey.tillCodePages(), settings.get(PrintSettings.CODE_PAGE));
    }

    @Override
    public void add(RawCommand command) throws DocumentException, IOException {
        boolean isOnLine = !line.isDeselected() && !line.isInPageMode();
        line.follow(command);
        alignment = command.op() == Op.ALIGN ? (byte) command.at(2) : command.op() == Op.RESET ? 0 : alignment;
        boolean isKept = stored.follow(command).isPresent();
        if (isOnLine && command.op().subject() == Op.Subject.CODE && command.role() == Role.PRINTS) {
            endPaper();
            sketch.draw(command.bytes());
            sketch.takePaper().forEach(code -> steps.add(new DrawnPaper(code, true)));
        } else if (isOnLine && command.printsStoredPicture() && !isKept && reachesPrinter(command)) {
            // Only the printer has that picture.
            endPaper();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            List.of(new byte[] {0x1B, 'a', alignment}, command.bytes(), new byte[] {0x1B, 'a', 0})
                    .forEach(bytes::writeBytes);
            steps.add(new Sent(List.of(Command.plain(bytes.toByteArray(), new FeedEstimator(profile).rows(command)))));
        } else {
            if (isOnLine
                    && command.lasts()
                    && command.op().subject() == Op.Subject.PICTURE
                    && reachesPrinter(command)) {
                signal(List.of(Command.plain(command.bytes(), 0)));
            }
            sketch.draw(command.bytes());
        }
        Copies.of(settings).requireRoom(profile.mm(sketch.rows()) * Math.min(1, (double) profile.dots() / tillDots));
    }

    @Override
    public void cut(RawCommand command) throws IOException {
        line.follow(command);
        endPaper();
        steps.add(new Cut());
    }

    @Override
    public void signal(List<Command> commands) throws IOException {
        takePaper();
        steps.add(new Sent(commands));
    }

    @Override
    public void head(List<Command> picture) throws IOException {
        signal(picture);
    }

    @Override
    public Printout end() throws DocumentException, IOException {
        sketch.draw(line.closing());
        endPaper();
        Optional<Label> label = settings.get(PrintSettings.LABEL);
        Box ink = inkedColumns();
        List<Command> commands = new ArrayList<>();
        List<Bitmap> slip = new ArrayList<>();
        for (RasterStep step : steps) {
            if (step instanceof DrawnPaper paper) {
                slip.add(paper.isCode() ? code(paper.dots()) : fitted(paper.dots(), ink));
            } else if (step instanceof Sent sent) {
                commands.addAll(label.isPresent() ? List.of() : uncut(slip));
                commands.addAll(sent.commands());
            } else {
                commands.addAll(cut(slip));
            }
        }
        commands.addAll(label.isPresent() ? cut(slip) : uncut(slip));
        return new Printout(language.setup(), List.of(commands), "raw, drawn", Message.setOf(sketch.warningMessages()));
    }

    /**
     * Whether a command for the printer's memory is passed on. A fallback has other pictures there, and must keep them.
     */
    private boolean reachesPrinter(RawCommand command) {
        return profile.dialect() == Profile.Dialect.ESCPOS
                && !settings.has(RawJob.TILL_DOTS)
                && !RawSurvey.isLacked(command, profile);
    }

    private void endPaper() throws IOException {
        sketch.finishLine();
        takePaper();
    }

    private void takePaper() throws IOException {
        sketch.takePaper().forEach(paper -> steps.add(new DrawnPaper(paper, false)));
    }

    /** The commands for a slip with no cut. Its last feed is kept; if that passes the tear bar, it counts as a cut. */
    private List<Command> uncut(List<Bitmap> slip) {
        Bitmap paper = takeJoined(slip);
        List<Command> commands = new ArrayList<>(language.picture(paper));
        if (profile.cutter() == Profile.Cutter.NONE
                && !commands.isEmpty()
                && paper.height() - inkBottom(paper) >= profile.bladeRows()) {
            Command last = commands.remove(commands.size() - 1);
            commands.add(new Command(Command.Kind.CUT, last.bytes(), last.rows()));
        }
        return commands;
    }

    /**
     * The commands for a slip with a cut. The till's last feed is left out, since the printer's own cut feeds as far as
     * needed.
     */
    private List<Command> cut(List<Bitmap> slip) throws DocumentException, IOException {
        Bitmap paper = takeJoined(slip);
        paper = paper.rows(0, inkBottom(paper));
        Optional<Label> label = settings.get(PrintSettings.LABEL);
        if (label.isPresent()) {
            if (paper.height() == 0) {
                return List.of();
            }
            Page page = new GreymapPage(paper.toGreymap(), profile.headMm(), profile.mm(paper.height()));
            paper = new LabelFit(profile, label.get())
                    .fit(page)
                    .map(fitting -> dots(fitting.fitted().picture()))
                    .orElse(paper);
        }
        return Stream.concat(language.picture(paper).stream(), language.cut().stream())
                .toList();
    }

    /** The columns that have ink, over all the text and pictures of the job. */
    private Box inkedColumns() {
        return steps.stream()
                .flatMap(step -> step instanceof DrawnPaper paper && !paper.isCode()
                        ? inkedColumns(paper.dots()).stream()
                        : Stream.empty())
                .reduce(Box::union)
                .orElse(new Box(0, 0, 1, 1));
    }

    private static Optional<Box> inkedColumns(Bitmap paper) {
        byte[] any = new byte[paper.rowBytes()];
        for (int y = 0; y < paper.height(); y++) {
            byte[] row = paper.row(y);
            for (int i = 0; i < row.length; i++) {
                any[i] |= row[i];
            }
        }
        Bitmap shadow = new Bitmap(paper.width(), 1);
        shadow.setRow(0, any);
        return shadow.toGreymap().inkBox();
    }

    private Bitmap fitted(Bitmap paper, Box ink) throws DocumentException, IOException {
        int bottom = inkBottom(paper);
        if (ink.width() <= profile.dots() || bottom == 0) {
            return moved(paper, bottom == 0 ? 0 : left(ink, 0) - ink.left(), 0);
        }
        Greymap pixels = paper.rows(0, bottom).toGreymap();
        List<Bitmap> parts = new ArrayList<>();
        new ReceiptPicture(profile, profile.dots())
                .strips(
                        pixels,
                        new Box(ink.left(), 0, ink.width(), bottom),
                        new Area(0, profile.dots(), Area.Align.LEFT))
                .forEach(strip -> parts.add(dots(strip)));
        parts.add(new Bitmap(profile.dots(), paper.height() - bottom));
        return takeJoined(parts);
    }

    private Bitmap code(Bitmap paper) {
        int quietDots = tillDots > profile.dots() ? QUIET_DOTS : 0;
        return moved(
                paper,
                inkedColumns(paper)
                        .map(ink -> left(ink, quietDots) - ink.left())
                        .orElse(0),
                quietDots);
    }

    /** The new left edge. The margins on both sides keep their ratio, so that centred ink stays centred. */
    private int left(Box ink, int marginDots) {
        int spare = Math.max(0, profile.dots() - ink.width());
        if (tillDots <= profile.dots()) {
            return ink.left() + (profile.dots() - tillDots) / 2;
        }
        int margin = Math.min(marginDots, spare / 2);
        return margin + (spare - 2 * margin) * ink.left() / Math.max(1, tillDots - ink.width());
    }

    /** Moves the picture onto paper as wide as the head, with blank rows above and below. */
    private Bitmap moved(Bitmap paper, int dots, int blankRows) {
        Bitmap moved = new Bitmap(profile.dots(), paper.height() + 2 * blankRows);
        for (int y = 0; y < paper.height(); y++) {
            int end = Math.min(8 * paper.inkedBytes(y), profile.dots() - dots);
            for (int x = Math.max(0, -dots); x < end; x++) {
                if (paper.isInk(x, y)) {
                    moved.ink(x + dots, y + blankRows);
                }
            }
        }
        return moved;
    }

    private Bitmap dots(Greymap greys) {
        return new Halftone(settings.get(PrintSettings.DITHER), settings.get(PrintSettings.DARKNESS)).dots(greys);
    }

    private Bitmap takeJoined(List<Bitmap> parts) {
        Bitmap whole = new Bitmap(
                profile.dots(), parts.stream().mapToInt(Bitmap::height).sum());
        int top = 0;
        for (Bitmap part : parts) {
            for (int y = 0; y < part.height(); y++) {
                whole.setRow(top++, part.row(y));
            }
        }
        parts.clear();
        return whole;
    }

    private static int inkBottom(Bitmap paper) {
        int bottom = paper.height();
        while (bottom > 0 && paper.inkedBytes(bottom - 1) == 0) {
            bottom--;
        }
        return bottom;
    }
}
