package rollcast.language;

import java.util.List;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Writes CPCL. */
final class Cpcl extends LabelLanguage {
    Cpcl(Profile profile, Settings settings) {
        super(profile, settings);
    }

    /** CPCL writes 203 dpi as 200. */
    @Override
    String opening(int rows) {
        return "! 0 " + profile.dpiAcross() / 10 * 10 + " " + profile.dpiAlong() / 10 * 10 + " " + rows + " 1"
                + LINE_END;
    }

    /** Despite its name, COMPRESSED-GRAPHICS takes plain bytes. */
    @Override
    byte[] drawing(int top, int rowBytes, byte[] data) {
        RealTimeGuard.defuseLabel(data, false);
        String header = "CG " + rowBytes + " " + data.length / rowBytes + " 0 " + top + " ";
        return Bytes.join(ascii(header), data, ascii(LINE_END));
    }

    /** FORM seeks the next gap, which continuous paper lacks. */
    @Override
    String closing() {
        return (label.isPresent() ? "FORM" + LINE_END : "") + "PRINT" + LINE_END;
    }

    /** CPCL has no command for a drawer. */
    @Override
    public List<Command> drawer(int pin, int onMillis) {
        return List.of();
    }
}
