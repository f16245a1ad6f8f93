package rollcast.markup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.DocumentException;
import rollcast.picture.Greymap;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Cells;

class EposRequestTest {
    private static final int DOTS = 20 * 12;

    @Test
    void theHeaderNamesThePrinterAndTheJob() throws Exception {
        EposRequest request =
                EposRequest.parse("""

                <?xml version="1.0"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
                <s:Header><parameter xmlns="%1$s"><devid>bar</devid><printjobid>A-1.b</printjobid></parameter></s:Header>
                <s:Body><epos-print xmlns="%1$s"><pulse/><pulse drawer="drawer_2" time="pulse_300"/></epos-print></s:Body>
                </s:Envelope>""".formatted(EposRequest.NAMESPACE).getBytes(UTF_8));
        assertThat(List.of(request.deviceId(), request.jobId())).containsExactly("bar", "A-1.b");
        assertThat(request.pulses()).containsExactly(new EposRequest.Pulse(2, 100), new EposRequest.Pulse(5, 300));
        assertThat(request.receipt(DOTS).blocks()).isEmpty();
    }

    @Test
    void alignmentHoldsFromTheStartOfALineAndPositionsAreDots() throws Exception {
        assertThat(Cells.of(
                        read("<text align='center'/><text>Shop</text><text align='right'>&#10;x&#10;</text>"
                                        + "<text align='left'>Tea</text><text x='192'>2.50</text><feed line='2'/>"
                                        + "<text>a</text><text x='900'>off</text><cut/>")
                                .blocks(),
                        DOTS))
                .containsExactly("        Shop", "                   x", "Tea             2.50", "", "a off", "=");
    }

    @Test
    void stylesLastAndSizesBeatDoubles() throws Exception {
        Block.Row row = (Block.Row) read("<text em='true' dw='true' dh='1' height='3'/><text>a</text>"
                        + "<text font='font_b' dw='false' ul='1'>b</text>")
                .blocks()
                .get(0);
        Style bold = Style.NORMAL.with(Emphasis.BOLD, true);
        assertThat(row.columns().get(0).spans())
                .containsExactly(
                        new Span("a", bold.scaled(2, 3)),
                        new Span("b", bold.with(Emphasis.UNDERLINE, true).scaled(0.75, 3)));
    }

    @Test
    void linesLaidOutForWiderPaperAreNarrowedButRunningTextWraps() throws Exception {
        String padded = "<text>Tea" + " ".repeat(41) + "2.50&#10;</text>";
        Block.Row row = (Block.Row) parse(padded).receipt(384).blocks().get(0);
        assertThat(row.columns().get(0).spans().get(0).style().columnDots()).isEqualTo(8);
        assertThat(Cells.of(
                        parse("<text>" + "word ".repeat(9) + "</text>")
                                .receipt(384)
                                .blocks(),
                        384))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "mono, oEDg, 0 255 0 255 0 255 0 0 0",
        // Odoo's rows follow one another with no padding.
        "mono, q4A=, 0 255 0 255 0 255 0 0 0",
        "gray16, DwDw8AAA, 0 255 0 255 0 255 0 0 0"
    })
    void picturesAreReadPaddedOrNot(String mode, String data, String tones) throws Exception {
        String image = "<image width='3' height='3' mode='%s'>%s</image>".formatted(mode, data);
        Greymap picture = ((Block.Picture) read(image).blocks().get(0)).pixels().get();
        List<String> seen = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            seen.add("" + picture.tone(i % 3, i / 3));
        }
        assertThat(String.join(" ", seen)).isEqualTo(tones);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "<blink/>, <blink> is unknown",
                "<page><text>a</text></page>, <page> is not supported",
                "<text width='9'/>, width to be a number from 1 to 8",
                "<text align='middle'/>, align to be one of",
                "<text>a<b/></text>, no other element",
                "stray, words outside",
                "<image width='65535' height='65535'>AAAA</image>, data for all of its dots",
                "<image width='8' height='1'>*</image>, Base64",
                "<command>1b4</command>, hexadecimal",
                "<barcode>1</barcode>, needs a type",
                "<text>&secret;</text>, not valid",
                "<a><a><a><a><a><a><a><a><a/></a></a></a></a></a></a></a></a>, nested too deeply"
            })
    void whatCannotBeFollowedIsAnError(String elements, String why) {
        assertThatThrownBy(() -> read(elements))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aDoctypeAndTooManyElementsAreRefused() {
        byte[] doctype = "<!DOCTYPE a [<!ENTITY b 'c'>]><epos-print><text>&b;</text></epos-print>".getBytes(UTF_8);
        assertThatThrownBy(() -> EposRequest.parse(doctype)).hasMessageContaining("DOCTYPE");
        assertThatThrownBy(() -> read("<text/>".repeat(Element.MAX_ELEMENTS))).hasMessageContaining("50000 elements");
    }

    @Test
    void whatIsLeftOutIsAWarning() throws Exception {
        Receipt receipt = read("<layout/><recovery/><feed pos='peeling'/><text color='color_2'/>"
                + "<barcode type='gs1_databar_limited'>123</barcode>");
        assertThat(String.join("\n", receipt.warnings()))
                .contains("<layout>", "<recovery>", "pos", "black", "gs1_databar");
        assertThat(Cells.of(receipt.blocks(), DOTS)).contains("123");
    }

    private static Receipt read(String elements) throws DocumentException {
        return parse(elements).receipt(DOTS);
    }

    private static EposRequest parse(String elements) throws DocumentException {
        return EposRequest.parse(("<epos-print>" + elements + "</epos-print>").getBytes(UTF_8));
    }
}
