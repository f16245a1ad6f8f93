package rollcast.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import rollcast.profile.Profile;

/** CPCL. A form that holds FORM is a label; any other is on continuous paper. */
final class CpclFirmware extends LabelFirmware {
    private int offsetDots;
    private int formRows;
    private int copies;
    private boolean isLabel;

    CpclFirmware(Profile profile, InputStream in, Roll roll, CommandLog log) {
        super(profile, in, roll, log);
    }

    @Override
    void execute(String name) throws IOException {
        switch (name) {
            case "!" -> header();
            case "CG", "COMPRESSED-GRAPHICS" -> graphics(false);
            case "EG", "EXPANDED-GRAPHICS" -> graphics(true);
            case "FORM" -> isLabel = true;
            case "PRINT" -> {
                print(formRows, copies, isLabel);
                copies = 0;
            }
            case "PAGE-WIDTH", "TONE", "CONTRAST", "SPEED" -> fields.endLine();
            default -> refuse(name);
        }
    }

    /** The offset, two resolutions, the height and the number of copies. */
    private void header() throws IOException {
        offsetDots = fields.number(' ');
        fields.number(' ');
        fields.number(' ');
        formRows = fields.number(' ');
        copies = fields.number('\n');
        isLabel = false;
        beginForm();
    }

    /** The width is in bytes, and 1 is ink. */
    private void graphics(boolean inHex) throws IOException {
        int rowBytes = fields.number(' ');
        int rows = fields.number(' ');
        int left = fields.number(' ');
        int top = fields.number(' ');
        for (int y = 0; y < rows; y++) {
            form.draw(offsetDots + left, top + y, inHex ? hex(rowBytes) : fields.data(rowBytes));
        }
    }

    private byte[] hex(int count) throws IOException {
        String digits = new String(fields.data(count * 2), ISO_8859_1);
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new Fields.Unreadable();
        }
        return HexFormat.of().parseHex(digits);
    }
}
