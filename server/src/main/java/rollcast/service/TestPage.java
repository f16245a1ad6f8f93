package rollcast.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;

/** A PDF exactly as wide as a printer's head, which shows its width, its darkness and its cut. */
final class TestPage {
    private static final double POINTS_PER_MM = 72 / Profile.MM_PER_INCH;
    private static final double LENGTH_MM = 74;
    private static final int GREYS = 8;

    private final StringBuilder content = new StringBuilder();
    private final double widthMm;

    private TestPage(Printer printer) {
        Profile profile = printer.profile();
        widthMm = profile.headMm();
        add("%f 0 0 %f 0 0 cm", POINTS_PER_MM, POINTS_PER_MM);
        text("B", 6, 7, "Rollcast");
        text("R", 3.1, 12, printer.name());
        text("R", 3.1, 16, profile.id() + ", " + profile.dots() + " dots");
        text("B", 3.1, 23, "Width");
        ruler(25);
        text("R", 2.8, 35, "Both thick ends should show.");
        text("B", 3.1, 42, "Darkness " + printer.settings().get(PrintSettings.DARKNESS));
        for (int step = 0; step < GREYS; step++) {
            add("%f g", (double) step / GREYS);
            box(step * widthMm / GREYS, 44, widthMm / GREYS, 8);
        }
        add("%d g", 0);
        text("R", 2.8, 56, "Black should be solid.");
        text("B", 3.1, 63, "Cut");
        text("R", 2.8, 67, "The cut or tear is below this line.");
        box(0, 69, widthMm, 0.5);
    }

    static byte[] pdf(Printer printer) {
        TestPage page = new TestPage(printer);
        return file(List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                String.format(
                        Locale.ROOT,
                        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %f %f]/Contents 4 0 R/Resources<</Font<</R 5 0 R/B 6 0 R>>>>>>",
                        page.widthMm * POINTS_PER_MM,
                        LENGTH_MM * POINTS_PER_MM),
                "<</Length " + page.content.length() + ">>\nstream\n" + page.content + "\nendstream",
                "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
                "<</Type/Font/Subtype/Type1/BaseFont/Helvetica-Bold>>"));
    }

    private void ruler(double topMm) {
        box(0, topMm, widthMm, 0.25);
        box(0, topMm, 1.5, 6);
        box(widthMm - 1.5, topMm, 1.5, 6);
        for (int mm = 1; mm < widthMm - 1; mm++) {
            box(mm, topMm, 0.25, mm % 10 == 0 ? 5 : mm % 5 == 0 ? 3 : 1.5);
        }
    }

    private void box(double leftMm, double topMm, double wideMm, double highMm) {
        add("%f %f %f %f re f", leftMm, LENGTH_MM - topMm - highMm, wideMm, highMm);
    }

    /** In hex, so that no character of a name can be taken for an operator. */
    private void text(String font, double sizeMm, double baselineMm, String text) {
        add(
                "BT /%s %f Tf 0.5 %f Td <%s> Tj ET",
                font, sizeMm, LENGTH_MM - baselineMm, HexFormat.of().formatHex(text.getBytes(ISO_8859_1)));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String operators, Object... operands) {
        content.append(String.format(Locale.ROOT, operators, operands)).append('\n');
    }

    private static byte[] file(List<String> objects) {
        StringBuilder file = new StringBuilder("%PDF-1.4\n");
        List<String> table = new ArrayList<>(List.of("0000000000 65535 f \n"));
        for (String object : objects) {
            table.add(String.format(Locale.ROOT, "%010d 00000 n ", file.length()) + "\n");
            file.append(table.size() - 1).append(" 0 obj\n").append(object).append("\nendobj\n");
        }
        int tableAt = file.length();
        file.append("xref\n0 " + table.size() + "\n" + String.join("", table));
        file.append("trailer\n<</Size " + table.size() + "/Root 1 0 R>>\nstartxref\n" + tableAt + "\n%%EOF\n");
        return file.toString().getBytes(ISO_8859_1);
    }
}
