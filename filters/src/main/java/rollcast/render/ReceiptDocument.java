package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.markup.Markup;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;
import rollcast.render.ReceiptPage.End;
import rollcast.render.ReceiptPage.Part;
import rollcast.setting.PrintSettings;
import rollcast.setting.PrintSettings.Orientation;
import rollcast.setting.RawSettings;
import rollcast.setting.Settings;
import rollcast.typeset.Strip;
import rollcast.typeset.Typesetter;

/** Markdown, ReceiptLine or ePOS-Print, typeset for one printer. A cut ends a page. */
final class ReceiptDocument implements Document {
    /** The smallest scale: a till's print is still legible at half its size. */
    private static final double MIN_SCALE = 0.5;

    private final Profile profile;
    private final Settings settings;
    private final int paperDots;
    private final Receipt receipt;
    private final Iterator<Block> blocks;
    private final Typesetter typesetter;
    private final Set<Message> warnings = new LinkedHashSet<>();
    private long pageRows;
    private boolean hasGivenPage;

    ReceiptDocument(Source source, Profile profile, Settings settings) throws DocumentException, IOException {
        this.profile = profile;
        this.settings = settings;
        this.paperDots = settings.get(PrintSettings.LABEL)
                .map(label -> Math.min(profile.dots(), (int) (label.widthMm() / profile.dotMm())))
                .orElse(profile.dots());
        this.receipt = Markup.read(source, paperDots, settings);
        this.blocks = receipt.blocks().iterator();
        this.typesetter = new Typesetter(paperDots);
        if (receipt.hasCommands() && !RawSettings.takesRaw(settings)) {
            throw new DocumentException(UNSUPPORTED, MessageCode.DOCUMENT_HOLDS_RAW.with());
        }
    }

    /** The next page. Blank paper is skipped, unless a till asked for exactly that. */
    @Override
    public Optional<Page> nextPage() throws DocumentException, IOException {
        while (blocks.hasNext()) {
            ReceiptPage page = page();
            if (!page.isBlank() || (receipt.isVerbatim() && (pageRows > 0 || !hasGivenPage))) {
                hasGivenPage = true;
                return Optional.of(page);
            }
        }
        if (!hasGivenPage) {
            throw new DocumentException(
                    UNPRINTABLE,
                    warningMessages().isEmpty()
                            ? MessageCode.DOCUMENT_BLANK.with()
                            : MessageCode.DOCUMENT_ALL_LEFT_OUT.with(
                                    Message.join(MessageCode.SENTENCES, warningMessages())));
        }
        return Optional.empty();
    }

    @Override
    public List<Message> warningMessages() {
        return Stream.of(receipt.warningMessages(), typesetter.warningMessages(), warnings)
                .flatMap(Collection::stream)
                .toList();
    }

    @Override
    public void close() {}

    private ReceiptPage page() throws DocumentException, IOException {
        List<Part> parts = new ArrayList<>();
        List<Greymap> strips = new ArrayList<>();
        End end = receipt.isVerbatim() ? End.OPEN : End.USUAL;
        boolean hasInk = false;
        pageRows = 0;
        while (blocks.hasNext() && end != End.CUT) {
            Block block = blocks.next();
            hasInk |= block.inks();
            if (block instanceof Block.Typeset typeset) {
                for (Iterator<Strip> lines = typesetter.set(typeset).iterator(); lines.hasNext(); ) {
                    strips.add(counted(painted(lines.next())));
                }
            } else if (block instanceof Block.Picture picture) {
                strips.addAll(placed(picture));
            } else if (block instanceof Block.PrinterLogo logo) {
                strips.addAll(logo(logo.area()));
            } else if (block instanceof Block.Command command) {
                parts.add(new Part(List.copyOf(strips), commands(command)));
                strips.clear();
            } else {
                end = End.CUT;
            }
        }
        parts.add(new Part(strips, List.of()));
        // A drawer pulse after the last cut is no slip, and needs no cut of its own.
        boolean movesPaper = pageRows > 0
                || parts.stream().flatMap(part -> part.commands().stream()).anyMatch(each -> each.rows() > 0);
        return new ReceiptPage(parts, hasInk, end == End.USUAL && !movesPaper ? End.OPEN : end, profile);
    }

    /** Adds a strip to the length, and checks the limit, since a few bytes can ask for metres of paper. */
    private Greymap counted(Greymap strip) throws DocumentException {
        pageRows += strip.height();
        Copies.of(settings).requireRoom(profile.mm(pageRows));
        return strip;
    }

    private Greymap painted(Strip strip) {
        return strip.painted(profile.dots(), (double) profile.dpiAlong() / profile.dpiAcross());
    }

    /**
     * Places a picture. Its length is checked before it is widened to the head, since a thin picture is long for its
     * size.
     */
    private List<Greymap> placed(Block.Picture picture) throws DocumentException, IOException {
        Greymap pixels = picture.pixels().get();
        double scale = Math.min(1, (double) paperDots / pixels.width());
        Copies.of(settings).requireRoom(pixels.height() * scale * profile.dotMm());
        List<Greymap> strips = new ReceiptPicture(profile, paperDots).strips(pixels, picture.area());
        for (Greymap strip : strips) {
            counted(strip);
        }
        if (receipt.isVerbatim()
                && pixels.inkBox()
                        .filter(ink -> ink.width() * MIN_SCALE > paperDots)
                        .isPresent()) {
            warnings.add(MessageCode.PICTURE_SHRUNK.with());
        }
        return strips;
    }

    private List<Greymap> logo(Area area) throws DocumentException, IOException {
        Optional<Bitmap> logo = Logo.of(settings);
        if (logo.isEmpty()) {
            warnings.add(MessageCode.LOGO_MISSING.with());
            return List.of();
        }
        return placed(new Block.Picture(logo.get()::toGreymap, area));
    }

    /**
     * Renders raw commands. A reset follows them, since they may leave a margin or an alignment that would move later
     * dots.
     */
    private List<Command> commands(Block.Command command) throws DocumentException, IOException {
        Orientation orientation = settings.get(PrintSettings.ORIENTATION);
        if (settings.get(PrintSettings.LABEL).isPresent()
                || (orientation != Orientation.AUTO && orientation != Orientation.PORTRAIT)) {
            warnings.add(MessageCode.RAW_NOT_FITTED.with());
        }
        try {
            Printout printout =
                    RawJob.render(new ByteArrayInputStream(command.bytes().getBytes(ISO_8859_1)), profile, settings);
            warnings.addAll(printout.warningMessages());
            List<Command> commands = new ArrayList<>(printout.setup());
            printout.pages().forEach(commands::addAll);
            if (blocks.hasNext()) {
                Language language = Language.of(profile, settings);
                language.reset().forEach(reset -> commands.add(new Command(Command.Kind.RESET, reset.bytes(), 0)));
                commands.addAll(language.setup());
            }
            return commands;
        } catch (DocumentException e) {
            if (e.problem() != BROKEN) {
                throw e;
            }
            warnings.add(MessageCode.RAW_LEFT_OUT.with());
            return List.of();
        }
    }
}
