package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Region;
import rollcast.document.Source;
import rollcast.halftone.Halftone;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.markup.Markup;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/** The picture at the top of a printer's receipts. It is converted to dots once, and kept as a binary PBM file. */
public final class Logo {
    /** An internal setting, which the server adds if the printer has a logo. */
    public static final Setting<String> FILE = Setting.text("logo-file", "", "Where the logo's dots are kept.");

    private static final double MAX_HEIGHT_MM = 40;
    private static final double GAP_MM = 3;

    /** The picture is first drawn at most this large, to find its ink. */
    private static final int SEARCH_PIXELS = 1500;

    private static final Pattern HEADER = Pattern.compile("P4\n(\\d{1,4}) (\\d{1,4})\n");

    private Logo() {}

    /**
     * The first page of a document, without its blank margins. A pixel is a dot, unless that is too wide or too tall.
     */
    public static Bitmap from(Source source, Profile profile, Settings settings) throws DocumentException, IOException {
        if (source.isRaw() || Markup.reads(source)) {
            throw noPicture();
        }
        try (Document document = Document.open(source, profile, settings)) {

            Page page = document.nextPage().orElseThrow(Logo::blank);
            if (!(page instanceof PicturePage) && !isPdf(source)) {
                throw noPicture();
            }
            page = page instanceof PicturePage picture ? picture.sized(profile.dotMm(), profile.dotMm()) : page;
            Region ink =
                    ink(page, Math.max(profile.dotMm(), Math.max(page.widthMm(), page.heightMm()) / SEARCH_PIXELS));
            double scale = Math.min(1, Math.min(profile.headMm() / ink.widthMm(), MAX_HEIGHT_MM / ink.heightMm()));
            int across =
                    (int) Math.max(1, Math.min(profile.dots(), Math.round(ink.widthMm() * scale / profile.dotMm())));
            Greymap greys = page.draw(ink, across, Math.max(1, profile.rows(ink.heightMm() * scale)));
            Bitmap dots = new Halftone(settings.get(PrintSettings.DITHER), settings.get(PrintSettings.DARKNESS))
                    .dots(greys)
                    .trimmed();
            if (dots.height() == 0) {
                throw blank();
            }
            return dots;
        }
    }

    public static void write(Bitmap dots, OutputStream out) throws IOException {
        out.write(("P4\n" + dots.width() + " " + dots.height() + "\n").getBytes(ISO_8859_1));
        for (int y = 0; y < dots.height(); y++) {
            out.write(dots.row(y));
        }
    }

    /** Reads a logo. Empty if there is no such file, or it is damaged. */
    public static Optional<Bitmap> read(Path file) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException missing) {
            return Optional.empty();
        }
        Matcher header = HEADER.matcher(new String(bytes, ISO_8859_1));
        if (!header.lookingAt()) {
            return Optional.empty();
        }
        Bitmap dots = new Bitmap(Integer.parseInt(header.group(1)), Integer.parseInt(header.group(2)));
        if (bytes.length != header.end() + dots.rowBytes() * dots.height()) {
            return Optional.empty();
        }
        for (int y = 0; y < dots.height(); y++) {
            int start = header.end() + y * dots.rowBytes();
            dots.setRow(y, Arrays.copyOfRange(bytes, start, start + dots.rowBytes()));
        }
        return Optional.of(dots);
    }

    static Optional<Bitmap> of(Settings settings) {
        return settings.has(FILE) ? read(Path.of(settings.get(FILE))) : Optional.empty();
    }

    /** The commands that start a receipt: the centred logo, and a gap. A label has no room for them. */
    static List<Command> heading(Profile profile, Settings settings, boolean isUpsideDown) {
        boolean isWanted = settings.get(TillSettings.LOGO) == TillSettings.LogoPlace.TOP
                && settings.get(PrintSettings.LABEL).isEmpty();
        return (isWanted ? of(settings) : Optional.<Bitmap>empty())
                .map(dots -> Language.of(profile, settings)
                        .picture(centred(shrunk(dots, profile.dots()), profile, isUpsideDown)))
                .orElse(List.of());
    }

    /** Shrinks the logo for a fallback with a narrower head. */
    private static Bitmap shrunk(Bitmap dots, int headDots) {
        if (dots.width() <= headDots) {
            return dots;
        }
        Greymap greys = new GreymapPage(dots.toGreymap(), dots.width(), dots.height())
                .draw(
                        new Region(0, 0, dots.width(), dots.height()),
                        headDots,
                        Math.max(1, dots.height() * headDots / dots.width()));
        return new Halftone(PrintSettings.Dither.DIFFUSION, Settings.NONE.get(PrintSettings.DARKNESS)).dots(greys);
    }

    private static Bitmap centred(Bitmap dots, Profile profile, boolean isUpsideDown) {
        Bitmap paper = new Bitmap(profile.dots(), dots.height() + profile.rows(GAP_MM));
        int left = (profile.dots() - dots.width()) / 2;
        for (int y = 0; y < dots.height(); y++) {
            for (int x = 0; x < dots.width(); x++) {
                if (dots.isInk(x, y)) {
                    paper.ink(
                            isUpsideDown ? paper.width() - 1 - left - x : left + x,
                            isUpsideDown ? paper.height() - 1 - y : y);
                }
            }
        }
        return paper;
    }

    private static Region ink(Page page, double pixelMm) throws DocumentException, IOException {
        int across = (int) Math.max(1, Math.round(page.widthMm() / pixelMm));
        int down = (int) Math.max(1, Math.round(page.heightMm() / pixelMm));
        Box box = page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), across, down)
                .inkBox()
                .orElseThrow(Logo::blank);
        double acrossMm = page.widthMm() / across;
        double downMm = page.heightMm() / down;
        return new Region(box.left() * acrossMm, box.top() * downMm, box.width() * acrossMm, box.height() * downMm);
    }

    private static boolean isPdf(Source source) throws IOException {
        try (InputStream in = Files.newInputStream(source.file())) {
            return new String(in.readNBytes(1024), ISO_8859_1).contains("%PDF-");
        }
    }

    private static DocumentException blank() {
        return new DocumentException(DocumentException.Problem.UNPRINTABLE, MessageCode.LOGO_BLANK.with());
    }

    private static DocumentException noPicture() {
        return new DocumentException(DocumentException.Problem.UNSUPPORTED, MessageCode.LOGO_NOT_A_PICTURE.with());
    }
}
