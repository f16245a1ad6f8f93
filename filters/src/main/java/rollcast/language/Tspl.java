package rollcast.language;

import java.util.List;
import rollcast.profile.Profile;
import rollcast.setting.Label;
import rollcast.setting.Settings;

/** Writes TSPL. */
final class Tspl extends LabelLanguage {
    Tspl(Profile profile, Settings settings) {
        super(profile, settings);
    }

    /** Otherwise a form that is broken off by the end of the paper, or by an open cover, is dropped. */
    @Override
    public List<Command> setup() {
        return List.of(Command.plain(ascii("SET REPRINT ON" + LINE_END), 0));
    }

    @Override
    String opening(int rows) {
        long widthMm = Math.round(label.map(Label::widthMm).orElse(profile.headMm()));
        int lengthMm = (rows + rowsPerMm - 1) / rowsPerMm;
        String gap = label.isPresent() ? "GAP 3 mm" : "GAP 0,0";
        return String.join(LINE_END, "SIZE " + widthMm + " mm," + lengthMm + " mm", gap, "CLS", "");
    }

    /** The width is in bytes, though the TL24's manual says dots, and 0 is ink. */
    @Override
    byte[] drawing(int top, int rowBytes, byte[] data) {
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) ~data[i];
        }
        RealTimeGuard.defuseLabel(data, true);
        String header = "BITMAP 0," + top + "," + rowBytes + "," + data.length / rowBytes + ",0,";
        return Bytes.join(ascii(header), data, ascii(LINE_END));
    }

    @Override
    String closing() {
        return "PRINT 1,1" + LINE_END;
    }

    @Override
    public List<Command> drawer(int pin, int onMillis) {
        int on = Math.max(1, Math.min(255, onMillis / 2));
        String pulse = "CASHDRAWER " + (pin == 5 ? 1 : 0) + "," + on + "," + Math.max(on, 200);
        return profile.has(Profile.Feature.DRAWER)
                ? List.of(new Command(Command.Kind.DRAWER, ascii(pulse + LINE_END), 0))
                : List.of();
    }
}
