package rollcast.document.pdf;

import static java.util.stream.Collectors.joining;

import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the header and the footer that a browser adds to a page. A web page can have its own with the same text, so
 * everything must match the browser's template: the place, the type size, the form, and that they are drawn last.
 */
final class BrowserHeaders {
    // In points. The ranges allow for the fonts of other systems, and for Firefox's use of a printer's margins.
    private static final double CHROMIUM_SIZE = 8;
    private static final double CHROMIUM_INDENT = 24;
    private static final double CHROMIUM_MAX_FROM_EDGE = 26;
    private static final double CHROMIUM_MAX_CELL_HEIGHT = 16;
    private static final double FIREFOX_SIZE = 10;
    private static final double FIREFOX_MAX_FROM_EDGE = 50;

    /** The vowel marks of Arabic, Hindi or Thai are drawn on baselines of their own. */
    private static final double MAX_MARK_OFFSET_EM = 0.7;

    private static final Pattern DATE = Pattern.compile("(?U)\\d\\D{1,3}\\d");
    private static final Pattern CHROMIUM_NUMBER = Pattern.compile("(?U)^\\d+/\\d+|\\d+/\\d+$");
    /** "1 of 2" in any language, and then the date. */
    private static final Pattern FIREFOX_FOOTER = Pattern.compile("(?U)\\d\\D{1,12}\\d+\\D*\\s.*\\d");
    /** The start of a URL. The rest may be cut off for lack of room. */
    private static final Pattern ADDRESS = Pattern.compile("\\b(https?|file|about|blob|data):");

    /** The runs of one line, if nothing else was drawn between them. */
    private record MarginLine(List<TextRun> runs) {
        String text() {
            return runs.stream()
                    .sorted(Comparator.comparingDouble(TextRun::left))
                    .map(TextRun::text)
                    .collect(joining(" "));
        }

        /** Whether the line's text matches. It is normalized to split ligatures, such as the one in "file:". */
        boolean has(Pattern form) {
            return form.matcher(Normalizer.normalize(text(), Normalizer.Form.NFKC))
                    .find();
        }

        boolean isSetIn(double size) {
            return !runs.isEmpty() && runs.stream().allMatch(run -> Math.abs(run.size() - size) < 0.3);
        }
    }

    private BrowserHeaders() {}

    static List<TextRun> in(PageContent content, Rectangle2D page, PdfProducer producer) {
        return switch (producer) {
            case CHROMIUM -> ofChromium(content, page);
            case FIREFOX -> ofFirefox(content.runs(), page);
            default -> List.of();
        };
    }

    /**
     * Chromium's header (date and title) and footer (URL and "1/2"). It leaves either out if the page uses that margin
     * itself.
     */
    private static List<TextRun> ofChromium(PageContent content, Rectangle2D page) {
        List<TextRun> runs = content.runs();
        MarginLine footer = lastLine(runs, page.getMinY(), CHROMIUM_MAX_FROM_EDGE);
        MarginLine header = lastLine(before(footer, runs), page.getMaxY(), CHROMIUM_MAX_FROM_EDGE);
        return Stream.concat(
                        Stream.of(header).filter(line -> line.has(DATE)),
                        Stream.of(footer).filter(line -> line.has(CHROMIUM_NUMBER)))
                .filter(line -> fitsChromiumTemplate(line, page) && liesInMargin(line, content))
                .flatMap(line -> line.runs().stream())
                .toList();
    }

    /** Whether the line matches Chromium's template, which has a fixed indent and clips its fields to one line. */
    private static boolean fitsChromiumTemplate(MarginLine line, Rectangle2D page) {
        return line.isSetIn(CHROMIUM_SIZE)
                && line.runs().stream().anyMatch(run -> run.clip().getHeight() < CHROMIUM_MAX_CELL_HEIGHT)
                && line.runs().stream()
                        .mapToDouble(run -> Math.min(run.left() - page.getMinX(), page.getMaxX() - run.right()))
                        .anyMatch(indent -> Math.abs(indent - CHROMIUM_INDENT) < PageContent.SLACK);
    }

    /**
     * Whether the line is in the page's margin. A page with no margins can put its own line in the template's place.
     */
    private static boolean liesInMargin(MarginLine line, PageContent content) {
        return content.firstClip()
                .filter(area -> area.getHeight() > CHROMIUM_MAX_CELL_HEIGHT)
                .filter(area -> line.runs().stream().anyMatch(run -> area.contains(run.box())))
                .isEmpty();
    }

    /**
     * Firefox's header (title and URL) and footer ("1 of 2" and date). Their place depends on the printer, so both are
     * required.
     */
    private static List<TextRun> ofFirefox(List<TextRun> runs, Rectangle2D page) {
        MarginLine footer = lastLine(runs, page.getMinY(), FIREFOX_MAX_FROM_EDGE);
        MarginLine header = lastLine(before(footer, runs), page.getMaxY(), FIREFOX_MAX_FROM_EDGE);
        return header.isSetIn(FIREFOX_SIZE)
                        && header.has(ADDRESS)
                        && footer.isSetIn(FIREFOX_SIZE)
                        && footer.has(FIREFOX_FOOTER)
                ? Stream.concat(header.runs().stream(), footer.runs().stream()).toList()
                : List.of();
    }

    /** The line that was drawn last. It is empty unless it is near the edge, and nothing else is on its baseline. */
    private static MarginLine lastLine(List<TextRun> runs, double edge, double maxFromEdge) {
        if (runs.isEmpty()) {
            return new MarginLine(List.of());
        }
        TextRun last = runs.get(runs.size() - 1);
        int start = runs.size() - 1;
        while (start > 0
                && Math.abs(runs.get(start - 1).baseline() - last.baseline()) < MAX_MARK_OFFSET_EM * last.size()) {
            start--;
        }
        List<TextRun> line = runs.subList(start, runs.size());
        boolean counts = Math.abs(last.baseline() - edge) < maxFromEdge
                && runs.subList(0, start).stream()
                        .noneMatch(run -> line.stream().anyMatch(own -> own.isOn(run.baseline())));
        return new MarginLine(counts ? line : List.of());
    }

    private static List<TextRun> before(MarginLine last, List<TextRun> runs) {
        return runs.subList(0, runs.size() - last.runs().size());
    }
}
