package rollcast.render;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.emulator.Fault;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.halftone.Halftone;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.layout.Fitted;
import rollcast.layout.Layout;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.Label;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * A till's receipt as dots, for a printer that cannot take its bytes. The virtual printer prints the receipt, and each
 * piece of its paper becomes a picture, shrunk if it is wider than the head.
 */
final class RawRasteriser {
    private static final Settings ANY_ESC_POS = Settings.fromQuery(
            "language=escpos&raster=gs-v-0&cutter=gs-v-66&blade-mm=0&features=gs-a,dle-eot,gs-r,gs-h,dle-enq,drawer");

    private final Profile profile;
    private final Settings settings;
    private final Language language;

    RawRasteriser(Profile profile, Settings settings) {
        this.profile = profile;
        this.settings = settings;
        this.language = Language.of(profile, settings);
    }

    /**
     * One copy, as one page.
     *
     * @param job as it would have been sent
     * @param tillDots the width of the head that the till wrote for
     */
    Printout draw(List<Command> job, int tillDots) throws DocumentException, IOException {
        Settings width = new Settings(Map.of("dots", Integer.toString(tillDots)));
        Profile virtual = new Profile(profile.id(), width.over(ANY_ESC_POS).over(profile.facts()));
        byte[] bytes = new Printout(List.of(), List.of(job), "").bytes();
        Printed printed = Printed.decode(virtual, bytes, settings.get(PrintSettings.CODE_PAGE));

        List<Command> commands = new ArrayList<>();
        List<Command> early = job.stream().takeWhile(each -> each.rows() == 0).toList();
        boolean pulsesFirst = pulses(early);
        commands.addAll(pulsesFirst ? language.drawer() : List.of());
        for (Receipt receipt : printed.receipts()) {
            commands.addAll(picture(receipt));
        }
        commands.addAll(!pulsesFirst && pulses(job) ? language.drawer() : List.of());

        List<String> warnings = printed.faults().stream()
                .filter(fault -> fault.kind() == Fault.Kind.NOT_DRAWN)
                .map(fault -> fault.message() + ".")
                .toList();
        return new Printout(language.setup(), List.of(commands), "raw, drawn", warnings);
    }

    private static boolean pulses(List<Command> commands) {
        return commands.stream().anyMatch(each -> each.kind() == Command.Kind.DRAWER);
    }

    /** A receipt that is not cut ends in a feed of its own, which is kept. */
    private List<Command> picture(Receipt receipt) throws DocumentException, IOException {
        Optional<Label> label = settings.get(PrintSettings.LABEL);
        boolean ends = receipt.ending() == Receipt.Ending.CUT || label.isPresent();
        Bitmap paper = ends ? receipt.paper().trimmed() : receipt.paper();
        List<Command> commands = new ArrayList<>();
        if (paper.height() > 0) {
            commands.addAll(language.picture(fitted(paper, label)));
        }
        commands.addAll(ends ? language.cut() : List.of());
        return commands;
    }

    private Bitmap fitted(Bitmap paper, Optional<Label> label) throws DocumentException, IOException {
        int inkedDots = 8
                * IntStream.range(0, paper.height())
                        .map(paper::inkedBytes)
                        .max()
                        .orElse(0);
        if (label.isEmpty() && inkedDots <= profile.dots()) {
            Bitmap same = new Bitmap(profile.dots(), paper.height());
            IntStream.range(0, paper.height()).forEach(y -> same.setRow(y, paper.row(y)));
            return same;
        }
        Page page = new GreymapPage(grey(paper, inkedDots), inkedDots * profile.dotMm(), profile.mm(paper.height()));
        Optional<Greymap> picture = label.isPresent()
                ? new LabelFit(profile, label.get())
                        .fit(page)
                        .map(fitting -> fitting.fitted().picture())
                : new Layout(profile).fit(page, PrintSettings.Fit.WIDTH).map(Fitted::picture);
        Halftone halftone = new Halftone(PrintSettings.Dither.THRESHOLD, settings.get(PrintSettings.DARKNESS));
        return picture.map(halftone::dots).orElse(new Bitmap(profile.dots(), 1));
    }

    private static Greymap grey(Bitmap paper, int dots) {
        Greymap grey = new Greymap(dots, paper.height());
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < dots; x++) {
                if (paper.isInk(x, y)) {
                    grey.set(x, y, 0);
                }
            }
        }
        return grey;
    }
}
