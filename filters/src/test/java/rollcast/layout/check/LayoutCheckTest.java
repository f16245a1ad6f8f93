package rollcast.layout.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.layout.Step;
import rollcast.layout.check.Relations.Kind;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Mark;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Gives the check rearrangements that the typesetter would never propose. */
class LayoutCheckTest {
    private static final int EM = 20;

    /** Phrases of one word each, in a grid of characters with a bar between lines. */
    private static final String BILL = "Item          Debit   Credit|Sourdough     12.50|Refund                 48.00";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            gutters closed;        Item      Debit Credit|Sourdough 12.50|Refund           48.00;
            numbers under items;   Item|Debit Credit|Sourdough|12.50|Refund|       48.00;
            prices after items;    Item Debit Credit|Sourdough|Refund|     12.50|            48.00; ROW
            a price a row too low; Item      Debit Credit|Sourdough|Refund    12.50  48.00; ROW
            credit under debit;    Item      Debit Credit|Sourdough 12.50|Refund    48.00; COLUMN
            """)
    void aBillKeepsItsRowsAndColumns(String name, String paper, Kind broken) {
        assertThat(check(BILL, paper).firstBroken().map(Relation::kind).orElse(null))
                .isEqualTo(broken);
    }

    @Test
    void shortLinesWithoutDigitsMayBeLabelsAndValuesSoNeitherSideMayBeTorn() {
        String page = "Northgarden       Southmarket|Orchardroad       Harbourlane|Northtown         Southtown";

        assertThat(check(page, "Northgarden Southmarket|Orchardroad Harbourlane|Northtown   Southtown")
                        .fault())
                .isEmpty();
        assertThat(check(page, "Northgarden|Orchardroad|Northtown|Southmarket|Harbourlane|Southtown")
                        .fault())
                .isPresent();
        assertThat(check(page, "Northgarden|Southmarket|Orchardroad|Harbourlane|Northtown|Southtown")
                        .fault())
                .isPresent();
    }

    @Test
    void aBlockStaysUnderItsTitleThoughABlankPartsThem() {
        String page = "Deliveraddress       Senderaddress||Northgardenstreet    Southmarketstreet";

        assertThat(check(page, "Deliveraddress    Senderaddress||Northgardenstreet Southmarketstreet")
                        .fault())
                .isEmpty();
        assertThat(check(page, "Deliveraddress Senderaddress||               Northgardenstreet Southmarketstreet")
                        .fault())
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({
        "Item      Debit Credit|Sourdough 12.50|Refund",
        "Item      Debit Credit|Sourdough 12.50|Refund           48.00|Item"
    })
    void everyWordIsThereOnce(String paper) {
        assertThat(check(BILL, paper).fault()).isPresent();
    }

    /** Each record is a list of entries, and each entry is a heading and its value. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            true records;        Item Sourdough, Debit 12.50|Item Refund, Credit 48.00; true
            headings swapped;    Item Sourdough, Credit 12.50|Item Refund, Debit 48.00; false
            amounts swapped;     Item Sourdough, Credit 48.00|Item Refund, Debit 12.50; false
            two rows in one;     Item Sourdough, Debit 12.50, Item Refund, Credit 48.00; false
            a heading left out;  Item Sourdough, Debit 12.50|Item Refund, Debit 48.00; false
            """)
    void aRecordIsOneRowWithItsOwnHeadings(String name, String paper, boolean holds) {
        Map<String, Word> words = words(BILL).stream().collect(Collectors.toMap(Word::text, word -> word));
        PageArea area = new PageArea(
                words.values().stream().map(word -> Phrase.of(List.of(word))).toList(), List.of());
        List<LayoutStrip> strips = new ArrayList<>();
        for (String record : paper.split("\\|", -1)) {
            LayoutBlock block = new LayoutBlock();
            for (String entry : record.split(", ", -1)) {
                LayoutBlock heading = new LayoutBlock();
                LayoutBlock value = new LayoutBlock();
                heading.put(words.get(entry.split(" ", -1)[0]), 0, 0);
                value.put(words.get(entry.split(" ", -1)[1]), 5 * EM, 0);
                block.putEntry(heading, value, block.height() + EM / 2);
            }
            strips.add(new LayoutStrip(area, block, 0, 1, Step.REFLOW));
        }

        assertThat(new LayoutCheck(new Relations(area), area.phrases(), strips)
                        .fault()
                        .isEmpty())
                .isEqualTo(holds);
    }

    private static LayoutCheck check(String page, String paper) {
        List<Word> words = words(page);
        PageArea area = new PageArea(
                words.stream().map(word -> Phrase.of(List.of(word))).toList(), List.of());
        LayoutBlock block = new LayoutBlock();
        for (Word moved : words(paper)) {
            Word word = words.stream()
                    .filter(each -> each.text().equals(moved.text()))
                    .findFirst()
                    .orElseThrow();
            block.put(word, moved.box().left(), moved.box().top());
        }
        return new LayoutCheck(
                new Relations(area), area.phrases(), List.of(new LayoutStrip(area, block, 0, 1, Step.REFLOW)));
    }

    private static List<Word> words(String text) {
        List<Word> words = new ArrayList<>();
        int top = 0;
        for (String line : text.split("\\|", -1)) {
            int column = 0;
            for (String word : line.split(" ", -1)) {
                Box box = new Box(column * EM / 2, top, word.length() * EM / 2, 15);
                boolean number = word.matches("[\\d.]+");
                if (!word.isEmpty()) {
                    Direction direction = number ? Direction.UNKNOWN : Direction.LEFT_TO_RIGHT;
                    words.add(new Word(
                            List.of(new Mark.Rule(box)),
                            box,
                            box.bottom(),
                            EM,
                            word,
                            direction,
                            number,
                            Word.UNORDERED,
                            false));
                }
                column += word.length() + 1;
            }
            top += 26;
        }
        return words;
    }
}
