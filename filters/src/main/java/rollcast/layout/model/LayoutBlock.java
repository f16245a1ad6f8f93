package rollcast.layout.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Words and rules in their new places, still at the sheet's scale. It grows to hold whatever is put in it. */
public final class LayoutBlock {
    public record PlacedWord(Word word, Box box) implements Boxed {
        public int baseline() {
            return word.baseline() + box.top() - word.box().top();
        }
    }

    /** One entry of a record: a copy of a heading, and the rows in which it and its value stand. */
    public record Entry(List<PlacedWord> heading, Box band) {}

    /** Type whose darkest tone is lighter than this is pale. */
    private static final int PALE = 100;

    private final List<Entry> entries = new ArrayList<>();
    private final List<PlacedWord> words = new ArrayList<>();
    private final Map<Word, Box> places = new HashMap<>();
    private final List<Box> rules = new ArrayList<>();
    private int width;
    private int height;

    /** A block with the area's words and rules in their original places. */
    public static LayoutBlock of(PageArea area) {
        Box box = area.box();
        LayoutBlock block = new LayoutBlock();
        block.put(area.phrases(), -box.left(), -box.top());
        area.rules().forEach(rule -> block.rule(rule.box().moved(-box.left(), -box.top())));
        return block;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Its height down to the lowest {@link Word#foot}. */
    public int foot() {
        return Math.max(
                height,
                wordsAndHeadings().stream()
                        .mapToInt(each -> each.box().top()
                                + each.word().foot()
                                - each.word().box().top())
                        .max()
                        .orElse(0));
    }

    public List<PlacedWord> words() {
        return words;
    }

    /** The entries of a record; none for any other block. */
    public List<Entry> entries() {
        return entries;
    }

    /** The words, and the copies of headings. */
    public List<PlacedWord> wordsAndHeadings() {
        return Stream.concat(words.stream(), entries.stream().flatMap(entry -> entry.heading.stream()))
                .toList();
    }

    /** Adds an entry from row {@code top} down. Its heading and its value are already positioned within it. */
    public void putEntry(LayoutBlock heading, LayoutBlock value, int top) {
        put(value, 0, top);
        List<PlacedWord> copies = heading.words.stream()
                .map(each -> new PlacedWord(each.word(), grownTo(each.box().moved(0, top))))
                .toList();
        entries.add(new Entry(copies, Box.between(0, top, width, height)));
    }

    public List<Box> rules() {
        return rules;
    }

    public void put(Word word, int x, int y) {
        Box place = grownTo(new Box(x, y, word.box().width(), word.box().height()));
        words.add(new PlacedWord(word, place));
        places.put(word, place);
    }

    /** The box round a phrase's words in their new places. It is empty for the heading of a record. */
    public Box boxOf(Phrase phrase) {
        return phrase.words().stream()
                .flatMap(word -> Stream.ofNullable(places.get(word)))
                .reduce(Box::union)
                .orElse(new Box(0, 0, 0, 0));
    }

    /** Adds phrases, moved that far from their original places. */
    public void put(Collection<Phrase> phrases, int right, int down) {
        for (Phrase phrase : phrases) {
            phrase.words()
                    .forEach(word ->
                            put(word, word.box().left() + right, word.box().top() + down));
        }
    }

    public void put(LayoutBlock block, int x, int y) {
        block.words.forEach(
                each -> put(each.word(), x + each.box().left(), y + each.box().top()));
        block.rules.forEach(rule -> rule(rule.moved(x, y)));
    }

    public void rule(Box rule) {
        rules.add(grownTo(rule));
    }

    /** Puts a block under all that is here. */
    public void append(LayoutBlock block, int gapRows) {
        put(block, 0, words.isEmpty() ? 0 : height + gapRows);
    }

    /** Paints the words without the rules, which are drawn later on the paper's own dots. */
    public Greymap paintWords() {
        Greymap sheet = new Greymap(width(), height());
        for (PlacedWord placed : wordsAndHeadings()) {
            Box from = placed.word().box();
            for (Mark mark : placed.word().marks()) {
                mark.paint(
                        sheet,
                        placed.box().left() + mark.box().left() - from.left(),
                        placed.box().top() + mark.box().top() - from.top());
            }
            if (!placed.word().text().isEmpty()) {
                blacken(sheet, placed.box());
            }
        }
        return sheet;
    }

    /** Makes pale type black, which the halftone would take for a grey shape or lose. */
    private static void blacken(Greymap sheet, Box word) {
        int darkest = Greymap.WHITE;
        for (int y = word.top(); y < word.bottom() && darkest > PALE; y++) {
            for (int x = word.left(); x < word.right(); x++) {
                darkest = Math.min(darkest, sheet.tone(x, y));
            }
        }
        for (int y = word.top(); y < word.bottom() && darkest > PALE && darkest < Greymap.WHITE; y++) {
            for (int x = word.left(); x < word.right(); x++) {
                sheet.set(x, y, (sheet.tone(x, y) - darkest) * Greymap.WHITE / (Greymap.WHITE - darkest));
            }
        }
    }

    private Box grownTo(Box box) {
        width = Math.max(width, box.right());
        height = Math.max(height, box.bottom());
        return box;
    }
}
