package rollcast.barcode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Finds the places on a sheet that are shaped like a code, without reading any. */
final class Candidates {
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

    private final Greymap sheet;
    private final int tone;
    private final double pixelMm;
    private final List<Patch> patches;

    private Candidates(Greymap sheet, int tone, double pixelMm) {
        this.sheet = sheet;
        this.tone = tone;
        this.pixelMm = pixelMm;
        this.patches = Patch.all(sheet, tone, (int) (MIN_BAR_MM / pixelMm));
    }

    /** Boxes that fit tightly round the ink. They may overlap. */
    static List<Box> on(Greymap sheet, double pixelMm) {
        Candidates page = new Candidates(sheet, INK, pixelMm);
        List<Box> boxes = page.boxes();
        for (Patch patch : page.patches) {
            Box panel = patch.box();
            if (patch.fill() > 0.7 && page.isAtLeast(panel, MIN_PANEL_MM)) {
                for (Box box : new Candidates(sheet.part(panel), DARK_INK, pixelMm).boxes()) {
                    boxes.add(box.moved(panel.left(), panel.top()));
                }
            }
        }
        return boxes;
    }

    private List<Box> boxes() {
        List<Box> boxes = new ArrayList<>(fences(patches));
        fences(patches.stream().map(Patch::transposed).toList()).forEach(box -> boxes.add(Patch.transposed(box)));
        boxes.addAll(matrices());
        return boxes;
    }

    /** Rows of upright patches of one height: bars, or the columns of PDF417. */
    private List<Box> fences(List<Patch> all) {
        List<Patch> posts = all.stream()
                .filter(patch -> patch.box().height() * pixelMm >= MIN_BAR_MM && patch.fill() > 0.3)
                .sorted(Comparator.comparingInt(patch -> patch.box().left()))
                .toList();
        List<List<Patch>> open = new ArrayList<>();
        List<Box> boxes = new ArrayList<>();
        for (Patch post : posts) {
            List<Patch> fence = null;
            for (int i = open.size() - 1; i >= 0 && fence == null; i--) {
                Box last = open.get(i).get(open.get(i).size() - 1).box();
                if ((post.box().left() - last.right()) * pixelMm > MAX_SPACE_MM) {
                    boxes.addAll(split(open.remove(i)));
                } else if (follows(last, post.box())) {
                    fence = open.get(i);
                }
            }
            if (fence == null) {
                fence = new ArrayList<>();
                open.add(fence);
            }
            fence.add(post);
        }
        open.forEach(fence -> boxes.addAll(split(fence)));
        return boxes;
    }

    /** One end may differ, since the guard bars of EAN are longer than the rest. */
    private static boolean follows(Box last, Box next) {
        int top = Math.abs(last.top() - next.top());
        int bottom = Math.abs(last.bottom() - next.bottom());
        return next.left() >= last.right()
                && Math.min(top, bottom) <= 2
                && Math.max(top, bottom) <= Math.min(last.height(), next.height()) / 2;
    }

    /** Parts a fence at its quiet zones. A bar and a space average over 3 modules, and no space has more than 4. */
    private static List<Box> split(List<Patch> fence) {
        List<Box> boxes = new ArrayList<>();
        if (fence.size() < MIN_BARS) {
            return boxes;
        }
        int span =
                fence.get(fence.size() - 1).box().right() - fence.get(0).box().left();
        double quiet = 1.7 * span / fence.size();
        int start = 0;
        for (int i = 1; i <= fence.size(); i++) {
            if (i == fence.size()
                    || fence.get(i).box().left() - fence.get(i - 1).box().right() > quiet) {
                List<Patch> part = fence.subList(start, i);
                if (isBar(part.get(0))
                        && part.stream().filter(Candidates::isBar).count() >= MIN_BARS) {
                    boxes.add(shared(part));
                }
                start = i;
            }
        }
        return boxes;
    }

    private static boolean isBar(Patch patch) {
        return patch.fill() > 0.7 && patch.box().height() > 1.2 * patch.box().width();
    }

    /** The rows that most bars reach, which leaves out the digits between EAN's guard bars. */
    private static Box shared(List<Patch> bars) {
        int[] tops = bars.stream().mapToInt(bar -> bar.box().top()).sorted().toArray();
        int[] bottoms =
                bars.stream().mapToInt(bar -> bar.box().bottom()).sorted().toArray();
        int top = tops[tops.length / 2];
        int bottom = Math.max(top + 1, bottoms[bottoms.length / 2]);
        return Box.between(
                bars.get(0).box().left(), top, bars.get(bars.size() - 1).box().right(), bottom);
    }

    /** Half of a matrix is dark, so its modules join up into large patches, and no line through it is blank. */
    private List<Box> matrices() {
        List<Box> boxes = new ArrayList<>();
        for (Patch patch : patches) {
            Box seed = patch.box();
            if (isAtLeast(seed, MIN_MATRIX_MM)
                    && patch.fill() > 0.15
                    && patch.fill() < 0.95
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
        return box.width() <= 8 * seed.width() && box.height() <= 8 * seed.height();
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
