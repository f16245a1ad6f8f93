package rollcast.render;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.halftone.Halftone;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.layout.Step;
import rollcast.message.Message;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.PrintSettings.Cut;
import rollcast.setting.PrintSettings.Drawer;
import rollcast.setting.PrintSettings.Orientation;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/** Collates the pages of a job into copies, with their logo, cuts and signals, and enforces max-length. */
final class Collator {
    private static final double GAP_MM = 4;

    private final Profile profile;
    private final Language language;
    private final Drawer drawer;
    private final Copies copies;

    private final boolean toNextLabel;

    /** The length of a label whose edge the printer cannot find; otherwise 0. */
    private final int labelRows;

    /**
     * Whether the slip is upside down. It is then read from the end printed last, so its parts print in reverse order.
     */
    private final boolean isUpsideDown;

    private final List<Command> afterPage;
    private final List<Command> afterCopy;
    private final List<Command> logo;
    private final Optional<Signals> beeper;
    private final List<List<Command>> pictures = new ArrayList<>();
    private final Map<Integer, List<Command>> ownEnds = new HashMap<>();
    private final Set<Step> steps = EnumSet.noneOf(Step.class);
    private long copyRows;
    private boolean holdsRaw;

    Collator(Profile profile, Settings settings) {
        this.profile = profile;
        this.language = Language.of(profile, settings);
        this.copies = Copies.of(settings);

        Cut cut = settings.get(PrintSettings.CUT);
        List<Command> gap = blank(profile.rows(GAP_MM));
        // Labels follow one another with no gap, and FF finds the next whether or not there is to be a cut.
        this.toNextLabel = settings.get(PrintSettings.LABEL).isPresent()
                && (profile.dialect() != Profile.Dialect.ESCPOS || profile.cutter() == Profile.Cutter.FORM_FEED);
        this.labelRows = settings.get(PrintSettings.LABEL)
                .filter(any -> !toNextLabel)
                .map(label -> profile.rows(label.lengthMm()))
                .orElse(0);
        this.isUpsideDown = settings.get(PrintSettings.ORIENTATION) == Orientation.REVERSE_PORTRAIT
                && settings.get(PrintSettings.LABEL).isEmpty();
        this.afterPage = toNextLabel || cut == Cut.PAGE ? language.cut() : gap;
        this.afterCopy = toNextLabel || cut != Cut.NONE ? language.cut() : gap;
        this.drawer = settings.get(PrintSettings.DRAWER);
        this.logo = Logo.heading(profile, settings, isUpsideDown);
        this.beeper = Optional.of(new Signals(profile, settings))
                .filter(any -> settings.get(TillSettings.BEEP) != TillSettings.Beep.NONE);
    }

    /** Adds a page. It refuses the page that exceeds max-length, so that no later page is drawn for nothing. */
    void add(Bitmap page, Step step, OptionalDouble seamMm) throws DocumentException {
        add(join(language.picture(page), blank(labelRows - page.height())), step, seamMm, logo);
    }

    void add(ReceiptPage page, Halftone halftone) throws DocumentException {
        holdsRaw |= page.hasCommands();
        add(page.commands(halftone, language), Step.AS_IS, OptionalDouble.empty(), page.hasInk() ? logo : List.of());
    }

    /**
     * Ends a page. A receipt's own cut is treated as the cut after a copy, which {@code cut=none} turns into a gap. A
     * label always ends as usual.
     */
    void endPage(ReceiptPage.End end) {
        if (end != ReceiptPage.End.USUAL && !toNextLabel) {
            // If the page was blank and left out, the page before it keeps its own end.
            ownEnds.putIfAbsent(pictures.size() - 1, end == ReceiptPage.End.CUT ? afterCopy : List.of());
            copyRows += end == ReceiptPage.End.CUT && pictures.size() > 1 ? rows(afterCopy) - rows(afterPage) : 0;
        }
    }

    private void add(List<Command> page, Step step, OptionalDouble seamMm, List<Command> heading)
            throws DocumentException {
        steps.add(step);
        List<Command> picture = page;
        boolean goesOn = seamMm.isPresent() && !pictures.isEmpty();
        if (goesOn) {
            picture = asRead(blank(profile.rows(seamMm.getAsDouble())), picture);
        } else {
            copyRows += rows(pictures.isEmpty() ? afterCopy : afterPage);
            picture = startsReceipt() ? asRead(heading, picture) : picture;
        }
        copyRows += rows(picture);
        copies.requireRoom(profile.mm(copyRows));
        pictures.add(goesOn ? asRead(pictures.remove(pictures.size() - 1), picture) : picture);
    }

    /** Whether the next page is the first, or follows a cut. */
    private boolean startsReceipt() {
        return pictures.isEmpty() || isCutAfter(pictures.size() - 1);
    }

    private boolean isCutAfter(int page) {
        return ownEnds.getOrDefault(page, afterPage).stream().anyMatch(command -> command.kind() == Command.Kind.CUT);
    }

    private List<Command> blank(int rows) {
        return rows > 0 ? language.picture(new Bitmap(profile.dots(), rows)) : List.of();
    }

    /** Orders two parts of a slip so that the upper one is read first. Raw commands are never turned. */
    private List<Command> asRead(List<Command> upper, List<Command> lower) {
        return isUpsideDown && !holdsRaw ? join(lower, upper) : join(upper, lower);
    }

    private List<List<Command>> inPrintingOrder() {
        List<List<Command>> ordered = new ArrayList<>(pictures);
        for (int first = 0, page = 0; isUpsideDown && !holdsRaw && page < ordered.size(); page++) {
            if (page == ordered.size() - 1 || isCutAfter(page)) {
                Collections.reverse(ordered.subList(first, page + 1));
                first = page + 1;
            }
        }
        return ordered;
    }

    boolean isEmpty() {
        return pictures.isEmpty();
    }

    List<Message> warnings() {
        return Stream.concat(
                        copies.warnings(profile.mm(copyRows)).stream(),
                        beeper.filter(signals -> signals.beep().isEmpty()).map(Signals::whyNoBeep).stream())
                .toList();
    }

    Printout printout() {
        List<List<Command>> copy = new ArrayList<>();
        for (List<Command> picture : inPrintingOrder()) {
            List<Command> end = copy.size() == pictures.size() - 1 ? afterCopy : afterPage;
            copy.add(join(picture, ownEnds.getOrDefault(copy.size(), end)));
        }
        List<List<Command>> pages = new ArrayList<>();
        Collections.nCopies(copies.thatFit(profile.mm(copyRows)), copy).forEach(pages::addAll);
        int last = pages.size() - 1;
        if (drawer == Drawer.BEFORE) {
            pages.set(0, join(language.drawer(), pages.get(0)));
        } else if (drawer == Drawer.AFTER) {
            pages.set(last, join(pages.get(last), language.drawer()));
        }
        beeper.ifPresent(signals -> pages.set(last, join(pages.get(last), signals.beep())));
        return new Printout(
                language.setup(),
                List.copyOf(pages),
                steps.stream().map(Setting::keyword).collect(joining(", ")) + (holdsRaw ? ", raw" : ""));
    }

    private static List<Command> join(List<Command> first, List<Command> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static long rows(List<Command> commands) {
        return commands.stream().mapToLong(Command::rows).sum();
    }
}
