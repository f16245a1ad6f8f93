package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Rule;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Removes flat backgrounds behind text, such as a table's shaded header, so that it can be laid out like other text.
 * Only the background goes: strokes on it become dark, whether they were darker or lighter, and anything broader stays.
 */
final class Panels {
    /** Tones that differ by no more than this are one flat background. */
    private static final int SAME = 6;

    /** From this tone up, a panel is a tint behind dark print. */
    private static final int PALE = 200;

    private static final double MIN_WIDTH_MM = 8;
    private static final double MIN_HEIGHT_MM = 2.6;
    private static final double MIN_TINT_HEIGHT_MM = 1.2;

    /** A narrower panel is a table cell, which has enough rules already. */
    private static final double WIDEST_CELL_MM = 60;

    /** A mark this thick both ways is no stroke of a letter, but a picture or a white field. */
    private static final double THICKEST_STROKE_MM = 2.5;

    /** No letter is this much wider than it is high. */
    private static final double OBLONG = 2.2;

    /** A smaller difference from the background is JPEG noise. */
    private static final int FAINT = 20;

    private static final int RINGING = 32;
    private static final int FRINGE_DOTS = 4;
    private static final int SEAM_DOTS = 3;

    // Shares of a row, a side or an area that have the panel's tone.
    private static final double STRIPE_RUN_SHARE = 0.7;
    private static final double MOSTLY = 0.5;
    private static final double MIN_STRIPE_FILL = 0.3;
    private static final double MIN_IN_ROW = 0.15;
    private static final double MIN_IN_COLUMN = 0.3;
    private static final double CLOSED_SIDE = 0.8;
    private static final double CLOSED_FOOT = 0.6;
    private static final double MIN_DARK_FILL = 0.2;
    private static final double SHARP_EDGE = 0.6;
    private static final double HARDLY_ANY = 0.1;
    private static final double MIN_BROAD_FILL = 0.45;

    private final Greymap sheet;
    private final int paper;
    private final double dotsPerMm;
    private final GlyphWords glyphWords;
    private final List<Box> seen = new ArrayList<>();
    private final List<Box> dark = new ArrayList<>();
    private final List<Rule> edges = new ArrayList<>();

    private Panels(Greymap sheet, int paper, double dotsPerMm, GlyphWords glyphWords) {
        this.glyphWords = glyphWords;
        this.sheet = sheet;
        this.paper = paper;
        this.dotsPerMm = dotsPerMm;
    }

    /** Makes each panel dark on white, in place. */
    static Panels lift(Greymap sheet, int paper, double dotsPerMm, GlyphWords glyphWords) {
        Panels panels = new Panels(sheet, paper, dotsPerMm, glyphWords);
        for (int y = 0; y < sheet.height(); y++) {
            int row = y;
            panels.seen.removeIf(box -> box.bottom() <= row);
            panels.scan(y);
        }
        return panels;
    }

    /** The rules that replace the upper and lower edges of panels, and the seams between their cells. */
    List<Rule> edges() {
        return edges;
    }

    /** The panels whose background was dark. */
    List<Box> dark() {
        return dark;
    }

    /** Clears a pale stripe that is too noisy to have been lifted, and returns whether the blob was one. */
    static boolean clearStripes(Blob blob, double dotsPerMm) {
        Box box = blob.box();
        if (box.width() < MIN_WIDTH_MM / 2 * dotsPerMm || box.height() < MIN_TINT_HEIGHT_MM * dotsPerMm) {
            return false;
        }
        int[] runs = blob.runs();
        int[] counts = new int[Greymap.WHITE + 1];
        int inRows = 0;
        for (int i = 0; i < runs.length; i += 3) {
            for (int x = runs[i + 1];
                    x < runs[i + 2] && runs[i + 2] - runs[i + 1] > STRIPE_RUN_SHARE * box.width();
                    x++) {
                counts[blob.sheet().tone(x, runs[i])]++;
                inRows++;
            }
        }
        int tint = IntStream.range(0, counts.length)
                .boxed()
                .max(Comparator.comparingInt(tone -> counts[tone]))
                .orElseThrow();
        if (tint < PALE
                || inRows < MOSTLY * blob.pixels()
                || inRows < MIN_STRIPE_FILL * box.width() * box.height()
                || Arrays.stream(counts, tint - 2 * SAME, Math.min(counts.length, tint + 2 * SAME))
                                .sum()
                        < MOSTLY * inRows
                || Arrays.stream(counts, 0, tint - 3 * FAINT).sum() == 0) {
            return false;
        }
        for (int i = 0; i < runs.length; i += 3) {
            for (int x = runs[i + 1]; x < runs[i + 2]; x++) {
                blob.sheet()
                        .set(
                                x,
                                runs[i],
                                Math.min(
                                        Greymap.WHITE, blob.sheet().tone(x, runs[i]) * Greymap.WHITE / (tint - FAINT)));
            }
        }
        return true;
    }

    private void scan(int y) {
        for (int x = sheet.nextDarker(0, y, paper); x < sheet.width(); x = sheet.nextDarker(x, y, paper)) {
            int start = x;
            int tone = sheet.tone(x, y);
            while (x < sheet.width() && Math.abs(sheet.tone(x, y) - tone) <= SAME / 2) {
                x++;
            }
            Box seed = new Box(start, y, x - start, 1);
            if (seed.width() >= MIN_WIDTH_MM * dotsPerMm && seen.stream().noneMatch(seed::overlaps)) {
                Box box = grow(seed, tone);
                if (box.height() >= (tone < PALE ? MIN_HEIGHT_MM : MIN_TINT_HEIGHT_MM) * dotsPerMm) {
                    seen.add(box);
                    if (isPanel(box, tone)) {
                        lift(box, tone);
                    }
                }
            }
        }
    }

    private Box grow(Box seed, int tone) {
        int bottom = seed.bottom();
        while (bottom < sheet.height() && share(new Box(seed.left(), bottom, seed.width(), 1), tone) > MIN_IN_ROW) {
            bottom++;
        }
        // The seed is the top row, which a rounded corner makes narrower than the panel.
        Box rows = new Box(0, seed.top(), 1, bottom - seed.top());
        return Box.between(
                side(rows, seed.left(), -1, tone), seed.top(), side(rows, seed.right() - 1, 1, tone) + 1, bottom);
    }

    /**
     * The last column of background to the left (-1) or the right (1). It goes on behind a cell's border or a letter's
     * stem.
     */
    private int side(Box rows, int from, int way, int tone) {
        int last = from;
        for (int x = from + way; x >= 0 && x < sheet.width() && Math.abs(x - last) <= dotsPerMm; x += way) {
            last = share(rows.moved(x, 0), tone) > MIN_IN_COLUMN ? x : last;
        }
        return last;
    }

    /** Whether the box is a panel. A large letter is open at a side, and an even part of a photo has no edge. */
    private boolean isPanel(Box box, int tone) {
        Box foot = new Box(box.left(), box.bottom() - 1, box.width(), 1);
        Box side = new Box(box.left() + 2, box.top(), 1, box.height());
        boolean oblong = box.width() >= OBLONG * box.height();
        return (oblong
                        || (share(side, tone) > CLOSED_SIDE
                                && share(side.moved(box.width() - 5, 0), tone) > CLOSED_SIDE))
                && Math.max(share(foot, tone), share(foot.moved(0, -1), tone)) > CLOSED_FOOT
                && share(box, tone) > (oblong || tone < PALE ? MOSTLY : MIN_DARK_FILL)
                && isEdge(foot.moved(0, 1 - box.height()), -1, tone)
                && isEdge(foot, 1, tone)
                && (oblong || !glyphWords.holds(box));
    }

    private boolean isEdge(Box row, int way, int tone) {
        int sharp = 0;
        for (int x = row.left(); x < row.right(); x++) {
            boolean steps = false;
            for (int i = 1; i <= 3 && !steps; i++) {
                int y = row.top() + way * i;
                steps = y < 0 || y >= sheet.height() || Math.abs(sheet.tone(x, y) - tone) > 2 * SAME;
            }
            sharp += steps ? 1 : 0;
        }
        return sharp > SHARP_EDGE * row.width();
    }

    private void lift(Box box, int tone) {
        Greymap before = sheet.part(box);
        boolean standsAlone = Stream.of(box.left() - 3, box.right() + 2)
                .allMatch(x -> x < 0
                        || x >= sheet.width()
                        || share(new Box(x, box.top(), 1, box.height()), tone) < HARDLY_ANY);
        Greymap print = print(before, tone);
        List<Blob> blobs = Blobs.on(print, Greymap.WHITE - FAINT);
        List<Box> broad = blobs.stream()
                .filter(blob -> isBroad(blob) && !isLetter(blob, box))
                .map(Blob::box)
                .toList();
        // An empty dark panel is ink itself, such as a bar of a chart.
        if (tone < PALE && blobs.size() - broad.size() < 2) {
            return;
        }
        seen.remove(box);
        if (tone < PALE) {
            dark.add(box);
            blobs.stream()
                    .filter(blob -> isSeam(blob.box(), box) && !isLetter(blob, box))
                    .forEach(seam -> clearSeam(seam, print, box));
        }
        for (int y = 0; y < box.height(); y++) {
            Box row = ground(before, y, tone);
            sheet.paste(print, row, box.left() + row.left(), box.top() + y);
            // The smoothed edge would be left as a hairline.
            wipe(box.left() + row.left() - 1, box.top() + y, 1, tone);
            wipe(box.left() + row.right(), box.top() + y, 1, tone);
        }
        wipe(box.left() - 1, box.top() - 1, box.width() + 2, tone);
        wipe(box.left() - 1, box.bottom(), box.width() + 2, tone);
        if (tone >= PALE) {
            // A soft picture's tint has a fringe.
            box.grown(FRINGE_DOTS, 1).within(sheet.bounds()).ifPresent(all -> {
                for (int y = all.top(); y < all.bottom(); y++) {
                    wipe(all.left(), y, 2 * FRINGE_DOTS, tone - 3 * SAME);
                    wipe(all.right() - 2 * FRINGE_DOTS, y, 2 * FRINGE_DOTS, tone - 3 * SAME);
                }
            });
        }
        for (Box kept : broad) {
            kept.grown(2, 2)
                    .within(before.bounds())
                    .ifPresent(part -> sheet.paste(before, part, box.left() + part.left(), box.top() + part.top()));
        }
        if ((blobs.isEmpty() && standsAlone) || (tone < PALE && box.width() > WIDEST_CELL_MM * dotsPerMm)) {
            edges.add(new Rule(new Box(box.left(), box.top(), box.width(), blobs.isEmpty() ? 1 : 2)));
            edges.add(new Rule(new Box(box.left(), box.bottom() - 2, box.width(), blobs.isEmpty() ? 1 : 2)));
        }
    }

    private boolean isLetter(Blob mark, Box panel) {
        return glyphWords.holds(mark.box().moved(panel.left(), panel.top()));
    }

    /** Whether a mark is a hairline between two cells of a panel. It would be taken for a tall letter. */
    private static boolean isSeam(Box mark, Box panel) {
        return mark.width() <= SEAM_DOTS && mark.height() > panel.height() - 2 * SEAM_DOTS;
    }

    private void clearSeam(Blob seam, Greymap print, Box panel) {
        Box line = seam.box();
        print.fill(line, Greymap.WHITE);
        edges.add(new Rule(new Box(panel.left() + line.left(), panel.top(), 1, panel.height())));
    }

    /** The print on the background, as dark on white. */
    private static Greymap print(Greymap panel, int tone) {
        Greymap print = new Greymap(panel.width(), panel.height());
        for (int y = 0; y < panel.height(); y++) {
            Box row = ground(panel, y, tone);
            for (int x = row.left(); x < row.right(); x++) {
                int off = Math.abs(panel.tone(x, y) - tone);
                int range = panel.tone(x, y) < tone ? Math.max(tone, Greymap.WHITE - tone) : Greymap.WHITE - tone;
                if (off > Math.max(SAME, Math.min(RINGING, range * 3 / 4))
                        && (tone < PALE || panel.tone(x, y) < tone || isWhitePrint(panel, x, y, tone))) {
                    print.set(x, y, Math.max(0, Greymap.WHITE - off * Greymap.WHITE / range));
                }
            }
        }
        return print;
    }

    /**
     * Whether the pixel is white print. Other pixels lighter than a tint are paper at its edge, or JPEG ringing beside
     * dark print.
     */
    private static boolean isWhitePrint(Greymap panel, int x, int y, int tint) {
        Box near = new Box(x, y, 1, 1).grown(2 * FRINGE_DOTS, 2);
        if (!panel.bounds().contains(near)) {
            return false;
        }
        for (int u = near.left(); u < near.right(); u++) {
            if (panel.tone(u, y) < tint - 2 * RINGING) {
                return false;
            }
        }
        return true;
    }

    /** The part of a row from its first pixel of background to its last, which leaves out a rounded corner. */
    private static Box ground(Greymap panel, int y, int tone) {
        int first = 0;
        int end = panel.width();
        int tolerance = tone < PALE ? SAME : FAINT;
        while (first < end && Math.abs(panel.tone(first, y) - tone) > tolerance) {
            first++;
        }
        while (end > first && Math.abs(panel.tone(end - 1, y) - tone) > tolerance) {
            end--;
        }
        return Box.between(first, y, end, y + 1);
    }

    private boolean isBroad(Blob blob) {
        int[] runs = blob.runs();
        long wide = 0;
        for (int i = 0; i < runs.length; i += 3) {
            int length = runs[i + 2] - runs[i + 1];
            wide += length > 2 * THICKEST_STROKE_MM * dotsPerMm ? length : 0;
        }
        Box box = blob.box();
        return box.height() > THICKEST_STROKE_MM * dotsPerMm && wide > MIN_BROAD_FILL * box.width() * box.height();
    }

    private void wipe(int left, int y, int count, int tone) {
        for (int x = Math.max(0, left); x < Math.min(sheet.width(), left + count); x++) {
            if (y >= 0 && y < sheet.height() && sheet.tone(x, y) > tone + SAME) {
                sheet.set(x, y, Greymap.WHITE);
            }
        }
    }

    private double share(Box box, int tone) {
        int same = 0;
        for (int y = box.top(); y < box.bottom(); y++) {
            for (int x = box.left(); x < box.right(); x++) {
                same += Math.abs(sheet.tone(x, y) - tone) <= (tone < PALE ? SAME : 2 * SAME) ? 1 : 0;
            }
        }
        return (double) same / box.width() / box.height();
    }
}
