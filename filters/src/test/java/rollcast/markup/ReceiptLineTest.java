package rollcast.markup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Cells;

class ReceiptLineTest {
    private static final int DOTS = 20 * 12;

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "Teas#'        Teas'",
                "|Teas|#'        Teas'",
                "|Teas#'Teas'",
                "Teas |#'Teas'",
                "Teas|#'                Teas'",
                "Tea | 2.50#'Tea             2.50'",
                "Tea|2.50#'      Tea 2.50'",
                "|~a\\|b\\x41\\^\\\\#' a|bA^\\'",
                "|^Tea^ x#'T e a  x'"
            })
    void textLeansToItsPipes(String line, String cells) throws Exception {
        assertThat(cells(line)).containsExactly(cells);
    }

    @Test
    void widthsHideShareAndShrink() throws Exception {
        assertThat(cells("{w:*,,4}\n|Rye bread and butter |secret| 9.50|"))
                .containsExactly("Rye bread and b 9.50", "utter");
        assertThat(cells("{w:*, 4; t:nowrap}\n|Rye bread and butter | 9.50|")).containsExactly("Rye bread and b 9.50");
        assertThat(cells("{w:4 4; a:right; b:2}\n|a |b |\n-"))
                .containsExactly("          a     b", "          ----------");
        assertThat(cells("{w:99,99; b:none}\n|a |b |")).containsExactly("a         b");
    }

    @Test
    void aFrameFollowsItsColumnsAndClosesAtACut() throws Exception {
        assertThat(cells("{b:line; w:*,4}\n|a | 1|\n-\n{w:6; a:right}\n| 2|\n=\n| 3|\n{b:space}\n|z |"))
                .containsExactly(
                        "+-------------+----+",
                        "|a            |   1|",
                        "+-----------+-+----+",
                        "            |     2|",
                        "            +------+",
                        "=",
                        "            +------+",
                        "            |     3|",
                        "            +------+",
                        "              z");
    }

    @Test
    void signsSwitchStylesUntilTheColumnEnds() throws Exception {
        Block.Row row = (Block.Row) read("\"_a_^^^^b\"`c|d").blocks().get(0);
        Style large = Style.NORMAL.scaled(3, 3);
        assertThat(row.columns().get(0).spans())
                .containsExactly(
                        new Span("a", Style.NORMAL.with(Emphasis.BOLD, true).with(Emphasis.UNDERLINE, true)),
                        new Span("b", large.with(Emphasis.BOLD, true)),
                        new Span("c", large.with(Emphasis.REVERSE, true)));
        assertThat(row.columns().get(1).spans()).containsExactly(new Span("d", Style.NORMAL));
    }

    @Test
    void mistakesAreToldWithTheirLineAndLoseNoWords() throws Exception {
        String text = "|Ann {vip}\n{w:*; colour:red}\n|one |two\n{i:AAAA}\n|C:\\dir\n{_:fine}";
        assertThat(cells(text)).containsExactly("Ann {vip}", "one", "C:ir");
        assertThat(read(text).warnings())
                .satisfiesExactly(
                        braces -> assertThat(braces).startsWith("Line 1 is printed as text"),
                        property -> assertThat(property).startsWith("Line 2 has a property"),
                        columns -> assertThat(columns).startsWith("Line 3 has more columns"),
                        picture -> assertThat(picture).contains("picture on line 4"),
                        escape -> assertThat(escape).startsWith("Line 5 has a backslash"));
    }

    @Test
    void aCommandIsItsBytes() throws Exception {
        assertThat(read("{x:\\x1bp\\x00\\;\\xff}").blocks()).containsExactly(new Block.Command("\033p\0;\377"));
        assertThat(ReceiptLine.hasCommands("a\n | {a:left; command:b}")).isTrue();
        assertThat(ReceiptLine.hasCommands("a\n{c:x:1}\n\\{x:1}")).isFalse();
    }

    @Test
    void linesAreLimited() {
        assertThatThrownBy(() -> read("a\n".repeat(ReceiptBuilder.MAX_BLOCKS + 1)))
                .hasMessageContaining("50000 lines");
    }

    private static List<String> cells(String text) throws Exception {
        return Cells.of(read(text).blocks(), DOTS);
    }

    private static Receipt read(String text) throws Exception {
        return ReceiptLine.read(text, DOTS);
    }
}
