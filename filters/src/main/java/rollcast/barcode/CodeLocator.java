package rollcast.barcode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Finds the places on a sheet that are shaped like a code, without reading any. */
final class CodeLocator {
    /** Pale enough for grey codes and smoothed hairlines, dark enough to leave out a tint. */
    private static final int INK = 200;

    /** Tells a code from a coloured panel that it stands on. */
    private static final int DARK_INK = 110;

    private static final double MIN_BAR_MM = 2.5;
    private static final double MIN_MATRIX_MM = 2.5;
    private static final double MIN_PANEL_MM = 8;
    private static final double MAX_SPACE_MM = 8;

    /** PDF417 has nine solid bars, and some merge on a coarse sheet. */
    private static final int MIN_BARS = 4;

    /** A bar or a panel fills more than this share of its box. */
    private static final double SOLID_FILL = 0.7;

    /** A column of PDF417 fills more than this. */
    private static final double MIN_UPRIGHT_FILL = 0.3;

    private static final double MIN_MATRIX_FILL = 0.15;
    private static final double MAX_MATRIX_FILL = 0.95;
    private static final double MIN_BAR_ASPECT = 1.2;
    private static final int BAR_END_SLACK_PIXELS = 2;

    /** In mean pitches. A bar and a space average over 3 modules, and no space has more than 4. */
    private static final double QUIET_ZONE_PITCHES = 1.7;

    /** A matrix is at most this many times as wide or high as the blob that it is grown from. */
    private static final int MAX_GROWTH = 8;

    private final Greymap sheet;
    private final int tone;
    private final double pixelMm;
    private final List<InkPatch> blobs;

    private CodeLocator(Greymap sheet, int tone, double pixelMm) {
        this.sheet = sheet;
        this.tone = tone;
        this.pixelMm = pixelMm;
        this.blobs = InkPatch.all(sheet, tone, (int) (MIN_BAR_MM / pixelMm));
    }

    /** Boxes that fit tightly round the ink. They may overlap. */
    static List<Box> on(Greymap sheet, double pixelMm) {
        CodeLocator page = new CodeLocator(sheet, INK, pixelMm);
        List<Box> boxes = page.boxes();
        for (InkPatch blob : page.blobs) {
            Box panel = blob.box();
            if (blob.fill() > SOLID_FILL && page.isAtLeast(panel, MIN_PANEL_MM)) {
                for (Box box : new CodeLocator(sheet.part(panel), DARK_INK, pixelMm).boxes()) {
                    boxes.add(box.moved(panel.left(), panel.top()));
                }
            }
        }
        return boxes;
    }

    private List<Box> boxes() {
        List<Box> boxes = new ArrayList<>(barGroups(blobs));
        barGroups(blobs.stream().map(InkPatch::transposed).toList())
                .forEach(box -> boxes.add(InkPatch.transposed(box)));
        boxes.addAll(matrices());
        return boxes;
    }

    /** Rows of upright blobs of one height: bars, or the columns of PDF417. */
    private List<Box> barGroups(List<InkPatch> all) {
        List<InkPatch> uprights = all.stream()
                .filter(blob -> blob.box().height() * pixelMm >= MIN_BAR_MM && blob.fill() > MIN_UPRIGHT_FILL)
                .sorted(Comparator.comparingInt(blob -> blob.box().left()))
                .toList();
        List<List<InkPatch>> open = new ArrayList<>();
        List<Box> boxes = new ArrayList<>();
        for (InkPatch upright : uprights) {
            List<InkPatch> group = null;
            for (int i = open.size() - 1; i >= 0 && group == null; i--) {
                Box last = open.get(i).get(open.get(i).size() - 1).box();
                if ((upright.box().left() - last.right()) * pixelMm > MAX_SPACE_MM) {
                    boxes.addAll(split(open.remove(i)));
                } else if (follows(last, upright.box())) {
                    group = open.get(i);
                }
            }
            if (group == null) {
                group = new ArrayList<>();
                open.add(group);
            }
            group.add(upright);
        }
        open.forEach(group -> boxes.addAll(split(group)));
        return boxes;
    }

    /** One end may differ, since the guard bars of EAN are longer than the rest. */
    private static boolean follows(Box last, Box next) {
        int top = Math.abs(last.top() - next.top());
        int bottom = Math.abs(last.bottom() - next.bottom());
        return next.left() >= last.right()
                && Math.min(top, bottom) <= BAR_END_SLACK_PIXELS
                && Math.max(top, bottom) <= Math.min(last.height(), next.height()) / 2;
    }

    /** Parts a group at its quiet zones. */
    private static List<Box> split(List<InkPatch> group) {
        List<Box> boxes = new ArrayList<>();
        if (group.size() < MIN_BARS) {
            return boxes;
        }
        int span =
                group.get(group.size() - 1).box().right() - group.get(0).box().left();
        double quiet = QUIET_ZONE_PITCHES * span / group.size();
        int start = 0;
        for (int i = 1; i <= group.size(); i++) {
            if (i == group.size()
                    || group.get(i).box().left() - group.get(i - 1).box().right() > quiet) {
                List<InkPatch> part = group.subList(start, i);
                if (isBar(part.get(0))
                        && part.stream().filter(CodeLocator::isBar).count() >= MIN_BARS) {
                    boxes.add(shared(part));
                }
                start = i;
            }
        }
        return boxes;
    }

    private static boolean isBar(InkPatch blob) {
        return blob.fill() > SOLID_FILL
                && blob.box().height() > MIN_BAR_ASPECT * blob.box().width();
    }

    /** The rows that most bars reach, which leaves out the digits between EAN's guard bars. */
    private static Box shared(List<InkPatch> bars) {
        int[] tops = bars.stream().mapToInt(bar -> bar.box().top()).sorted().toArray();
        int[] bottoms =
                bars.stream().mapToInt(bar -> bar.box().bottom()).sorted().toArray();
        int top = tops[tops.length / 2];
        int bottom = Math.max(top + 1, bottoms[bottoms.length / 2]);
        return Box.between(
                bars.get(0).box().left(), top, bars.get(bars.size() - 1).box().right(), bottom);
    }

    /** Half of a matrix is dark, so its modules join up into large blobs, and no line through it is blank. */
    private List<Box> matrices() {
        List<Box> boxes = new ArrayList<>();
        for (InkPatch blob : blobs) {
            Box seed = blob.box();
            if (isAtLeast(seed, MIN_MATRIX_MM)
                    && blob.fill() > MIN_MATRIX_FILL
                    && blob.fill() < MAX_MATRIX_FILL
                    && boxes.stream().noneMatch(box -> box.contains(seed))) {
                Box box = grown(seed);
                if (isInProportion(seed, box)) {
                    boxes.add(box);
                }
            }
        }
        return boxes;
    }

    private static boolean isInProportion(Box seed, Box box) {
        return box.width() <= MAX_GROWTH * seed.width() && box.height() <= MAX_GROWTH * seed.height();
    }

    private Box grown(Box seed) {
        Box box = seed;
        Box next = widened(sheet, box, tone);
        while (!next.equals(box) && isInProportion(seed, box)) {
            box = next;
            next = widened(sheet, box, tone);
        }
        return box;
    }

    /** The box, with each line next to it that has something darker than {@code tone}. */
    static Box widened(Greymap sheet, Box box, int tone) {
        return Box.between(
                box.left() - inked(sheet, new Box(box.left() - 1, box.top(), 1, box.height()), tone),
                box.top() - inked(sheet, new Box(box.left(), box.top() - 1, box.width(), 1), tone),
                box.right() + inked(sheet, new Box(box.right(), box.top(), 1, box.height()), tone),
                box.bottom() + inked(sheet, new Box(box.left(), box.bottom(), box.width(), 1), tone));
    }

    private static int inked(Greymap sheet, Box line, int tone) {
        if (sheet.bounds().contains(line)) {
            for (int y = line.top(); y < line.bottom(); y++) {
                for (int x = line.left(); x < line.right(); x++) {
                    if (sheet.tone(x, y) < tone) {
                        return 1;
                    }
                }
            }
        }
        return 0;
    }

    private boolean isAtLeast(Box box, double mm) {
        return Math.min(box.width(), box.height()) * pixelMm >= mm;
    }
}
