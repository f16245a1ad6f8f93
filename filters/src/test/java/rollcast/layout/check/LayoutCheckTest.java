package rollcast.layout.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.layout.Step;
import rollcast.layout.check.Relations.Kind;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.Area;
import rollcast.layout.model.Block;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Strip;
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
    void linesThatAreLevelMayBeARowOrTwoBlocksSoNeitherMayBeTorn() {
        String page = "Northgarden       Southmarket|Orchardroad       Harbourlane|Northtown         Southtown";

        assertThat(check(page, "Northgarden Southmarket|Orchardroad Harbourlane|Northtown   Southtown")
                        .holds())
                .isTrue();
        assertThat(check(page, "Northgarden|Orchardroad|Northtown|Southmarket|Harbourlane|Southtown")
                        .holds())
                .isFalse();
        assertThat(check(page, "Northgarden|Southmarket|Orchardroad|Harbourlane|Northtown|Southtown")
                        .holds())
                .isFalse();
    }

    @Test
    void aBlockStaysUnderItsTitleThoughABlankPartsThem() {
        String page = "Deliveraddress       Senderaddress||Northgardenstreet    Southmarketstreet";

        assertThat(check(page, "Deliveraddress    Senderaddress||Northgardenstreet Southmarketstreet")
                        .holds())
                .isTrue();
        assertThat(check(page, "Deliveraddress Senderaddress||               Northgardenstreet Southmarketstreet")
                        .holds())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "Item      Debit Credit|Sourdough 12.50|Refund",
        "Item      Debit Credit|Sourdough 12.50|Refund           48.00|Item"
    })
    void everyWordIsThereOnce(String paper) {
        assertThat(check(BILL, paper).holds()).isFalse();
    }

    private static LayoutCheck check(String page, String paper) {
        List<Word> words = words(page);
        Area area =
                new Area(words.stream().map(word -> Phrase.of(List.of(word))).toList(), List.of());
        Block block = new Block();
        for (Word moved : words(paper)) {
            Word word = words.stream()
                    .filter(each -> each.text().equals(moved.text()))
                    .findFirst()
                    .orElseThrow();
            block.put(word, moved.box().left(), moved.box().top());
        }
        return new LayoutCheck(new Relations(area), area.phrases(), List.of(new Strip(area, block, 0, 1, Step.REFLOW)));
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
                            List.of(new Mark.Rule(box)), box, box.bottom(), EM, word, direction, number, false));
                }
                column += word.length() + 1;
            }
            top += 26;
        }
        return words;
    }
}
