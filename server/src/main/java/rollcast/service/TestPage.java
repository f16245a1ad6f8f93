package rollcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import rollcast.message.MessageCode;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.picture.Png;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;

/** A page in Markdown that shows a printer's width, its darkness and its cut. */
record TestPage(Printer printer) {
    private static final int GREYS = 8;
    private static final int BLACK = 0;

    byte[] markdown() throws IOException {
        Profile profile = printer.profile();
        return """
                # Rollcast
                %s\\
                %s

                **%s**

                %s

                %s

                **%s**

                %s

                %s

                **%s**\\
                %s

                ---
                """.formatted(
                        escaped(printer.name()),
                        words(MessageCode.TEST_PAGE_MODEL, profile.id(), profile.dots()),
                        words(MessageCode.TEST_PAGE_WIDTH),
                        picture(ruler()),
                        words(MessageCode.TEST_PAGE_WIDTH_CHECK),
                        words(MessageCode.TEST_PAGE_DARKNESS, printer.settings().get(PrintSettings.DARKNESS)),
                        picture(greys()),
                        words(MessageCode.TEST_PAGE_DARKNESS_CHECK),
                        words(MessageCode.TEST_PAGE_CUT),
                        words(MessageCode.TEST_PAGE_CUT_CHECK))
                .getBytes(UTF_8);
    }

    /** A tick for each millimetre, between two thick ends. */
    private Greymap ruler() {
        Greymap ruler = new Greymap(printer.profile().dots(), dots(6));
        ruler.fill(new Box(0, 0, ruler.width(), dots(0.25)), BLACK);
        ruler.fill(new Box(0, 0, dots(1.5), ruler.height()), BLACK);
        ruler.fill(new Box(ruler.width() - dots(1.5), 0, dots(1.5), ruler.height()), BLACK);
        for (int mm = 1; dots(mm + 1) < ruler.width(); mm++) {
            ruler.fill(new Box(dots(mm), 0, dots(0.25), dots(mm % 10 == 0 ? 5 : mm % 5 == 0 ? 3 : 1.5)), BLACK);
        }
        return ruler;
    }

    private Greymap greys() {
        Greymap steps = new Greymap(printer.profile().dots(), dots(8));
        for (int step = 0; step < GREYS; step++) {
            steps.fill(
                    Box.between(step * steps.width() / GREYS, 0, (step + 1) * steps.width() / GREYS, steps.height()),
                    step * Greymap.WHITE / GREYS);
        }
        return steps;
    }

    private int dots(double mm) {
        return (int) Math.round(mm / printer.profile().dotMm());
    }

    private String words(MessageCode code, Object... values) {
        return escaped(code.with(values).text(printer.humanLanguage()));
    }

    private static String escaped(String text) {
        return text.replaceAll("\\p{Punct}", "\\\\$0");
    }

    private static String picture(Greymap pixels) throws IOException {
        return "![](data:image/png;base64," + Base64.getEncoder().encodeToString(Png.of(pixels.asImage())) + ")";
    }
}
