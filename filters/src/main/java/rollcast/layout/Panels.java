package rollcast.layout;

import java.util.ArrayList;
import java.util.List;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Lifts text off flat backgrounds, such as a table's shaded head, so that it can be set like any other. */
final class Panels {
    /** Tones that differ by no more than this are one flat ground. */
    private static final int SAME = 6;

    /** From this tone up, a panel is a tint behind dark print. */
    private static final int PALE = 200;

    private static final double MIN_WIDTH_MM = 8;
    private static final double MIN_HEIGHT_MM = 2.6;

    /** The cells of a table have rules enough. */
    private static final double WIDEST_CELL_MM = 60;

    /** Anything taller on a flat ground is a picture. */
    private static final double TALLEST_LETTER_MM = 13;

    private final Greymap sheet;
    private final int paper;
    private final double dotsPerMm;
    private final List<Box> seen = new ArrayList<>();
    private final List<Rule> edges = new ArrayList<>();

    private Panels(Greymap sheet, int paper, double dotsPerMm) {
        this.sheet = sheet;
        this.paper = paper;
        this.dotsPerMm = dotsPerMm;
    }

    /** Makes each panel dark on white, in place, and returns rules that stand for its upper and lower edge. */
    static List<Rule> lift(Greymap sheet, int paper, double dotsPerMm) {
        Panels panels = new Panels(sheet, paper, dotsPerMm);
        for (int y = 0; y < sheet.height(); y++) {
            int row = y;
            panels.seen.removeIf(box -> box.bottom() <= row);
            panels.scan(y);
        }
        return panels.edges;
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
                if (box.height() >= MIN_HEIGHT_MM * dotsPerMm) {
                    seen.add(box);
                    if (holdsText(box, tone)) {
                        clear(box, tone);
                    }
                }
            }
        }
    }

    private Box grow(Box seed, int tone) {
        int bottom = seed.bottom();
        while (bottom < sheet.height() && share(new Box(seed.left(), bottom, seed.width(), 1), tone) > 0.15) {
            bottom++;
        }
        // The seed is the top row, which a rounded corner makes narrower than the panel.
        int height = bottom - seed.top();
        int left = seed.left();
        while (left > 0 && share(new Box(left - 1, seed.top(), 1, height), tone) > 0.3) {
            left--;
        }
        int right = seed.right();
        while (right < sheet.width() && share(new Box(right, seed.top(), 1, height), tone) > 0.3) {
            right++;
        }
        return Box.between(left, seed.top(), right, bottom);
    }

    private boolean holdsText(Box box, int tone) {
        double ground = share(box, tone);
        if (ground < 0.55 || share(new Box(box.left(), box.bottom() - 1, box.width(), 1), tone) < 0.6) {
            return false;
        }
        int letters = 0;
        int inset = (int) Math.min(box.height() / 2.0, 2 * dotsPerMm);
        for (int x = box.left() + inset; x < box.right() - inset; x++) {
            int run = 0;
            for (int y = box.top(); y < box.bottom(); y++) {
                run = Math.abs(sheet.tone(x, y) - tone) > 4 * SAME ? run + 1 : 0;
                letters += run > 0 ? 1 : 0;
                // A rule of a table may cross the whole panel.
                if (run > TALLEST_LETTER_MM * dotsPerMm
                        && Math.abs(sheet.tone(Math.min(x + 4, box.right() - 1), y) - tone) > SAME
                        && tone < PALE) {
                    return false;
                }
            }
        }
        // An empty dark panel is a bar of a chart, or some such, and is ink itself.
        return letters > 0 || tone >= PALE;
    }

    private void clear(Box box, int tone) {
        boolean dark = tone < PALE;
        int range = Math.max(tone, Greymap.WHITE - tone);
        for (int y = box.top(); y < box.bottom(); y++) {
            int first = box.left();
            int end = box.right();
            while (first < end && Math.abs(sheet.tone(first, y) - tone) > SAME) {
                first++;
            }
            while (end > first && Math.abs(sheet.tone(end - 1, y) - tone) > SAME) {
                end--;
            }
            for (int x = first; x < end; x++) {
                int off = dark ? Math.abs(sheet.tone(x, y) - tone) : tone - sheet.tone(x, y);
                sheet.set(x, y, off <= SAME ? Greymap.WHITE : Math.max(0, Greymap.WHITE - off * 255 / range));
            }
            // The smoothed edge would be left as a hairline.
            wipe(first - 1, y, 1, tone);
            wipe(end, y, 1, tone);
        }
        wipe(box.left() - 1, box.top() - 1, box.width() + 2, tone);
        wipe(box.left() - 1, box.bottom(), box.width() + 2, tone);
        if (dark && box.width() > WIDEST_CELL_MM * dotsPerMm) {
            edges.add(new Rule(new Box(box.left(), box.top(), box.width(), 2)));
            edges.add(new Rule(new Box(box.left(), box.bottom() - 2, box.width(), 2)));
        }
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
                same += Math.abs(sheet.tone(x, y) - tone) <= SAME ? 1 : 0;
            }
        }
        return (double) same / box.width() / box.height();
    }
}
