package rollcast.document.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.document.Turn;
import rollcast.picture.Box;

/** These files have no sound cross-reference table, so each shows too that one is rebuilt. */
class OrdinaryPdfTest {
    /** Eight rows of eight black pixels, in Group 4 code. */
    private static final String FAX = "26a2fffe002002";

    /** A page information segment, then a generic region in the same code. */
    private static final String JBIG2 = "00000000300001" + "00000013" + "0000000800000008" + "0000000000000000000000"
            + "00000001260001" + "00000019" + "0000000800000008" + "00000000000000000001" + FAX;

    /** The same pixels as a JPEG 2000 codestream. */
    private static final String JPX = "ff4fff51002900000000000800000008000000000000000000000008000000080000000000000000"
            + "0001070101ff52000c00000001000004040001ff5c00044040ff90000a0000000000160001ff93df"
            + "8028115054a36fffd9";

    private static final Region WHOLE = new Region(0, 0, 25.4, 25.4);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"/CCITTFaxDecode/DecodeParms<</K -1/Columns 8>>," + FAX, "/JBIG2Decode," + JBIG2, "/JPXDecode," + JPX})
    void scansAreDecoded(String filter, String hex) throws Exception {
        assertThat(ink(scan(filter, hex))).isEqualTo(new Box(0, 36, 36, 36));
    }

    @ParameterizedTest
    @CsvSource({
        "/JPXDecode, damaged",
        "/DCTDecode, damaged",
        "/JBIG2Decode, damaged",
        "/FlateDecode, damaged",
        "/Unheard, damaged"
    })
    void anImageThatCannotBeDecodedIsReported(String filter, String reason) {
        assertThatThrownBy(() -> ink(scan(filter, "789cffffffffffff")))
                .hasMessageContaining("Page 1")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"true, (Paid)", "false, (Paid)", "true, <FEFF0416041604160416>"})
    void aFilledFieldIsDrawn(boolean needsAppearances, String value) throws Exception {
        Source form = pdf(
                "/AcroForm<</Fields[5 0 R]/NeedAppearances " + needsAppearances + ">>",
                "/Annots[5 0 R]",
                "",
                "<</Type/Annot/Subtype/Widget/F 4/FT/Tx/T(a)/DA(/Helv 12 Tf 0 g)/Rect[0 0 72 20]/V" + value + ">>");
        assertThat(ink(form).width()).isBetween(20, 72);
    }

    /** Only the last line is wide. */
    @Test
    void theLastLineOfAFullFieldIsNotCutOff() throws Exception {
        Source form = pdf(
                "/AcroForm<</Fields[5 0 R]/NeedAppearances true>>",
                "/Annots[5 0 R]",
                "",
                "<</Type/Annot/Subtype/Widget/F 4/FT/Tx/Ff 4096/T(a)/DA(/Helv 12 Tf 0 g)/Rect[0 0 72 30]/V(I\\rI\\rWWWWWW)>>");
        assertThat(ink(form).width()).isGreaterThan(25);
    }

    @ParameterizedTest
    @CsvSource({"afii57664, true", "A, false"})
    void aPageKnowsItsDirectionOnceDrawn(String glyph, boolean rightToLeft) throws Exception {
        Source source = pdf(
                "",
                "/Resources<</Font<</F 5 0 R>>>>",
                "BT /F 9 Tf (aa 123) Tj ET",
                "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[97/" + glyph + "]>>>>");
        try (Document document = Document.open(source)) {
            Page page = document.nextPage().orElseThrow().turned(Turn.HALF);
            assertThat(page.isRightToLeft()).isEmpty();
            page.draw(WHOLE, 72, 72);
            assertThat(page.isRightToLeft()).contains(rightToLeft);
        }
    }

    @ParameterizedTest
    @CsvSource({"'', ''", "'', needless", "sésame, sésame"})
    void aLockedFileOpens(String userPassword, String given) throws Exception {
        Path locked = folder.resolve("locked");
        try (PDDocument pdf =
                Loader.loadPDF(pdf("", "", "0 0 9 9 re f", "null").file().toFile())) {
            StandardProtectionPolicy policy =
                    new StandardProtectionPolicy("owner", userPassword, new AccessPermission(0));
            policy.setEncryptionKeyLength(256);
            pdf.protect(policy);
            pdf.save(locked.toFile());
        }
        assertThat(ink(new Source(locked, Format.SNIFFED, given)).width()).isEqualTo(9);
    }

    private Source scan(String filter, String hex) throws Exception {
        return pdf(
                "",
                "/Resources<</XObject<</I 5 0 R>>>>",
                "36 0 0 36 0 0 cm /I Do",
                stream(
                        "/Subtype/Image/Width 8/Height 8/BitsPerComponent 1/ColorSpace/DeviceGray/Filter" + filter,
                        new String(HexFormat.of().parseHex(hex), ISO_8859_1)));
    }

    private Source pdf(String catalog, String page, String content, String fifth) throws Exception {
        String text = """
        %%PDF-1.7
        1 0 obj <</Type/Catalog/Pages 2 0 R%s>> endobj
        2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 72 72]/Contents 4 0 R%s>> endobj
        4 0 obj %s endobj
        5 0 obj %s endobj
        trailer <</Root 1 0 R/Size 6>>
        startxref
        7
        %%%%EOF
        """.formatted(catalog, page, stream("", content), fifth);
        return new Source(Files.writeString(folder.resolve("pdf"), text, ISO_8859_1), Format.SNIFFED);
    }

    private static String stream(String entries, String data) {
        return "<<" + entries + "/Length " + data.length() + ">>\nstream\n" + data + "\nendstream";
    }

    private static Box ink(Source source) throws Exception {
        try (Document document = Document.open(source)) {
            return document.nextPage()
                    .orElseThrow()
                    .draw(WHOLE, 72, 72)
                    .inkBox()
                    .orElseThrow();
        }
    }
}
