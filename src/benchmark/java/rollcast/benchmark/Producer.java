package rollcast.benchmark;

import static java.util.stream.Collectors.joining;
import static rollcast.benchmark.Sale.LEADING;
import static rollcast.benchmark.Sale.LOGO;
import static rollcast.benchmark.Sale.MARGIN;
import static rollcast.benchmark.Sale.TITLE;
import static rollcast.benchmark.Sale.WIDTH;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import rollcast.document.Document;

/** The programs that make a sale's PDF. Each takes its fonts in turn, and embeds them in its own way. */
enum Producer {
    CHROMIUM("DejaVu Sans", "DejaVu Serif", "Nimbus Sans", "DejaVu Sans Mono"),
    GHOSTSCRIPT("Palatino-Roman", "Courier", "Helvetica-Narrow", "Bookman-Light"),
    PDFBOX("HELVETICA", "LiberationSerif-Regular", "COURIER", "DejaVuSans"),
    CAIRO("LiberationMono-Regular", "DejaVuSans", "LiberationSerif-Regular");

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
    private final List<String> fonts;

    Producer(String... fonts) {
        this.fonts = List.of(fonts);
    }

    static Producer of(Sale sale) {
        return values()[sale.number() % values().length];
    }

    /** Made the first time that it is asked for. */
    static Path pdf(Sale sale, Path folder) throws IOException, InterruptedException {
        Path pdf = folder.resolve(sale.number() + ".pdf").toAbsolutePath();
        if (Files.notExists(pdf)) {
            of(sale).write(sale, pdf);
        }
        return pdf;
    }

    private void write(Sale sale, Path pdf) throws IOException, InterruptedException {
        String font = fonts.get(sale.number() / values().length % fonts.size());
        Path source = pdf.resolveSibling(sale.number() + (this == CHROMIUM ? ".html" : ".source"));
        switch (this) {
            case CHROMIUM ->
                Commands.run(
                        "chromium",
                        "--headless",
                        "--no-sandbox", // The sandbox starts neither as root nor in most containers.
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-features=MediaRouter",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + pdf.resolveSibling("chromium"),
                        "--no-pdf-header-footer",
                        "--print-to-pdf=" + pdf,
                        Files.writeString(source, html(sale, font)).toString());
            case GHOSTSCRIPT ->
                Commands.run(
                        "ps2pdf",
                        Files.writeString(source, postScript(sale, font)).toString(),
                        pdf.toString());
            case PDFBOX -> draw(sale, font, pdf);
            case CAIRO -> {
                draw(sale, font, source);
                Commands.run("pdftocairo", "-pdf", source.toString(), pdf.toString());
            }
        }
    }

    private static String html(Sale sale, String font) throws IOException {
        StringBuilder page = new StringBuilder(
                """
                <!doctype html><style>
                @page { size: %dpt %dpt; margin: 0 }
                body { margin: %dpt 0 0; font: 9pt/%dpt "%s"; text-align: center }
                h1 { margin: 0; font-size: 14pt; line-height: %dpt }
                table { width: %dpt; margin: auto; border-block: 1px solid; border-spacing: 0 }
                td { padding: 0; text-align: left } td + td { text-align: right } img, svg { display: block; margin: auto }
                </style>
                """.formatted(WIDTH, sale.height(), MARGIN, LEADING, font, TITLE, WIDTH - 2 * MARGIN));
        if (sale.logo().isPresent()) {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(sale.logo().get(), "png", png);
            page.append("<img style='width: %dpt' src='data:image/png;base64,%s'>"
                    .formatted(LOGO, Base64.getEncoder().encodeToString(png.toByteArray())));
        }
        page.append("<h1>" + sale.shop() + "</h1><table>");
        sale.lines().forEach(line -> page.append("<tr><td>" + line.left() + "<td>" + line.right()));
        page.append("</table><svg width='%1$dpt' height='%2$spt' viewBox='0 0 %1$d %2$s'>"
                .formatted(WIDTH, Sale.bottomOf(sale.codes())));
        sale.codes()
                .forEach(part -> page.append("<rect x='%s' y='%s' width='%s' height='%s'/>"
                        .formatted(part.getX(), part.getY(), part.getWidth(), part.getHeight())));
        return page + "</svg>";
    }

    private static String postScript(Sale sale, String font) {
        StringBuilder page = new StringBuilder("%%!PS%n<< /PageSize [%d %d] >> setpagedevice 0 %d translate%n"
                .formatted(WIDTH, sale.height(), sale.height() - MARGIN));
        sale.logo()
                .ifPresent(logo -> page.append(
                        "0 -%1$d translate gsave %2$d 0 translate %1$d dup scale %3$d dup 8 [%3$d 0 0 -%3$d 0 %3$d] <%4$s> false 3 colorimage grestore%n"
                                .formatted(LOGO, (WIDTH - LOGO) / 2, logo.getWidth(), hex(logo))));
        page.append("/%s 14 selectfont (%s) dup stringwidth pop %d exch sub 2 div -24 moveto show%n"
                .formatted(font, sale.shop(), WIDTH));
        page.append("0 -%d translate %d 0 moveto %d 0 lineto stroke /%s 9 selectfont%n"
                .formatted(TITLE, MARGIN, WIDTH - MARGIN, font));
        sale.lines()
                .forEach(line -> page.append(
                        "0 -%d translate %d 0 moveto (%s) show (%s) dup stringwidth pop %d exch sub 0 moveto show%n"
                                .formatted(LEADING, MARGIN, line.left(), line.right(), WIDTH - MARGIN)));
        sale.codes()
                .forEach(part -> page.append("%s -%s %s %s rectfill%n"
                        .formatted(part.getX(), part.getMaxY(), part.getWidth(), part.getHeight())));
        return page + "showpage\n";
    }

    private static String hex(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .mapToObj(colour -> HexFormat.of().toHexDigits(colour, 6))
                .collect(joining());
    }

    private static void draw(Sale sale, String fontName, Path file) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            PDFont font = font(pdf, fontName);
            pdf.addPage(new PDPage(new PDRectangle(WIDTH, sale.height())));
            try (PDPageContentStream page = new PDPageContentStream(pdf, pdf.getPage(0))) {
                float y = sale.height() - MARGIN;
                if (sale.logo().isPresent()) {
                    y -= LOGO;
                    page.drawImage(
                            LosslessFactory.createFromImage(pdf, sale.logo().get()),
                            (WIDTH - LOGO) / 2f,
                            y,
                            LOGO,
                            LOGO);
                }
                show(page, font, 14, sale.shop(), 0.5f, y - 24);
                y -= TITLE;
                page.moveTo(MARGIN, y);
                page.lineTo(WIDTH - MARGIN, y);
                page.stroke();
                for (Sale.Line line : sale.lines()) {
                    y -= LEADING;
                    show(page, font, 9, line.left(), 0, y);
                    show(page, font, 9, line.right(), 1, y);
                }
                for (Rectangle2D part : sale.codes()) {
                    page.addRect((float) part.getX(), y - (float) part.getMaxY(), (float) part.getWidth(), (float)
                            part.getHeight());
                }
                page.fill();
            }
            pdf.save(file.toFile());
        }
    }

    /** A name in capitals is that of a standard font, which is not embedded. */
    private static PDFont font(PDDocument pdf, String name) throws IOException {
        if (name.matches("[A-Z]+")) {
            return new PDType1Font(FontName.valueOf(name));
        }
        try (InputStream file = Objects.requireNonNull(Document.class.getResourceAsStream("fonts/" + name + ".ttf"))) {
            return PDType0Font.load(pdf, file);
        }
    }

    /** @param alignment from 0 at the left margin to 1 at the right */
    private static void show(PDPageContentStream page, PDFont font, int size, String text, float alignment, float y)
            throws IOException {
        page.beginText();
        page.setFont(font, size);
        page.newLineAtOffset(MARGIN + alignment * (WIDTH - 2 * MARGIN - size * font.getStringWidth(text) / 1000), y);
        page.showText(text);
        page.endText();
    }
}
