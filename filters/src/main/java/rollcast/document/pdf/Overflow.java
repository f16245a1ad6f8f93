package rollcast.document.pdf;

import static rollcast.document.pdf.PageContent.SLACK;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/**
 * Text that runs off the side of a page because the paper was too narrow for it.
 *
 * @param area the part of the page that was shown: all of it, or what lies within a browser's margins
 * @param widened the same, wide enough for all the text that is in the file
 * @param isCutOff whether there was more, which is not in the file
 */
record Overflow(Rectangle2D area, Rectangle2D widened, boolean isCutOff) {
    /** Chromium shrinks a wide page to two thirds, at 0.75 points to a pixel, and clips what is still too wide. */
    private static final double CHROMIUM_SMALLEST_SCALE = 0.75 * 2 / 3;

    /** Firefox's margin, in points. It is usually half an inch. */
    private static final double FIREFOX_MARGIN = 40;

    /** The largest text size, in points. Larger letters that run off a page are a poster's design. */
    private static final double MAX_TEXT_SIZE = 24;

    /** The largest distance from the page, in points. Text that lies further off was put there to hide it. */
    private static final double MAX_REACH = 842;

    static Optional<Overflow> of(PageContent content, Rectangle2D page, PdfProducer producer) {
        return switch (producer) {
            case CHROMIUM -> ofChromium(content, page);
            case FIREFOX -> ofFirefox(content, page);
            default -> ofAnyProgram(content, page);
        };
    }

    /**
     * Finds overflow in Chromium's output. It omits glyphs that are wholly outside its margins, so only the scale may
     * show a lost column.
     */
    private static Optional<Overflow> ofChromium(PageContent content, Rectangle2D page) {
        Rectangle2D area = content.firstClip()
                .filter(clip -> 2 * clip.getWidth() > page.getWidth() && 2 * clip.getHeight() > page.getHeight())
                .orElse(page);
        List<TextRun> cut = outside(content, area).stream()
                .filter(run -> overhang(run, area) > SLACK && area.intersects(run.box()))
                .toList();
        boolean hasSmallestScale = Math.abs(content.firstTextScale() - CHROMIUM_SMALLEST_SCALE) < 0.0005;
        return hasSmallestScale || !cut.isEmpty()
                ? Optional.of(new Overflow(area, widened(area, cut), true))
                : Optional.empty();
    }

    /**
     * Finds overflow in Firefox's output. It clips each line separately, so its margin shows only in lines that are cut
     * near the edge.
     */
    private static Optional<Overflow> ofFirefox(PageContent content, Rectangle2D page) {
        long cutLines = content.runs().stream()
                .filter(run -> run.right() > run.clip().getMaxX() && run.right() > page.getMaxX() - FIREFOX_MARGIN)
                .count();
        return cutLines > 1 ? Optional.of(new Overflow(page, page, true)) : Optional.empty();
    }

    private static Optional<Overflow> ofAnyProgram(PageContent content, Rectangle2D page) {
        List<TextRun> outside = outside(content, page);
        List<TextRun> beside =
                outside.stream().filter(run -> overhang(run, page) > SLACK).toList();
        // A page that was cropped on purpose can have any width, and has usually lost its top or bottom too.
        boolean isAccident = Paper.isOffered(page.getWidth())
                && outside.stream().allMatch(run -> isLevelWith(run, page))
                && (beside.stream().anyMatch(run -> page.intersects(run.box())) || areAmounts(beside, content, page));
        // A program that drops what it cannot show leaves only the glyph that the edge cuts, on several lines.
        boolean endsAtEdge = beside.size() > 1 && beside.stream().allMatch(run -> overhang(run, page) < run.size());
        return isAccident ? Optional.of(new Overflow(page, widened(page, beside), endsAtEdge)) : Optional.empty();
    }

    /** The text that reaches out of the area, and is not hidden by a smaller clip. */
    private static List<TextRun> outside(PageContent content, Rectangle2D area) {
        return content.runs().stream()
                .filter(run -> run.size() <= MAX_TEXT_SIZE && overhang(run, area) < MAX_REACH)
                .filter(run -> PageContent.grown(run.clip()).contains(area))
                .filter(run -> !PageContent.grown(area).contains(run.box()))
                .toList();
    }

    private static Rectangle2D widened(Rectangle2D area, List<TextRun> runs) {
        Rectangle2D wider = area.getBounds2D();
        for (TextRun run : runs) {
            wider.add(run.left() - SLACK, area.getY());
            wider.add(run.right() + SLACK, area.getY());
        }
        return wider;
    }

    List<Message> warnings() {
        MessageCode warning =
                Paper.isRoll(area.getWidth()) ? MessageCode.CLIPPED_TO_ROLL : MessageCode.CLIPPED_TO_SHEET;
        return isCutOff ? List.of(warning.with()) : List.of();
    }

    /** Whether the runs are mostly numbers that end the lines of the page. */
    private static boolean areAmounts(List<TextRun> beside, PageContent content, Rectangle2D area) {
        double[] baselines = content.runs().stream()
                .filter(run -> area.contains(run.box()))
                .mapToDouble(TextRun::baseline)
                .distinct()
                .toArray();
        long amounts = beside.stream()
                .filter(run -> 2 * run.text().chars().filter(Character::isDigit).count()
                        >= run.text().length())
                .filter(run -> Arrays.stream(baselines).anyMatch(run::isOn))
                .count();
        return 2 * amounts > beside.size();
    }

    private static double overhang(TextRun run, Rectangle2D area) {
        return Math.max(area.getMinX() - run.left(), run.right() - area.getMaxX());
    }

    private static boolean isLevelWith(TextRun run, Rectangle2D area) {
        return run.box().getMaxY() > area.getMinY() && run.baseline() < area.getMaxY();
    }
}
