package rollcast.layout.paint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.Step;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutBlock.PlacedWord;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Leading;
import rollcast.layout.model.Mark.Code;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Trace;
import rollcast.layout.segment.Knockout;
import rollcast.layout.segment.PageAnalysis;
import rollcast.layout.segment.PageImage;
import rollcast.layout.sideways.Sideways;
import rollcast.layout.sideways.Sideways.Piece;
import rollcast.picture.Bicubic;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Paints strips, one under another. */
public final class StripPainter {

    /** Strips that overlap by more than this were side by side. The descenders of tight lines overlap by less. */
    private static final double OVERLAP_EM = 0.25;

    private static final double LEADING_EM = 0.4;

    /** The gap between blocks: more than between the lines of a loosely spaced block. */
    private static final double BETWEEN_BLOCKS_EM = 1.4;

    private static final double RECORD_GAP_EM = 0.5;
    private static final double PIECE_GAP_MM = 4;
    private static final int MIN_NOTE_ASPECT = 8;

    private final PageAnalysis analysis;
    private final Sizes sizes;
    private final Profile profile;
    private final PaintedRoll roll;
    private final Trace trace;

    public StripPainter(PageAnalysis analysis, Sizes sizes, Profile profile, Trace trace) {
        this.trace = trace;
        this.analysis = analysis;
        this.sizes = sizes;
        this.profile = profile;
        this.roll = new PaintedRoll(profile);
    }

    public PaintedRoll print(List<LayoutStrip> strips) throws DocumentException, IOException {
        Box above = strips.get(0).area().box();
        int descent = 0;
        for (int first = 0, end; first < strips.size(); first = end) {
            LayoutStrip strip = strips.get(first);
            PageArea area = strip.area();
            // Sections that follow one another down the page can share their pieces.
            for (end = first + 1;
                    end < strips.size() && strip.isSideways() && continues(area, strips.get(end));
                    end++) {
                area = PageArea.join(List.of(area, strips.get(end).area()));
            }
            int gap = area.box().top() - above.bottom();
            double em = sizes.bodyEm();
            // A record ends with a rule, which parts it from the next one.
            boolean isNextRecord =
                    first > 0 && strip.isRecord() && strips.get(first - 1).isRecord();
            roll.feed((int) Math.ceil(sizes.scale()
                    * (isNextRecord
                            ? RECORD_GAP_EM * em
                            : gap < -em
                                    ? BETWEEN_BLOCKS_EM * em
                                    : gap < -OVERLAP_EM * em
                                            ? LEADING_EM * em
                                            : Math.max(2, descent + Leading.tightened(gap - descent, em)))));
            if (hasLineToWriteOn(area, above)) {
                roll.feed((int) (Leading.ROOM_TO_SIGN_MM / profile.dotMm()));
            }
            if (strip.isSideways()) {
                sideways(
                        strips.subList(first, end).stream()
                                .map(LayoutStrip::area)
                                .toList(),
                        false);
            } else {
                upright(strip);
            }
            above = area.box();
            descent = strip.block().foot() - strip.block().height();
        }
        return roll;
    }

    public PaintedRoll printSideways(List<PageArea> sections) throws DocumentException, IOException {
        sideways(sections, true);
        return roll;
    }

    /**
     * Whether an area starts with a line to write on: a rule that is too short to divide the page, with a tall blank
     * above it.
     */
    private boolean hasLineToWriteOn(PageArea area, Box above) {
        Box first = area.textRows().get(0).box();
        double dotMm = analysis.grid().dotMm();
        return area.rules().stream().allMatch(Rule::isHorizontal)
                && area.rules().stream()
                        .map(Rule::box)
                        .anyMatch(rule -> rule.top() <= first.bottom() + 2
                                && (rule.top() - above.bottom()) * dotMm > Leading.ROOM_TO_SIGN_MM
                                && rule.width()
                                        < Leading.WIDEST_LINE_TO_SIGN
                                                * analysis.area().box().width()
                                && area.phrases().stream()
                                        .noneMatch(phrase -> phrase.box().top() < rule.top()
                                                && phrase.box().gapAcross(rule) < 0));
    }

    private static boolean continues(PageArea area, LayoutStrip next) {
        Box box = area.box();
        Box below = next.area().box();
        return next.isSideways()
                && below.top() >= box.bottom() - 2
                && Math.abs(box.width() - below.width()) < box.width() / 4
                && box.gapAcross(below) < -box.width() * 3 / 4;
    }

    private void upright(LayoutStrip strip) {
        LayoutBlock block = strip.block();
        double scale = strip.scale();
        int left = (int) Math.round(strip.left() * scale);
        roll.note(strip.step(), strip.area(), scale * profile.dotMm());
        List<PlacedWord> codes = block.words().stream()
                .filter(each -> each.word().marks().get(0) instanceof Code)
                .toList();
        if (codes.size() == 1 && block.words().size() == 1 && roll.addCode(barcode(codes.get(0)), sizes.scale())) {
            return;
        }
        Greymap sheet = block.paintWords();
        Optional<Greymap> note = levelledNote(strip, sheet);
        if (note.isPresent()) {
            trace.painted(strip, note.get());
            roll.add(note.get());
            return;
        }
        int width = Math.min(profile.dots() - left, (int) Math.ceil(sheet.width() * scale));
        Greymap scaled =
                scale == 1 ? sheet : Bicubic.scaled(sheet, scale, width, (int) Math.ceil(sheet.height() * scale));
        Greymap picture = new Greymap(profile.dots(), scaled.height());
        picture.paste(scaled, new Box(0, 0, width, scaled.height()), left, 0);
        drawRules(picture, strip, left);
        List<Barcode> crowded = new ArrayList<>();
        for (PlacedWord code : codes) {
            if (!BarcodePlacement.redraw(
                    picture, scaled(code.box(), scale).moved(left, 0), barcode(code), scale, profile)) {
                crowded.add(barcode(code));
            }
        }
        trace.painted(strip, picture);
        roll.add(picture);
        crowded.forEach(code -> roll.addCode(code, scale));
    }

    /**
     * Turns a note from the page's side margin to run across the roll, if it fits there. Only glyphs tell which way.
     */
    private Optional<Greymap> levelledNote(LayoutStrip strip, Greymap sheet) {
        List<Phrase> phrases = strip.area().phrases();
        double scale = strip.scale();
        if (phrases.size() > 1
                || phrases.get(0).isText()
                || sheet.height() < MIN_NOTE_ASPECT * sheet.width()
                || sheet.height() * scale > profile.dots()) {
            return Optional.empty();
        }
        Region page = PageImage.whole(analysis.page());
        Set<Integer> degrees = analysis.page().glyphs().stream()
                .filter(glyph -> analysis.grid()
                        .box(glyph.region(), page)
                        .overlaps(strip.area().box()))
                .map(PlacedGlyph::degrees)
                .collect(Collectors.toSet());
        if (!degrees.equals(Set.of(90)) && !degrees.equals(Set.of(270))) {
            return Optional.empty();
        }
        Greymap note = Bicubic.scaled(
                sheet, scale, (int) Math.ceil(sheet.width() * scale), (int) Math.ceil(sheet.height() * scale));
        for (int turn = degrees.iterator().next(); turn < 360; turn += 90) {
            note = note.turnedClockwise();
        }
        return Optional.of(note);
    }

    private static Barcode barcode(PlacedWord code) {
        return ((Code) code.word().marks().get(0)).barcode();
    }

    /** Draws the rules on whole dots, and never through a word that they did not cross on the page. */
    private static void drawRules(Greymap picture, LayoutStrip strip, int left) {
        SpatialIndex<PlacedWord> words = new SpatialIndex<>(
                strip.step() == Step.CROP ? List.of() : strip.block().words());
        for (Box rule : strip.block().rules()) {
            // Round down, so that thin rules all get the same width.
            int width = (int) Math.max(1, rule.width() * strip.scale());
            int height = (int) Math.max(1, rule.height() * strip.scale());
            Box line = new Box(
                    Math.min(
                            left + (int) Math.round(rule.left() * strip.scale()),
                            picture.width() - Math.min(width, picture.width())),
                    Math.min(
                            (int) Math.round(rule.top() * strip.scale()),
                            picture.height() - Math.min(height, picture.height())),
                    width,
                    height);
            List<Box> crossed = words.in(rule).stream()
                    .filter(word -> word.word().size() > 0 && rule.top() < word.baseline() - 2)
                    .map(word ->
                            scaled(word.box(), strip.scale()).moved(left, 0).grown(1, 1))
                    .toList();
            line.within(picture.bounds()).ifPresent(shown -> {
                Greymap before = picture.part(shown);
                picture.fill(shown, 0);
                crossed.forEach(word -> word.within(shown)
                        .ifPresent(part -> picture.paste(
                                before, part.moved(-shown.left(), -shown.top()), part.left(), part.top())));
            });
        }
    }

    /** Paints sections sideways. It draws from the page itself, so that no change by the analysis can show. */
    private void sideways(List<PageArea> sections, boolean asked) throws DocumentException, IOException {
        PageArea area = PageArea.join(sections);
        Sideways plan = new Sideways(sections, analysis.parts()::backgroundTone, sizes, profile.dots());
        Box box = area.box().grown(1, 1);
        double upright = Math.min(1, (double) profile.dots() / box.width());
        boolean turns = asked || plan.scale() > upright;
        double scale = turns ? plan.scale() : upright;
        Greymap drawn = analysis.grid()
                .scaled(scale)
                .draw(analysis.page(), analysis.grid().region(box));
        List<Barcode> crowded = new ArrayList<>();
        for (Phrase phrase : area.phrases()) {
            Knockout.clear(drawn, phrase.inset(), word -> scaled(word.moved(-box.left(), -box.top()), scale));
            if (phrase.words().get(0).marks().get(0) instanceof Code code
                    && !BarcodePlacement.redraw(
                            drawn,
                            scaled(code.box().moved(-box.left(), -box.top()), scale),
                            code.barcode(),
                            scale,
                            profile)) {
                crowded.add(code.barcode());
            }
        }
        roll.note(turns ? Step.SIDEWAYS : Step.CROP, area, scale * profile.dotMm());
        for (Piece piece : turns ? plan.pieces() : List.<Piece>of()) {
            roll.feed((int) (PIECE_GAP_MM / profile.dotMm()));
            roll.add(assembled(piece, drawn, box, scale).turnedClockwise());
            roll.feed((int) (PIECE_GAP_MM / profile.dotMm()));
        }
        if (!turns) {
            roll.add(drawn);
        }
        crowded.forEach(code -> roll.addCode(code, scale));
    }

    private static Greymap assembled(Piece piece, Greymap drawn, Box origin, double scale) {
        Greymap picture = new Greymap(
                (int) (piece.length() * scale) + piece.columns().size() + 1,
                (int) (piece.height() * scale) + piece.rows().size() + 1);
        int y = 0;
        for (Box row : piece.rows()) {
            int x = 0;
            int top = (int) ((row.top() - origin.top()) * scale);
            int bottom = (int) ((row.bottom() - origin.top()) * scale);
            for (Box column : piece.columns()) {
                int left = (int) ((column.left() - origin.left()) * scale);
                int right = (int) ((column.right() - origin.left()) * scale);
                Optional<Box> part = Box.between(left, top, right, bottom).within(drawn.bounds());
                if (part.isPresent()) {
                    picture.paste(drawn, part.get(), x, y);
                }
                x += right - left;
            }
            y += bottom - top;
        }
        return picture.part(new Box(0, 0, picture.width(), Math.max(1, y)));
    }

    private static Box scaled(Box box, double scale) {
        return Box.between(
                (int) (box.left() * scale), (int) (box.top() * scale), (int) Math.ceil(box.right() * scale), (int)
                        Math.ceil(box.bottom() * scale));
    }
}
