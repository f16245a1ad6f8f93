package rollcast.document.text;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.profile.Profile;
import rollcast.receipt.Area;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Column;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.typeset.Strip;
import rollcast.typeset.Typesetter;

/** Plain text, read a paragraph at a time. A form feed ends a page, and a long page comes in parts. */
public final class TextDocument implements Document {
    /** The 12 by 24 dots of a receipt printer's own font, which tills count their columns by. */
    private static final double COLUMN_MM = 1.5;

    private static final double EM_MM = 3;
    private static final int PART_LINES = 100;
    private static final int MAX_BLANK_LINES = 10;
    private static final String PARAGRAPH_ENDS = "\n\r\f\u0085\u2028\u2029";

    /** A paragraph is ended here, after some 70 m of paper, so that a file with no line end needs little memory. */
    private static final int MAX_PARAGRAPH_CHARS = 1 << 20;

    private final TextEncoding encoding;
    private final Reader in;
    private final Profile profile;
    private final Typesetter typesetter;
    private final Style style;
    private final Area area;
    private final double lineMm;
    private Iterator<Strip> lines = Collections.emptyIterator();

    /** What ended the current paragraph: a character, or -1 for the end of the file. */
    private int end;

    /** The blank paper under the last part's ink, if its page goes on. */
    private OptionalDouble footMm = OptionalDouble.empty();

    public TextDocument(Source source, Profile profile, Settings settings) throws DocumentException, IOException {
        double scale = settings.get(PrintSettings.TEXT_SIZE).scale();
        int columnDots = (int) Math.max(1, Math.round(scale * COLUMN_MM / profile.dotMm()));
        this.encoding = TextEncoding.of(source, settings);
        this.profile = profile;
        this.typesetter = new Typesetter(profile.dots());
        this.style = new Style(columnDots, scale * EM_MM / profile.dotMm(), Set.of());
        this.area = new Area(0, Math.max(2, profile.dots() / columnDots) * columnDots, Area.Align.START);
        this.lineMm = profile.mm(profile.rows(scale * EM_MM * Typesetter.NATURAL_PITCH_EM));
        this.in = new BufferedReader(new InputStreamReader(Files.newInputStream(source.file()), encoding.charset()));
    }

    /** A spare line above and below holds tall accents and descenders. */
    @Override
    public Optional<Page> nextPage() throws IOException {
        List<Shape> ink = new ArrayList<>();
        double topMm = lineMm;
        int inked = 0;
        int blanks = 0;
        while (lines.hasNext() || end >= 0) {
            if (!lines.hasNext()) {
                lines = typesetter.set(paragraph()).iterator();
            }
            Strip line = lines.next();
            List<Shape> outlines = line.transformed(
                            new AffineTransform(profile.dotMm(), 0, 0, profile.dotMm(), 0, topMm))
                    .ink();
            blanks = outlines.isEmpty() ? blanks + 1 : 0;
            inked += blanks == 0 ? 1 : 0;
            ink.addAll(outlines);
            topMm += blanks <= MAX_BLANK_LINES ? line.heightDots() * profile.dotMm() : 0;
            boolean endsPage = !lines.hasNext() && (end < 0 || end == '\f');
            if (endsPage || inked == PART_LINES) {
                return Optional.of(part(ink, topMm, !endsPage));
            }
        }
        return Optional.empty();
    }

    @Override
    public List<Message> warningMessages() {
        return Stream.concat(encoding.warnings().stream(), typesetter.warningMessages().stream())
                .toList();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private Row paragraph() throws IOException {
        StringBuilder text = new StringBuilder();
        int next = in.read();
        end = next == '\n' && end == '\r' ? in.read() : next;
        while (end >= 0 && PARAGRAPH_ENDS.indexOf(end) < 0) {
            text.append((char) end);
            boolean isFull = text.length() >= MAX_PARAGRAPH_CHARS && !Character.isHighSurrogate((char) end);
            end = isFull ? '\n' : in.read();
        }
        Column column = new Column(area, List.of(new Span(text.toString(), style)), Column.Wrap.PLAIN);
        return new Row(List.of(column), List.of(), lineMm / profile.dotMm(), false);
    }

    private Page part(List<Shape> ink, double bottomMm, boolean goesOn) {
        double headMm = (ink.isEmpty() ? 0 : ink.get(0).getBounds2D().getMinY()) - lineMm;
        OptionalDouble seamMm =
                footMm.stream().map(above -> Math.max(0, above + headMm)).findFirst();
        footMm = goesOn
                ? OptionalDouble.of(
                        bottomMm - ink.get(ink.size() - 1).getBounds2D().getMaxY())
                : OptionalDouble.empty();
        return new TextPage(ink, profile.headMm(), bottomMm + lineMm, seamMm);
    }
}
