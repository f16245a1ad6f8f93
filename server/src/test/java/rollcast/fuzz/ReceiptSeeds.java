package rollcast.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Small receipts that between them use all of each markup. */
final class ReceiptSeeds {
    private ReceiptSeeds() {}

    static List<byte[]> markdown() throws IOException {
        return utf8(
                "# Order *42*\n**a** ~~b~~ `c`  \n<i>d</i> [e](f) <g:h>\n\n---\n```\ni\tj\n```\n\n    k",
                "- [ ] a\n- [x] b\n  1. c\n\n     > d\n     > - שלום\n\n9) مرحبا किताब ไทย 你好",
                "|a|b|c|\n|:-|:-:|-:|\n|Rye bread and butter|2|1,209.50|x|\n|![p](q)|",
                "- ![logo](data:image/png;base64," + png() + ") after");
    }

    static List<byte[]> receiptLine() throws IOException {
        return utf8(
                "^^^A\n|\"b\" _c_ `d`|^e\\nf | ~\\x41\\|\n-\n=\n{t:nowrap; a:right; b:2}\nשלום 你好|किताब",
                "{w:*,4,0 8; b:line}\n|a|b|c|d|e\n-\n{w:6}\nf\n=\n{b:none; w:auto; _:g}\nh",
                "{c:400638133393; o:ean,3,48,hri}\n{c:0123456; o:upc}\n{c:A1B; o:nw7}\n|{c:é; o:qrcode 8 h}",
                "{i:" + png() + "}|\n{x:\\x1ba\\x01raw\\n}\nend");
    }

    static List<byte[]> epos() {
        return utf8(
                "<s:Envelope xmlns:s='s'><s:Header><parameter><devid>a</devid><printjobid>b</printjobid></parameter>"
                        + "</s:Header><s:Body><epos-print><text>a&#10;</text><pulse/><cut/></epos-print></s:Body></s:Envelope>",
                "<epos-print><text font='font_b' width='2' dh='1' em='1' ul='1' reverse='1' rotate='1' linespc='40'"
                        + " align='right'>a\tשלום</text><text x='500'>किताब</text><feed line='2'/><feed unit='9'/></epos-print>",
                "<epos-print><image width='3' height='3'>q4A=</image><image width='400' height='1'>" + "qqqq".repeat(17)
                        + "</image><image width='2' height='1' mode='gray16'>Dw==</image></epos-print>",
                "<epos-print><barcode type='code128' hri='both'>{Ba{C\\x01</barcode><barcode type='upc_e'>01200000345</barcode>"
                        + "<symbol type='qrcode_model_2' width='9'>a</symbol><symbol type='pdf417_standard'>b</symbol>"
                        + "<symbol type='azteccode_compact'>c</symbol><symbol type='datamatrix_square'>d</symbol></epos-print>",
                "<epos-print><vline-begin x='9'/><hline x1='0' x2='99' style='thin_double'/><vline-end x='9'/>"
                        + "<command>1b40410a</command><logo/><feed/></epos-print>");
    }

    private static String png() throws IOException {
        return Base64.getEncoder().encodeToString(Seeds.png().get(0));
    }

    private static List<byte[]> utf8(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    }
}
