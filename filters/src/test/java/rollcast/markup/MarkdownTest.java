package rollcast.markup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Cells;

class MarkdownTest {
    private static final int DOTS = 20 * 12;

    @Test
    void aLineEndBreaksTheLineAndHtmlStaysText() throws Exception {
        assertThat(cells("one\n<b>two</b> ~3\n\n<div>\n*x*\n</div>\n\n***\n[map](a.example)"))
                .containsExactly(
                        "one",
                        "<b>two</b> ~3",
                        "",
                        "<div>",
                        "*x*",
                        "</div>",
                        "",
                        "-".repeat(20),
                        "",
                        "map (a.example)");
    }

    @Test
    void listsHangAndQuotationsHaveALine() throws Exception {
        assertThat(cells("- [ ] milk and a dozen eggs\n- [x] tea\n  - green\n\n9. a\n10. b\n\n> said"))
                .containsExactly(
                        "[ ] milk and a dozen",
                        "    eggs",
                        "[x] tea",
                        "    • green",
                        "",
                        " 9. a",
                        "10. b",
                        "",
                        " |said");
    }

    @Test
    void emphasisAndHeadingsHaveStylesAndAHeadingShrinksBeforeAWordBreaks() throws Exception {
        Style bold = Style.NORMAL.with(Emphasis.BOLD, true);
        assertThat(spans("**a*b***~~c~~"))
                .containsExactly(
                        new Span("a", bold),
                        new Span("b", bold.with(Emphasis.ITALIC, true)),
                        new Span("c", Style.NORMAL.with(Emphasis.STRIKE, true)));
        assertThat(spans("# Order")).containsExactly(new Span("Order", bold.scaled(2, 2)));
        assertThat(spans("# Confirmation")).containsExactly(new Span("Confirmation", bold.scaled(1.5, 1.5)));
    }

    @Test
    void aTableWrapsItsWordsAndKeepsItsAmountsWhole() throws Exception {
        assertThat(cells("|Item|Price|\n|-|-:|\n|Rye bread and butter|1,209.50|\n|Tea|2|"))
                .containsExactly(
                        "Item           Price",
                        "-".repeat(20),
                        "Rye bread   1,209.50",
                        "and butter",
                        "Tea                2");
    }

    @Test
    void aTableThatCannotFitGivesEachCellItsHeading() throws Exception {
        assertThat(cells("|Article|Quantity|Discount|Subtotal|\n|-|-|-|-|\n|Tea|2||9.50|"))
                .containsExactly("-".repeat(20), "Article: Tea", "Quantity: 2", "Subtotal: 9.50", "-".repeat(20));
    }

    @Test
    void cellsBeyondTheHeadAreKept() throws Exception {
        assertThat(cells("|a|b|\n|-|-|\n|Tea|pot|2.50|").get(2)).endsWith("pot | 2.50");
    }

    @Test
    void nothingIsFetched() throws Exception {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .configureBlocking(false);
            String text = "![logo](http://127.0.0.1:%d/a.png)"
                    .formatted(server.socket().getLocalPort());
            assertThat(cells(text)).containsExactly("logo");
            assertThat(read(text).warnings()).singleElement().asString().contains("fetches nothing");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void linksAmongThousandsOfOpenBracketsAreRefusedUnparsed() {
        assertThatThrownBy(() -> read("![[]()".repeat(80_000))).hasMessageContaining("square brackets");
    }

    @Test
    void deepNestingKeepsItsWords() throws Exception {
        for (String opening : List.of("> ", "- ", "*a ", "[")) {
            assertThat(String.join("", cells(opening.repeat(3000) + "end" + " a*".repeat(3000))))
                    .contains("end");
        }
    }

    private static List<Span> spans(String text) throws Exception {
        return ((Block.Row) read(text).blocks().get(0)).columns().get(0).spans();
    }

    private static List<String> cells(String text) throws Exception {
        return Cells.of(read(text).blocks(), DOTS);
    }

    private static Receipt read(String text) throws Exception {
        return Markdown.read(text, DOTS);
    }
}
