package rollcast.render;

import java.util.ArrayList;
import java.util.List;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.Turn;
import rollcast.halftone.Halftone;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * A receipt from one cut to the next, already typeset in the head's own dots. It needs layout only to be turned, or to
 * go on a label.
 */
record ReceiptPage(List<Part> parts, boolean hasInk, End end, Profile profile) implements Page {
    /** Strips of paper, one under another, and then the raw commands that follow them. */
    record Part(List<Greymap> strips, List<Command> commands) {}

    enum End {
        /** As the setting {@code cut} says. */
        USUAL,
        CUT,
        /** The paper stays where it is, for the till's next request. */
        OPEN
    }

    @Override
    public double widthMm() {
        return profile.headMm();
    }

    @Override
    public double heightMm() {
        return profile.mm(Math.max(1, rows(strips())));
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) {
        Greymap sheet = new Greymap(profile.dots(), Math.max(1, rows(strips())));
        int top = 0;
        for (Greymap strip : strips()) {
            sheet.paste(strip, strip.bounds(), 0, top);
            top += strip.height();
        }
        return new GreymapPage(sheet, widthMm(), heightMm()).draw(region, columns, rows);
    }

    /** Turns the page. Raw commands cannot be turned, and layout would drop blank paper. */
    @Override
    public Page turned(Turn turn) {
        return hasCommands() || !hasInk ? this : Page.super.turned(turn);
    }

    boolean hasCommands() {
        return parts.stream().anyMatch(part -> !part.commands().isEmpty());
    }

    boolean isBlank() {
        return !hasCommands()
                && strips().stream().allMatch(strip -> strip.inkBox().isEmpty());
    }

    List<Command> commands(Halftone halftone, Language language) {
        List<Command> commands = new ArrayList<>();
        for (Part part : parts) {
            commands.addAll(language.picture(dots(part.strips(), halftone)));
            commands.addAll(part.commands());
        }
        return commands;
    }

    private Bitmap dots(List<Greymap> strips, Halftone halftone) {
        Bitmap paper = new Bitmap(profile.dots(), rows(strips));
        int top = 0;
        for (Greymap strip : strips) {
            Bitmap dots = halftone.dots(strip);
            for (int y = 0; y < dots.height(); y++) {
                paper.setRow(top++, dots.row(y));
            }
        }
        return paper;
    }

    private List<Greymap> strips() {
        return parts.stream().flatMap(part -> part.strips().stream()).toList();
    }

    private static int rows(List<Greymap> strips) {
        return strips.stream().mapToInt(Greymap::height).sum();
    }
}
