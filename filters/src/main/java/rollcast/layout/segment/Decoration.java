package rollcast.layout.segment;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Recognises a page's decoration: plain bars, and the frames and banners behind text. */
final class Decoration {
    private static final double MIN_BAR_MM = 25;
    private static final int MIN_BAR_ASPECT = 8;
    private static final int MIN_LINE_ASPECT = 30;
    private static final double MAX_LINE_MM = 3;
    private static final double SOLID = 0.92;
    private static final int BAR_DOTS = 8;

    /** A narrower figure fits the roll as it is. */
    private static final double MIN_GROUND_MM = 60;

    /** Text takes at least this share of the width of its banner. With less, it is a label in a picture. */
    private static final double MIN_TEXT_SHARE = 0.15;

    private static final double BORDER_MM = 2.5;
    private static final double CORNER_MM = 6;
    private static final double MIN_HEAVY_FRAME_MM = 0.8;
    private static final double UNEVEN_SIDES = 1.5;

    /** A larger step in tone, between dots that are two apart, is the edge of something. */
    private static final int EDGE_TONES = 16;

    private static final int EDGE_DOTS = 4;

    /** The rows at the corners of a shape may have more edges. Any lettering is taller. */
    private static final int MAX_DETAILED_ROWS = 8;

    private static final int MAX_EDGE_DOTS = 12;
    private static final int MIN_CONTRAST = 50;
    private static final int PALE = 200;

    private Decoration() {}

    /** The rule that a plain bar becomes, which may be made shorter. The bars of a chart keep their lengths. */
    static Optional<Rule> barAsRule(Phrase phrase, List<Phrase> all, double dotsPerMm) {
        Box box = phrase.box();
        // A thin bar is a line even if it is uneven, as on a scan.
        boolean isLine = isOneBlob(phrase)
                && box.width() > MIN_LINE_ASPECT * box.height()
                && box.height() <= MAX_LINE_MM * dotsPerMm;
        boolean isOrnament = (isLine || isSolid(phrase))
                && box.width() > MIN_BAR_MM * dotsPerMm
                && box.width() > MIN_BAR_ASPECT * box.height()
                && all.stream().noneMatch(other -> isNextBar(box, other.box()) && isSolid(other));
        int rows = isLine ? 1 : Math.min(BAR_DOTS, box.height());
        return isOrnament
                ? Optional.of(new Rule(new Box(box.left(), box.top() + (box.height() - rows) / 2, box.width(), rows)))
                : Optional.empty();
    }

    private static boolean isNextBar(Box bar, Box other) {
        return Math.abs(bar.height() - other.height()) <= 2
                && Math.abs(bar.width() - other.width()) > 2
                && bar.gapDown(other) < 4 * bar.height();
    }

    private static boolean isOneBlob(Phrase phrase) {
        return !phrase.hasGlyphs()
                && phrase.words().size() == 1
                && phrase.words().get(0).marks().size() == 1;
    }

    private static boolean isSolid(Phrase phrase) {
        return isOneBlob(phrase)
                && phrase.words().get(0).marks().get(0) instanceof Mark.Blob blob
                && blob.pixels() > SOLID * blob.box().width() * blob.box().height();
    }

    /** Whether a blob is only a pale sliver by itself, like those left between two tinted cells. */
    static boolean isSliver(Mark.Blob blob, SpatialIndex<Mark.Blob> all, double dotsPerMm) {
        Box box = blob.box();
        return box.height() > MIN_BAR_ASPECT / 2 * box.width()
                && box.width() < dotsPerMm
                && IntStream.range(box.left(), box.right())
                        .allMatch(x -> blob.sheet().tone(x, box.top() + box.height() / 2) > PALE)
                && all.in(box.grown((int) dotsPerMm, 0)).stream()
                        .allMatch(near -> near.box().width() < dotsPerMm
                                && Math.abs(near.box().height() - box.height()) <= 2);
    }

    /** Whether a figure is one patch of one tone, with nothing drawn in it: no row has more than its two edges. */
    static boolean isPlainShape(Greymap figure) {
        int detailed = 0;
        for (int y = 0; y < figure.height(); y++) {
            int edges = 0;
            for (int x = EDGE_DOTS; x < figure.width(); x++) {
                if (Math.abs(figure.tone(x, y) - figure.tone(x - EDGE_DOTS, y)) > EDGE_TONES) {
                    edges++;
                    x += 2 * EDGE_DOTS;
                }
            }
            detailed += edges > 2 ? 1 : 0;
        }
        return detailed <= MAX_DETAILED_ROWS;
    }

    /** Whether a blob is a large frame whose sides are too thick for rules. Nothing else may touch it. */
    static boolean isHeavyFrame(Mark.Blob blob, double dotsPerMm) {
        Box box = blob.box();
        if (!mayBeGround(box, dotsPerMm) || box.height() < MIN_BAR_MM * dotsPerMm) {
            return false;
        }
        double thickness = blob.pixels() / (2.0 * (box.width() + box.height()));
        int side = (int) (UNEVEN_SIDES * thickness);
        int corner = (int) (CORNER_MM * dotsPerMm);
        // Its corners may be round.
        List<Box> inside = List.of(box.grown(-side, -corner), box.grown(-corner, -side));
        int[] runs = blob.runs();
        return thickness > MIN_HEAVY_FRAME_MM * dotsPerMm
                && side < corner
                && IntStream.iterate(0, at -> at < runs.length, at -> at + 3)
                        .mapToObj(at -> Box.between(runs[at + 1], runs[at], runs[at + 2], runs[at] + 1))
                        .noneMatch(run -> inside.stream().anyMatch(run::overlaps));
    }

    static boolean mayBeGround(Box figure, double dotsPerMm) {
        return figure.width() >= MIN_GROUND_MM * dotsPerMm;
    }

    /**
     * Whether a figure is only a frame or a smooth background: inside its border, it has no edges but those of its
     * text.
     */
    static boolean isGround(Box figure, List<Phrase> text, List<Rule> rules, Greymap sheet, double dotsPerMm) {
        if (text.stream().mapToInt(phrase -> phrase.box().width()).sum() < MIN_TEXT_SHARE * figure.width()) {
            return false;
        }
        Greymap ignored = new Greymap(figure.width(), figure.height());
        int corner = (int) (CORNER_MM * dotsPerMm);
        Stream.of(
                        text.stream().map(phrase -> phrase.box().grown(4, (int) (Typography.TAIL_EM * phrase.size()))),
                        rules.stream().map(rule -> rule.box().grown(4, 4)),
                        Stream.of(figure.left(), figure.right())
                                .flatMap(x -> Stream.of(figure.top(), figure.bottom())
                                        .map(y -> new Box(x, y, 0, 0).grown(corner, corner))))
                .flatMap(boxes -> boxes)
                .flatMap(box -> box.within(figure).stream())
                .forEach(box -> ignored.fill(box.moved(-figure.left(), -figure.top()), 0));
        int border = (int) (BORDER_MM * dotsPerMm);
        int edges = 0;
        for (int y = figure.top() + border; y < figure.bottom() - border && edges <= MAX_EDGE_DOTS; y++) {
            for (int x = figure.left() + border; x < figure.right() - border; x++) {
                int step = Math.max(
                        Math.abs(sheet.tone(x + 1, y) - sheet.tone(x - 1, y)),
                        Math.abs(sheet.tone(x, y + 1) - sheet.tone(x, y - 1)));
                edges += step > EDGE_TONES && ignored.tone(x - figure.left(), y - figure.top()) > 0 ? 1 : 0;
            }
        }
        return edges <= MAX_EDGE_DOTS;
    }

    /** A word that is known by its glyphs, as dark on white without its background. Empty if it is not visible. */
    static Optional<Word> lifted(Word word, Greymap sheet) {
        return word.box()
                .grown(1, (int) (Typography.LEVEL_EM * word.size() / 2))
                .within(sheet.bounds())
                .flatMap(box -> {
                    Greymap picture = sheet.part(box);
                    int[] tones = IntStream.range(0, box.width() * box.height())
                            .map(at -> picture.tone(at % box.width(), at / box.width()))
                            .sorted()
                            .toArray();
                    int ground = tones[tones.length / 2];
                    int ink = ground - tones[0] > tones[tones.length - 1] - ground ? tones[0] : tones[tones.length - 1];
                    if (Math.abs(ink - ground) < MIN_CONTRAST) {
                        return Optional.empty();
                    }
                    for (int y = 0; y < box.height(); y++) {
                        for (int x = 0; x < box.width(); x++) {
                            // The background is not quite even, so tones that are near it become white too.
                            int tone = (picture.tone(x, y) - ink) * Greymap.WHITE * 5 / 4 / (ground - ink);
                            picture.set(x, y, Math.max(0, Math.min(Greymap.WHITE, tone)));
                        }
                    }
                    return picture.inkBox()
                            .map(inked -> word.withMarks(
                                    List.of(new Mark.Figure(inked.moved(box.left(), box.top()), picture.part(inked)))));
                });
    }
}
