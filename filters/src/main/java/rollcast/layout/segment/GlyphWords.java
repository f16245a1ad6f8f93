package rollcast.layout.segment;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** The upright words that a page's glyphs spell. They claim the ink that lies in them; a hidden word finds none. */
public final class GlyphWords {
    private static final double NARROWEST_SPACE_EM = 0.14;

    private static final double OVERPRINT_EM = 0.25;

    /** A word shorter than this fits any roll, and is never broken. */
    private static final double LONGEST_WORD_EM = 14;

    /** Chinese or Japanese text that is shorter than this is a name or a label. */
    private static final double LONGEST_UNSPACED_EM = 4.5;

    private static final int LONGEST_ADDRESS_PART = 16;

    /** A longer word, such as a checksum, is not legible in one line of a narrow roll. An account number is shorter. */
    private static final int LONGEST_CODE = 34;

    // Where a word's ink lies, and which glyphs make one word.
    private static final double BETWEEN_LINES_EM = 0.22;
    private static final double OVERHANG_EM = 0.25;
    private static final double MIDDLE_EM = 0.35;
    private static final double WIDEST_ACCENT_EM = 0.05;
    private static final double ACCENT_REACH_EM = 0.7;
    private static final double HIGHEST_RISE_EM = 0.5;
    private static final double LARGER = 1.01;
    private static final double NO_SMALLER = 0.99;
    private static final Pattern UNSPACED = Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]");
    private static final Pattern ADDRESS_JOINT = Pattern.compile("[/?&=_]\\D|[-.]\\p{L}");
    private static final char ZERO_WIDTH_SPACE = 0x200B;
    private static final Region SHEET = new Region(0, 0, 0, 0);

    private final List<Word> words = new ArrayList<>();
    private final List<Word> leaders = new ArrayList<>();
    private final SpatialIndex<Word> index;
    private final Map<Word, List<Mark>> claimed = new HashMap<>();

    public GlyphWords(List<PlacedGlyph> glyphs, Grid grid) {
        List<PlacedGlyph> word = new ArrayList<>();
        Set<PlacedGlyph> dots = new HashSet<>();
        for (List<PlacedGlyph> leader : TypedLeaders.in(glyphs)) {
            dots.addAll(leader);
            leaders.add(word(leader, grid, false));
        }
        for (PlacedGlyph glyph : glyphs) {
            boolean shows = glyph.degrees() == 0 && !isSpace(glyph.text()) && !dots.contains(glyph);
            if (!word.isEmpty() && !(shows && adjoins(word.get(word.size() - 1), glyph))) {
                add(word, grid);
                word.clear();
            }
            if (shows) {
                word.add(glyph);
            }
        }
        if (!word.isEmpty()) {
            add(word, grid);
        }
        // Words that are printed over each other share their ink.
        SpatialIndex<Word> all = new SpatialIndex<>(List.copyOf(words));
        for (Word one : words) {
            all.in(one.xHeightBox().grown(-(int) (OVERPRINT_EM * one.size()), 0)).stream()
                    .filter(other -> Math.abs(other.baseline() - one.baseline()) < one.size() / 3)
                    .forEach(other -> all.join(one, other));
        }
        words.clear();
        all.groups()
                .forEach(group -> words.add(group.stream().reduce(Word::joined).orElseThrow()));
        index = new SpatialIndex<>(words);
    }

    /** The rows of typed dots, which are none of the words. */
    List<Word> leaders() {
        return leaders;
    }

    /** Whether the box lies in one word, so that what is in it is a letter, whatever it looks like. */
    boolean holds(Box box) {
        return index.in(box).stream().anyMatch(word -> reach(word).contains(box));
    }

    /**
     * Assigns the blob to a word, and returns whether there was one. A blob that joins two lines is split between them.
     */
    boolean claim(Blob blob) {
        Box box = blob.box();
        List<Word> near = index.in(box.grown(2, 6));
        Word owner = null;
        for (Word word : near) {
            if (reach(word).contains(box) && (owner == null || distance(word, box) < distance(owner, box))) {
                owner = word;
            }
        }
        if (owner != null) {
            claimed.computeIfAbsent(owner, word -> new ArrayList<>()).add(blob);
            return true;
        }
        near.sort(Comparator.comparingInt(Word::baseline));
        for (int i = 1; i < near.size(); i++) {
            int cut = near.get(i - 1).baseline()
                    + (int) (BETWEEN_LINES_EM * near.get(i - 1).size());
            if (cut > box.top() && cut < box.bottom()) {
                Blob upper = blob.rows(box.top(), cut);
                Blob lower = blob.rows(cut, box.bottom());
                if (holds(upper.box()) && holds(lower.box())) {
                    return claim(upper) && claim(lower);
                }
            }
        }
        return false;
    }

    List<Word> inked() {
        return words.stream()
                .filter(claimed::containsKey)
                .map(word -> word.withMarks(claimed.getOrDefault(word, List.of())))
                .toList();
    }

    /** The words in the box, whether they have ink of their own or not. */
    List<Word> in(Box box) {
        return index.in(box);
    }

    /** The words whose ink is part of a figure's ink. */
    List<Word> mergedInto(Box figure) {
        return index.in(figure).stream()
                .filter(word -> !claimed.containsKey(word))
                .toList();
    }

    /** The box that a word's ink may cover. Accents, descenders and italics extend beyond a glyph's own box. */
    private static Box reach(Word word) {
        return word.box().grown((int) (OVERHANG_EM * word.size()) + 1, (int) (Typography.TAIL_EM * word.size()) + 1);
    }

    private static double distance(Word word, Box box) {
        double middle = word.baseline() - MIDDLE_EM * word.size();
        double centre = box.left() + box.width() / 2.0;
        double aside = Math.max(
                0, Math.max(word.box().left() - centre, centre - word.box().right()));
        return Math.abs(box.top() + box.height() / 2.0 - middle) + 4 * aside;
    }

    private static boolean isSpace(String text) {
        return !text.isEmpty()
                && text.chars().allMatch(each -> Character.isWhitespace(each) || Character.isSpaceChar(each));
    }

    private static boolean adjoins(PlacedGlyph last, PlacedGlyph next) {
        Region one = last.region();
        Region other = next.region();
        double gapMm = Math.max(one.leftMm(), other.leftMm())
                - Math.min(one.leftMm() + one.widthMm(), other.leftMm() + other.widthMm());
        boolean accent = Math.min(one.widthMm(), other.widthMm()) < WIDEST_ACCENT_EM * last.sizeMm();
        return gapMm < (accent ? ACCENT_REACH_EM : NARROWEST_SPACE_EM) * last.sizeMm()
                && Math.abs(baselineMm(last) - baselineMm(next))
                        < HIGHEST_RISE_EM * Math.max(last.sizeMm(), next.sizeMm());
    }

    private static double baselineMm(PlacedGlyph glyph) {
        return glyph.region().topMm()
                + PlacedGlyph.ABOVE_BASELINE * glyph.region().heightMm();
    }

    private void add(List<PlacedGlyph> glyphs, Grid grid) {
        Word whole = word(glyphs, grid, false);
        String text = whole.text();
        boolean unspaced = text.chars().anyMatch(each -> each > 0x0E00)
                && UNSPACED.matcher(text).find();
        if (whole.box().width() <= (unspaced ? LONGEST_UNSPACED_EM : LONGEST_WORD_EM) * whole.size()
                || (!unspaced && whole.direction() != Direction.LEFT_TO_RIGHT)) {
            words.add(whole);
            return;
        }
        BreakIterator breaks = BreakIterator.getLineInstance(Locale.forLanguageTag("th"));
        breaks.setText(text.replace(ZERO_WIDTH_SPACE, ' '));
        int first = 0;
        int joint = 0;
        for (int i = 0, at = 0; i < glyphs.size(); at += glyphs.get(i++).text().length()) {
            boolean inside = at > 0 && at < text.length() && i > first;
            if (inside
                    && (unspaced
                            ? breaks.isBoundary(at)
                                    && !Character.isDigit(text.charAt(at - 1))
                                    && UNSPACED.matcher(text)
                                            .region(at - 1, at + 1)
                                            .find()
                            : ADDRESS_JOINT.matcher(text).region(at - 1, at + 1).matches()
                                    || (i - joint > LONGEST_ADDRESS_PART
                                            && i - first > 3
                                            && ((text.length() > LONGEST_CODE
                                                            && text.chars().anyMatch(Character::isDigit))
                                                    || (text.contains("/") && Character.isLetter(text.charAt(at))))))) {
                words.add(word(glyphs.subList(first, i), grid, first > 0));
                first = i;
                joint = Character.isLetterOrDigit(text.charAt(at - 1)) ? joint : i;
            }
        }
        words.add(word(glyphs.subList(first, glyphs.size()), grid, first > 0));
    }

    private Word word(List<PlacedGlyph> glyphs, Grid grid, boolean isSyllable) {
        PlacedGlyph largest = glyphs.get(0);
        Box box = grid.box(largest.region(), SHEET);
        for (PlacedGlyph glyph : glyphs) {
            // An accent has no width, and may be raised.
            boolean larger = glyph.sizeMm() > LARGER * largest.sizeMm()
                    || (glyph.sizeMm() > NO_SMALLER * largest.sizeMm()
                            && glyph.region().widthMm() > largest.region().widthMm());
            largest = larger ? glyph : largest;
            box = box.union(grid.box(glyph.region(), SHEET));
        }
        String text = glyphs.stream().map(PlacedGlyph::text).collect(Collectors.joining());
        long digits = text.chars().filter(Character::isDigit).count();
        return new Word(
                List.of(),
                box,
                (int) Math.round(baselineMm(largest) / grid.rowMm()),
                largest.region().heightMm() / grid.rowMm(),
                text,
                Direction.of(PlacedGlyph.rightwardness(text)),
                digits > 0 && digits >= text.chars().filter(Character::isLetter).count(),
                words.size(),
                isSyllable);
    }
}
