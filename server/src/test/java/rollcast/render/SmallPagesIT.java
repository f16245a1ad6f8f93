package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.testing.Reading;
import rollcast.testing.Samples;
import rollcast.testing.Tools;

/** Reads the paper of pages that each tempt the layout or the halftone into one kind of falsehood. */
class SmallPagesIT {
    @TempDir
    Path folder;

    @BeforeAll
    static void requireReaders() {
        Tools.require("tesseract");
        Tools.require("zbarimg");
    }

    @ParameterizedTest(name = "{0} on {1} mm")
    @CsvSource(delimiter = ';', textBlock = """
            01-prices-leave-items.pdf;        58; Birthday cake, large 48.00 Lemon tart 12.50 Rye loaf 4.20 Total 64.70
            02-totals-shift.pdf;              58; Net amount 1,000.00 Sales tax at 20% 200.00 Amount to pay now 1,200.00
            03-blocks-interleave.pdf;         58; Deliver to North Garden Centre Limited 12 Orchard Road Northtown
            04-letters-on-a-rule.pdf;         80; Shipping\\W+Paid by the buyer, per package, in pounds\\W+Quantity\\W+Eighty jugs
            06-text-on-its-side.pdf;          80; Coffee beans 7.50
            07-comma-leaves-amount.pdf;       58; Invoice total with tax 1479,85
            08-white-on-tint.pdf;             58; Total ALREADY PAID 64.70
            10-number-split.pdf;              58; (Please pay [^P]* else 4118.15 by [^P]*){12}
            11-striped-rows.jpg;              58; Bread, s[lt]iced.*1.85\\W+Butter 250 g 2.99 Coffee beans 7.50
            12-english-and-arabic.pdf;        58; Goods can be returned within seven days with this receipt, but not if
            14-english-read-backwards.png;    58; Please pay Corner Bakery within thirty days
            15-small-picture-not-enlarged.png; 80; Coffee beans 7.50 .*Tomatoes 1.95
            16-watermark-shrinks-table.pdf; 80; Apples 1 kg 2.40 .*Bread, sliced 1.85
            17-grey-image-with-rgb-profile.pdf; 80; Thank you for your order
            20-receipt-as-a-jpeg.pdf;         80; 1 apple carrot .* 2 bread olive 2.47
            22-a4-shrunk-by-cups.pdf;         58; line 12: coffee and cake 4.50
            """)
    void readsUpright(String name, int rollMm, String pattern) throws Exception {
        assertThat(Reading.of(print(name, rollMm), folder).text()).containsPattern(pattern);
    }

    @ParameterizedTest(name = "{0} on {1} mm")
    @CsvSource(delimiter = ';', textBlock = """
            09-label-with-unread-code.pdf;  80; NORTH GARDEN CENTRE.{1,9}12 Orchard Road.{1,9}Northtown
            """)
    void readsAlongTheRoll(String name, int rollMm, String pattern) throws Exception {
        assertThat(Reading.ofTurned(print(name, rollMm), folder).text()).containsPattern(pattern);
    }

    /** Tesseract skips a line that is far larger than the rest, so it gets that one alone. */
    @Test
    void aWatermarkComesFirst() throws Exception {
        Bitmap paper = print("16-watermark-shrinks-table.pdf", 80).trimmed();
        int rows = 0;
        while (paper.inkedBytes(rows) > 0) {
            rows++;
        }
        assertThat(Reading.of(paper.rows(0, rows), folder).text()).isEqualTo("PAID");
    }

    @ParameterizedTest
    @CsvSource({"18-qr-from-rectangles.pdf, 2", "19-qr-as-a-soft-picture.pdf, 1", "20-receipt-as-a-jpeg.pdf, 2"})
    void codesScan(String name, int codes) throws Exception {
        assertThat(Reading.of(print(name, 80), folder).codes()).hasSize(codes);
    }

    private static Bitmap print(String name, int rollMm) throws Exception {
        Profile profile = Profiles.builtIn().get("generic-" + rollMm);
        Source source = new Source(Samples.path("small/" + name), Format.SNIFFED);
        Printout printout = Pipeline.render(List.of(source), profile, Settings.NONE);
        assertThat(printout.warnings()).isEmpty();
        return ReadablePaperIT.paper(printout, profile);
    }
}
