package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;

/** TSPL. Paper is labels if GAP or BLINE gives a distance between them, and continuous otherwise. */
final class TsplFirmware extends LabelFirmware {
    private static final Pattern LENGTH = Pattern.compile("(\\d{1,4}(?:\\.\\d+)?) *(mm|dot)?");
    private static final int STATUS_REQUEST_BYTES = 0x1B213F;

    /** Zero until SIZE states it, and a form is then as tall as its pictures. */
    private int formRows;

    private boolean hasLabels;

    TsplFirmware(Profile profile, InputStream in, Roll roll, CommandLog log) {
        super(profile, in, roll, log);
    }

    @Override
    void execute(String name) throws IOException {
        switch (name) {
            case "SIZE" -> {
                fields.upTo(',');
                formRows = rows(fields.upTo('\n'));
            }
            case "GAP", "BLINE" -> {
                hasLabels = rows(fields.upTo(',')) > 0;
                fields.endLine();
            }
            case "CLS" -> beginForm();
            case "BITMAP" -> bitmap();
            case "PRINT" -> {
                long sets = fields.number(',');
                String copies = fields.upTo('\n');
                int rows = formRows > 0 ? formRows : form.height();
                print(rows, sets * (copies.isEmpty() ? 1 : Fields.number(copies)), hasLabels);
            }
            case "FEED" -> roll.feed(fields.number('\n'));
            case "CASHDRAWER" -> {
                if (profile.has(Feature.DRAWER)) {
                    fields.endLine();
                    log.drawerPulse();
                } else {
                    refuse(name);
                }
            }
            case Fields.STATUS_REQUEST -> {
                if (!profile.has(Feature.TSPL_STATUS)) {
                    refuse(name);
                }
            }
            case "DIRECTION", "REFERENCE", "DENSITY", "SPEED", "SET" -> fields.endLine();
            default -> refuse(name);
        }
    }

    /** The width is in bytes, and 0 is ink. */
    private void bitmap() throws IOException {
        int left = fields.number(',');
        int top = fields.number(',');
        int rowBytes = fields.number(',');
        int rows = fields.number(',');
        fields.number(',');
        int lastThreeBytes = 0;
        for (int y = 0; y < rows; y++) {
            byte[] row = fields.data(rowBytes);
            for (int i = 0; i < row.length; i++) {
                lastThreeBytes = (lastThreeBytes << 8 | (row[i] & 0xFF)) & 0xFFFFFF;
                if (lastThreeBytes == STATUS_REQUEST_BYTES) {
                    log.fault(Fault.Kind.REAL_TIME_IN_IMAGE, "Image data holds the command ESC ! ?");
                }
                row[i] = (byte) ~row[i];
            }
            form.draw(left, top + y, row);
        }
    }

    /** A length with no unit is in inches. A millimetre is a whole number of rows: 8 at 203 dpi. */
    private int rows(String length) throws Fields.Unreadable {
        Matcher match = LENGTH.matcher(length);
        if (!match.matches()) {
            throw new Fields.Unreadable();
        }
        double value = Double.parseDouble(match.group(1));
        String unit = match.group(2);
        double rowsPerUnit = unit == null ? profile.dpiAlong() : unit.equals("mm") ? profile.rows(1) : 1;
        return (int) Math.round(value * rowsPerUnit);
    }
}
