package rollcast.cli;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells the owner of a server that has no password yet how to claim it from a phone.
 *
 * @param lanUrls where the network reaches the server; may be empty
 * @param ownUrl where this machine does
 */
record SetupPrompt(List<String> lanUrls, String ownUrl, String code) {
    private static final int QUIET_MODULES = 4;
    private static final String BLACK_ON_WHITE = "\033[30;107m";
    private static final String USUAL_COLOURS = "\033[0m";

    /**
     * Writes the link, as a QR code too. Colours make that right on any terminal. Without them it is right on a dark
     * one.
     */
    void show(PrintWriter writer, boolean inColour) {
        Terminal out = new Terminal(writer);
        String url = lanUrls.isEmpty() ? ownUrl : lanUrls.get(0);
        String link = url + "sign-in?code=" + code;
        out.println("");
        if (lanUrls.isEmpty()) {
            out.println("To set Rollcast up, open this link:");
            out.println("");
        } else {
            out.println("To set Rollcast up, scan this with a phone on the same network:");
            out.println("");
            qrCode(link, inColour)
                    .forEach(row -> writer.println("  " + (inColour ? BLACK_ON_WHITE + row + USUAL_COLOURS : row)));
        }
        out.println("  " + link);
        out.println("");
        out.println("Or open " + (lanUrls.isEmpty() ? url : String.join(" or ", lanUrls)) + " and type the code " + code
                + ". It works once.");
    }

    /**
     * The code as lines of block characters. Two rows of modules make a line, since a letter is twice as high as it is
     * wide.
     */
    private static List<String> qrCode(String text, boolean inkIsDark) {
        ByteMatrix modules;
        try {
            modules = Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
        } catch (WriterException tooLong) {
            return List.of();
        }
        List<String> rows = new ArrayList<>();
        int end = modules.getWidth() + QUIET_MODULES;
        for (int y = -QUIET_MODULES; y < end; y += 2) {
            StringBuilder row = new StringBuilder();
            for (int x = -QUIET_MODULES; x < end; x++) {
                int upper = isDark(modules, x, y) == inkIsDark ? 1 : 0;
                int lower = isDark(modules, x, y + 1) == inkIsDark ? 2 : 0;
                row.append(" ▀▄█".charAt(upper + lower));
            }
            rows.add(row.toString());
        }
        return rows;
    }

    private static boolean isDark(ByteMatrix modules, int x, int y) {
        return x >= 0 && y >= 0 && x < modules.getWidth() && y < modules.getHeight() && modules.get(x, y) == 1;
    }
}
