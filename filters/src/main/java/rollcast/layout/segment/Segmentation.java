package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.barcode.Barcode;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Code;
import rollcast.layout.model.Mark.Figure;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** A drawn page, taken apart into phrases, figures, codes and rules. Whatever cannot be separated is one figure. */
public final class Segmentation {
    /** More blobs than this are a dithered picture or noise, and too many to sort. */
    static final int MAX_BLOBS = 120_000;

    private static final int STRONG_INK = 150;
    private static final int RULE_FRINGE_DOTS = 3;
    private static final double USUAL_EM_MM = 3.5;

    private static final double SHORTEST_STRAY_MM = 0.7;
    private static final double SIDEWAYS_SHARE = 0.3;

    private final Greymap sheet;
    private final Greymap original;
    private final double dotsPerMm;
    private final GlyphWords glyphWords;
    private final Figures figures;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Phrase> phrases = new ArrayList<>();
    private final List<Blob> pixelLetters = new ArrayList<>();
    private int letters;
    private int sidewaysLetters;

    /**
     * Segments a sheet, which shows the page from its top left corner on square dots. The sheet is changed, and marks
     * read from it.
     */
    Segmentation(Greymap sheet, Grid grid, List<PlacedGlyph> glyphs, List<Barcode> barcodes) {
        this.sheet = sheet;
        this.dotsPerMm = 1 / grid.dotMm();
        this.glyphWords = new GlyphWords(glyphs, grid);
        this.figures = new Figures(dotsPerMm);
        for (Barcode barcode : barcodes) {
            grid.box(barcode.region(), new Region(0, 0, 0, 0))
                    .within(sheet.bounds())
                    .ifPresent(box -> {
                        phrases.add(Phrase.of(new Code(box, new Figure(box, sheet.part(box)), barcode), List.of()));
                        sheet.fill(box, Greymap.WHITE);
                    });
        }
        int paper = PaperTone.whiten(sheet);
        this.original = sheet.part(sheet.bounds());
        Panels panels = Panels.lift(sheet, paper, dotsPerMm, glyphWords);
        rules.addAll(panels.edges());
        List<Blob> blobs = new ArrayList<>();
        for (Blob blob : Blobs.on(sheet, paper)) {
            if (Decoration.isHeavyFrame(blob, dotsPerMm)) {
                replaceByRules(blob);
                continue;
            }
            blobs.addAll(Panels.clearStripes(blob, dotsPerMm) ? Blobs.leftOf(blob, paper) : List.of(blob));
        }
        if (blobs.size() > MAX_BLOBS) {
            figures.add(Boxed.bounds(blobs));
            blobs = List.of();
        }
        figures.addBars(blobs);
        for (PlacedGlyph glyph : glyphs) {
            if (glyph.degrees() % 180 == 90) {
                Box box = grid.box(glyph.region(), new Region(0, 0, 0, 0));
                box.grown(0, box.width() / 3).within(sheet.bounds()).ifPresent(figures::add);
            }
        }
        List<Blob> marks = Leaders.liftTyped(withoutRules(blobs, paper), glyphWords, rules);
        List<Phrase> text = words(Leaders.lift(marks, rules, dotsPerMm));
        keepStrayInk(text, panels.dark());
        gather(text);
    }

    /**
     * Compares the found parts with the page itself. Ink that is in no phrase, figure or rule was misjudged by an
     * earlier step, and becomes a figure.
     */
    private void keepStrayInk(List<Phrase> text, List<Box> darkPanels) {
        Greymap stray = original.part(original.bounds());
        Stream.of(
                        text.stream().map(Phrase::box),
                        figures.boxes().stream(),
                        rules.stream().map(rule -> rule.box().grown(RULE_FRINGE_DOTS, RULE_FRINGE_DOTS)),
                        darkPanels.stream().map(panel -> panel.grown(2, 2)))
                .flatMap(boxes -> boxes)
                .forEach(box -> box.within(stray.bounds()).ifPresent(part -> stray.fill(part, Greymap.WHITE)));
        List<Blob> blobs = Blobs.on(stray, STRONG_INK).stream()
                .filter(blob -> blob.box().height() > SHORTEST_STRAY_MM * dotsPerMm
                        && blob.box().width() > 1)
                .toList();
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        int reach = (int) (USUAL_EM_MM * dotsPerMm / 2);
        blobs.forEach(blob -> all.in(blob.box().grown(reach, 0)).forEach(other -> all.join(blob, other)));
        // One blob by itself is the round corner of a frame.
        all.groups().stream()
                .filter(group -> group.size() > 1 || group.get(0).pixels() > 4 * dotsPerMm * dotsPerMm)
                .forEach(group ->
                        Boxed.bounds(group).grown(2, 2).within(stray.bounds()).ifPresent(figures::add));
    }

    /** Draws a frame as four rules. As a figure, it would hold all that is in it together. */
    private void replaceByRules(Blob frame) {
        int[] runs = frame.runs();
        for (int i = 0; i < runs.length; i += 3) {
            original.fill(Box.between(runs[i + 1], runs[i], runs[i + 2], runs[i] + 1), Greymap.WHITE);
        }
        rules.addAll(Rule.around(frame.box()));
    }

    private void ruleOff(Box box) {
        rules.add(new Rule(new Box(box.left(), box.top(), box.width(), 1)));
        rules.add(new Rule(new Box(box.left(), box.bottom() - 1, box.width(), 1)));
    }

    PageArea area() {
        return new PageArea(phrases, rules);
    }

    /** The sheet before it was taken apart, without its codes. */
    public Greymap original() {
        return original;
    }

    /** The tone of the paper or the panel that a line of text stands on, as the page has it. */
    public int backgroundTone(Phrase line) {
        Box around = line.box().grown(2, 2).within(original.bounds()).orElseThrow();
        int[] tones = IntStream.range(around.left(), around.right())
                .flatMap(x -> IntStream.of(original.tone(x, around.top()), original.tone(x, around.bottom() - 1)))
                .sorted()
                .toArray();
        return tones[tones.length / 2];
    }

    /** Whether it has the bars of a code that could not be read. */
    public boolean hasUnreadBars() {
        return figures.hasBars();
    }

    public boolean isOnItsSide() {
        return sidewaysLetters > SIDEWAYS_SHARE * letters && sidewaysLetters > 2 * uprightLetters();
    }

    /** The letters that no glyph accounts for, as on a scan. */
    List<Blob> pixelLetters() {
        return pixelLetters;
    }

    private int uprightLetters() {
        return phrases.stream()
                .filter(phrase -> phrase.isText()
                        && phrase.box().width() > 3 * phrase.box().height())
                .flatMap(phrase -> phrase.words().stream())
                .mapToInt(word -> word.marks().size())
                .sum();
    }

    private List<Blob> withoutRules(List<Blob> blobs, int paper) {
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        List<Blob> left = new ArrayList<>();
        for (Blob blob : blobs) {
            boolean whole = figures.holds(blob.box()) || figures.isPicture(blob) || !Rules.mayHold(blob, dotsPerMm);
            for (Mark part : whole ? List.of(blob) : Rules.split(blob, paper, dotsPerMm, glyphWords)) {
                if (part instanceof Rule rule) {
                    rules.add(rule);
                } else if (figures.isFigure((Blob) part, all) && !glyphWords.holds(part.box())) {
                    figures.add(part.box());
                } else {
                    left.add((Blob) part);
                }
            }
        }
        return left;
    }

    private List<Phrase> words(List<Blob> blobs) {
        letters = blobs.size();
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        List<Blob> unclaimed = blobs.stream()
                .filter(blob -> !glyphWords.claim(blob) && !Decoration.isSliver(blob, all, dotsPerMm))
                .toList();
        pixelLetters.addAll(FrameSides.lift(unclaimed, rules, glyphWords, 2 * unclaimed.size() < letters, dotsPerMm));
        for (List<Blob> word : SidewaysText.words(pixelLetters, dotsPerMm)) {
            sidewaysLetters += word.size();
            figures.addSidewaysWord(Boxed.bounds(word), sheet.bounds());
        }
        SpatialIndex<Rule> verticalRules = new SpatialIndex<>(
                rules.stream().filter(rule -> !rule.isHorizontal()).toList());
        List<Word> words = new ArrayList<>(glyphWords.inked());
        words.addAll(PixelWords.of(pixelLetters, verticalRules, usualSize(blobs)));
        List<Phrase> text = new ArrayList<>();
        List<Phrase> found = CloseCells.parted(Capitals.inHeadings(Phrases.of(words, verticalRules)));
        for (Phrase phrase : found) {
            Box box = phrase.box();
            Optional<Rule> bar = Decoration.barAsRule(phrase, found, dotsPerMm);
            if (Leaders.isLine(phrase, dotsPerMm)) {
                rules.add(new Rule(new Box(box.left(), box.top() + box.height() / 2, box.width(), 1)));
            } else if (bar.isPresent()) {
                rules.add(bar.get());
            } else if (figures.isLogo(phrase, 2 * pixelLetters.size() < letters)) {
                figures.add(box);
            } else {
                text.add(phrase);
            }
        }
        return text;
    }

    /** Estimates the type size. Most letters are a little over half of it high. */
    private double usualSize(List<Blob> blobs) {
        int[] heights = blobs.stream()
                .mapToInt(blob -> blob.box().height())
                .filter(rows -> rows > 4)
                .sorted()
                .toArray();
        return heights.length < 10 ? USUAL_EM_MM * dotsPerMm : heights[heights.length * 3 / 4] / Word.ASCENT_EM;
    }

    /** Adds to each figure all that lies in its box, such as its labels and its paler parts. */
    private void gather(List<Phrase> text) {
        List<Phrase> free = new ArrayList<>(text);
        for (Box box : figures.covering(text)) {
            if (liftsText(box, free)) {
                continue;
            }
            Figure figure = new Figure(box, original.part(box));
            List<Phrase> inset = new ArrayList<>(
                    free.stream().filter(each -> box.contains(each.box())).toList());
            free.removeIf(each -> box.contains(each.box()));
            inset.addAll(Phrases.of(glyphWords.mergedInto(box), new SpatialIndex<>(List.of())));
            inset.removeIf(each -> !each.hasGlyphs() && !Figures.looksLikeWords(each));

            Knockout.clear(figure.picture(), inset, word -> word.moved(-box.left(), -box.top()));
            rules.removeIf(rule -> box.contains(rule.box()));
            phrases.add(Phrase.of(figure, inset));
        }
        free.forEach(phrase -> phrases.add(withItsRules(phrase)));
    }

    /** If a figure is only a frame or a banner, frees its text and draws a rule above and below in its place. */
    private boolean liftsText(Box figure, List<Phrase> free) {
        if (!Decoration.mayBeGround(figure, dotsPerMm)) {
            return false;
        }
        // If some words are merged with the background, all are lifted off it, so that each line stays one phrase.
        List<Word> merged = glyphWords.mergedInto(figure).isEmpty() ? List.of() : glyphWords.in(figure);
        List<Word> lifted = merged.stream()
                .flatMap(word -> Decoration.lifted(word, original).stream())
                .toList();
        List<Phrase> onGround = Phrases.of(lifted, new SpatialIndex<>(List.of()));
        // Marks that are not surely words may be parts of a drawing.
        List<Phrase> text = Stream.concat(
                        onGround.stream(),
                        free.stream()
                                .filter(each -> figure.contains(each.box())
                                        && (each.hasGlyphs()
                                                ? merged.isEmpty()
                                                : each.isNumber() || Figures.looksLikeWords(each))))
                .toList();
        if (lifted.size() < merged.size()
                || !onGround.stream().allMatch(each -> figure.contains(each.box()))
                || !Decoration.isGround(figure, text, rules, original, dotsPerMm)) {
            return false;
        }
        free.removeIf(each -> figure.contains(each.box()) && !text.contains(each) && !merged.isEmpty());
        free.addAll(onGround);
        rules.removeIf(rule -> figure.contains(rule.box()) && rule.box().gapDown(Boxed.bounds(text)) > 0);
        ruleOff(figure);
        return true;
    }

    /** The phrase with the lines under or through its words, as on an old price, so that they move together. */
    private Phrase withItsRules(Phrase phrase) {
        Box reach = Box.between(
                phrase.box().left() - (int) (phrase.size() / 2),
                phrase.xHeightBox().top(),
                phrase.box().right() + (int) (phrase.size() / 2),
                phrase.baseline() + (int) (Typography.TAIL_EM * phrase.size()) + 1);
        List<Rule> own = rules.stream()
                .filter(rule -> rule.isHorizontal() && reach.contains(rule.box()))
                .toList();
        if (own.isEmpty()) {
            return phrase;
        }
        List<Word> words = new ArrayList<>();
        for (Word word : phrase.words()) {
            List<Mark> marks = new ArrayList<>(word.marks());
            Box span = new Box(word.box().left(), reach.top(), word.box().width(), reach.height());
            for (Rule rule : own) {
                rule.box().within(span).ifPresent(part -> {
                    marks.add(new Rule(part));
                    rules.remove(rule);
                });
            }
            words.add(word.withMarks(marks));
        }
        return Phrase.of(words);
    }
}
