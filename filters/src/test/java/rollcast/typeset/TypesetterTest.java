package rollcast.typeset;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Span;
import rollcast.receipt.Style;

class TypesetterTest {
    private static final int DOTS = 120;
    private static final String KA = "\u0915";
    private static final String SHORT_I = "\u093F";

    private final Typesetter typesetter = new Typesetter(DOTS);

    @Test
    void linesWrapAtWordsAndTabsStopEveryEightColumns() {
        assertThat(lines("one two three four\na\tb\nabcdefghijklm\n1234567890 x"))
                .containsExactly("one two", "three four", "a       b", "abcdefghij", "klm", "1234567890", "x");
        assertThat(lines("一二三四五。六")).containsExactly("一二三四", "五。六");
    }

    @Test
    void aSpaceAtTheEdgeStillPartsTwoWords() {
        assertThat(lines("pay for 12 34")).containsExactly("pay for 12", "34");
        assertThat(lines("pay for 12\t34")).containsExactly("pay for 12", "34");
    }

    @Test
    void rightToLeftTextIsInOrderAndArabicIsJoined() {
        assertThat(lines("אב (12)")).containsExactly("(12) בא");
        assertThat(lines("\u0628\u064A\u062A")).containsExactly("\uFE96\uFEF4\uFE91");
        assertThat(lines("\u0628\u0644\u0627")).containsExactly("\uFEFC\uFE91");
    }

    @Test
    void aDevanagariVowelMovesBeforeItsConsonantAndAConjunctIsOneLetter() {
        assumeTrue(SystemFonts.forWord(KA + SHORT_I).isPresent(), "needs a Devanagari font");
        // The hook of the vowel rises over the head line. It starts at the left edge, though the vowel is written last.
        Area hook = new Area(ink(KA + SHORT_I));
        Rectangle2D whole = hook.getBounds2D();
        double headLine = whole.getMaxY() - ink(KA).getBounds2D().getHeight();
        hook.intersect(new Area(new Rectangle2D.Double(-DOTS, -DOTS, 3 * DOTS, DOTS + headLine - 1)));
        assertThat(hook.isEmpty()).isFalse();
        assertThat(hook.getBounds2D().getMinX()).isLessThan(whole.getMinX() + 4);
        assertThat(widthOf("\u0915\u094D\u0937")).isLessThan(widthOf(KA) + widthOf("\u0937") - 6);
        assertThat(typesetter.warnings()).isEmpty();
    }

    @Test
    void anAmountAfterShapedWordsStaysInTheColumnThatWasCounted() {
        assumeTrue(SystemFonts.forWord(KA).isPresent(), "needs a Devanagari font");
        List<Placed> line = typesetter
                .lines(row(KA + SHORT_I + KA + "      9", Wrap.PLAIN))
                .toList()
                .get(0);
        assertThat(line.get(0).cell().isShaped()).isTrue();
        assertThat(line.get(line.size() - 1).leftDots()).isEqualTo(9 * 12);
    }

    @Test
    void aShapedWordThatIsWiderThanTheLineBreaksBetweenSyllables() {
        assumeTrue(SystemFonts.forWord(KA).isPresent(), "needs a Devanagari font");
        String syllable = "\u0938\u094D\u0924" + SHORT_I;
        assertThat(lines(syllable.repeat(9)))
                .hasSizeGreaterThan(1)
                .allMatch(line -> line.matches("(" + syllable + ")+"))
                .satisfies(all -> assertThat(String.join("", all)).isEqualTo(syllable.repeat(9)));
    }

    @Test
    void lettersThatNoFontHasAreNamedOnce() {
        assertThat(typesetter
                        .set(row("ok \uDB80\uDC01\uDB80\uDC01 \u2714\uFE0F", Wrap.WORDS))
                        .toList())
                .hasSize(1);
        assertThat(typesetter.warnings()).singleElement().asString().contains("has U+F0001, so", "Install a font");
    }

    private Shape ink(String text) {
        return typesetter.set(row(text, Wrap.WORDS)).toList().get(0).ink().get(0);
    }

    private int widthOf(String text) {
        return typesetter.widthDots(List.of(new Span(text, Style.NORMAL)));
    }

    private List<String> lines(String text) {
        return typesetter
                .lines(row(text, Wrap.PLAIN))
                .map(line -> line.stream().map(placed -> placed.cell().text()).collect(joining()))
                .toList();
    }

    private static Row row(String text, Wrap wrap) {
        var area = new rollcast.receipt.Area(0, DOTS, Align.START);
        return new Row(List.of(new Column(area, List.of(new Span(text, Style.NORMAL)), wrap)), List.of());
    }
}
