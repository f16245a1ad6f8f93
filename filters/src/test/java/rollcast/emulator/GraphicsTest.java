package rollcast.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.emulator.Papers.box;
import static rollcast.emulator.Papers.paper;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.picture.Bitmap;

class GraphicsTest {
    /** Eight columns, with one dot in the second, three rows down. */
    private static final String COLUMNS = " 00 20 00 00 00 00 00 00 ";

    @ParameterizedTest
    @CsvSource({
        "1d 76 30 01 01 00 02 00 00 40, 2 1 2 1",
        "1d 76 30 32 01 00 02 00 00 40, 1 2 1 2",
        "1b 61 02 1d 76 30 03 01 00 01 00 01, 382 0 2 2",
        "1d 4c 03 00 1d 76 30 00 01 00 01 00 80, 3 0 1 1",
        "1b 40 1b 2a 00 0c 00 ff ff ff ff ff ff ff ff ff ff ff ff 1b 33 00 0a, 0 0 24 24",
        "1b 2a 01 02 00 00 40 0a, 1 3 1 3",
        "1b 2a 20 02 00 00 00 00 00 80 00 0a, 2 8 2 1",
        "1d 2a 01 01" + COLUMNS + "1d 2f 03, 2 4 2 2",
        "1c 71 02 01 00 01 00 ff ff ff ff ff ff ff ff 01 00 01 00" + COLUMNS + "1b 40 1c 70 02 00, 1 2 1 1",
        "1d 28 4c 0b 00 30 70 30 02 02 31 08 00 01 00 40 1d 28 4c 02 00 30 32, 2 0 2 2",
        "1d 28 4c 12 00 30 71 30 01 01 31 08 00 08 00" + COLUMNS + "1d 28 4c 02 00 30 32, 1 2 1 1",
        "1d 28 4c 0c 00 30 43 30 <AB> 01 08 00 01 00 31 40 1b 40 1d 28 4c 06 00 30 45 <AB> 02 01, 2 0 2 1",
        "1d 28 4c 13 00 30 54 30 <AB> 01 08 00 08 00 31" + COLUMNS + "1d 28 4c 06 00 30 55 <AB> 01 01, 1 2 1 1",
        "1d 68 64 1d 77 03 1d 6b 02 <012345678912> 00, 0 0 285 100",
        "1d 28 6b 03 00 31 43 05 1d 28 6b 06 00 31 50 30 <ABC> 1d 28 6b 03 00 31 51 30, 0 0 105 105",
        "1d 6b 61 03 01 03 00 <ABC>, 0 0 58 58"
    })
    void placesDots(String job, String ink) {
        assertThat(box(paper(job))).isEqualTo(ink);
    }

    @ParameterizedTest
    @CsvSource({
        "1d 6b 00 <01234567891> 00, UPC_A 012345678912",
        "1d 6b 41 0c <123456789012>, UPC_A 123456789012",
        "1d 6b 42 0c <023456000089>, UPC_E 02345680",
        "1d 6b 01 <04210000526> 00, UPC_E 04252614",
        "1d 6b 02 <400638133393> 00, EAN_13 4006381333931",
        "1d 6b 44 08 <02345600>, EAN_8 02345604",
        "1d 6b 04 <012AB $%> 00, CODE_39 012AB $%",
        "1d 6b 46 09 <012345600>, ITF 01234560",
        "1d 6b 47 05 <23456>, CODABAR 23456",
        "1d 6b 48 08 <23456AB.>, CODE_93 23456AB.",
        "1d 6b 49 0a 7b 42 4e 6f 2e 7b 43 0c 22 38, CODE_128 No.123456",
        "1d 6b 49 05 <{Ba{{>, CODE_128 a{",
        "1d 28 6b 03 00 31 43 03 1d 28 6b 03 00 31 45 30 1d 28 6b 06 00 31 50 30 41 42 43 1d 28 6b 03 00 31 52 30"
                + " 1d 28 6b 03 00 31 51 30, QR_CODE ABC",
        "1d 5a 02 1b 5a 00 4d 04 05 00 <hello>, QR_CODE hello",
        "1d 77 04 1d 6b 20 01 02 <hello> 00, QR_CODE hello"
    })
    void aCodeScans(String job, String expected) throws NotFoundException {
        Bitmap paper = paper("1b 61 01 1d 48 02 0a" + job + "0a");
        int[] pixels = paper.toImage().getRGB(0, 0, paper.width(), paper.height(), null, 0, paper.width());
        Result code = new MultiFormatReader()
                .decode(new BinaryBitmap(
                        new HybridBinarizer(new RGBLuminanceSource(paper.width(), paper.height(), pixels))));
        assertThat(code.getBarcodeFormat() + " " + code.getText()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 10"})
    void theReadableLineHasTheCheckDigit(int place, int top) {
        Bitmap paper = paper("1b 61 01 1d 68 0a 1d 48 0" + place + "1d 6b 03 <0234560> 00");
        assertThat(paper.rows(top, top + 24)).isEqualTo(paper("1b 61 01 <02345604> 1b 4a 00"));
    }
}
