package rollcast.halftone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import rollcast.halftone.Cells.Tones;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Finds the ground of every cell. Panels have one flat tone, and sheets are scanned paper, whose tone is noisy and
 * drifts. What is covered but is neither, over a few millimetres, is a photo. The rest is paper.
 */
final class Grounds {
    private static final Ground.Light PAPER = new Ground.Light(Greymap.WHITE, Greymap.WHITE - Greymap.PAPER);
    private static final Ground SHADED = new Ground.Shaded();

    // Differences of tone: within a panel, from cell to cell of a gradient, in a scan's grain, from print to its sheet.
    private static final int FLAT = 2;
    private static final int GENTLE = 10;
    private static final int GRAIN = 44;
    private static final int PRINT = 60;

    // Tones: what passes for black, the darkest sheet, the darkest tint, and what passes for white.
    private static final int INKY = 64;
    private static final int DIM = 140;
    private static final int PALE = 200;
    static final int NEAR_WHITE = 232;

    /** So many pixels of a ground show in a cell, even between bold letters. */
    private static final int GLIMPSE = Cells.AREA / 8;

    private final Cells cells;
    private final Ground[] grounds;

    /** The covered cells that no panel or sheet accounts for. */
    private final BitSet unexplained = new BitSet();

    Grounds(Greymap picture) {
        this.cells = new Cells(picture);
        this.grounds = new Ground[cells.count()];
        Arrays.fill(grounds, PAPER);
        for (int cell = 0; cell < grounds.length; cell++) {
            if (cells.isCovered(cell)) {
                unexplained.set(cell);
            }
        }
        List<List<Integer>> shapes = findPanels();
        findSheets();
        shapes.forEach(shape -> shape.forEach(cell -> cells.around(cell, near -> grounds[near] = SHADED)));
        findPhotos();
    }

    Ground at(int x, int y) {
        return grounds[cells.at(x, y)];
    }

    /** Returns the broad grey ones with nothing on them. */
    private List<List<Integer>> findPanels() {
        List<List<Integer>> shapes = new ArrayList<>();
        BitSet seeds = (BitSet) unexplained.clone();
        BitSet flat = new BitSet();
        for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
            int tone = cells.tones(seed).lightest();
            if (cells.shows(seed, Cells.AREA / 2, tone, FLAT)) {
                List<Integer> panel = cells.flood(seed, (from, to) -> cells.shows(to, GLIMPSE, tone, FLAT));
                BitSet members = members(panel);
                // A cell that shows this tone among darker print may still seed the lighter ground around it.
                panel.stream()
                        .filter(cell -> cells.tones(cell).lightest() <= tone + FLAT)
                        .forEach(seeds::clear);
                if (fades(panel, members, tone)) {
                    unexplained.or(members);
                } else if (isPlain(panel, tone)) {
                    flat.or(members);
                    if (!settle(panel, members, tone)) {
                        shapes.add(panel);
                    }
                }
            }
        }
        unexplained.andNot(flat);
        return shapes;
    }

    /** In a photo, one tone can run through many cells without filling them. */
    private boolean isPlain(List<Integer> panel, int tone) {
        return 4
                        * panel.stream()
                                .filter(cell -> cells.shows(cell, Cells.AREA / 2, tone, 1))
                                .count()
                >= panel.size();
    }

    /** A band of a gradient, or a calm patch of a photo, has no sharp edge. */
    private boolean fades(List<Integer> panel, BitSet members, int tone) {
        int edges = 0;
        int soft = 0;
        for (int cell : panel) {
            for (int near : cells.beside(cell)) {
                if (!members.get(near)) {
                    Tones tones = cells.tones(near);
                    edges++;
                    soft += tones.darkest() < Greymap.WHITE && isGentle(tones, tone) ? 1 : 0;
                }
            }
        }
        return 10 * soft > edges;
    }

    private static boolean isGentle(Tones tones, int tone) {
        return tones.range() <= GRAIN && Math.abs(tones.mean() - tone) <= GENTLE;
    }

    /** Makes a panel white or black, to suit what is printed on it. False if it is a grey shape in its own right. */
    private boolean settle(List<Integer> panel, BitSet members, int tone) {
        List<Integer> inside =
                panel.stream().filter(cell -> isInside(cell, members)).toList();
        // A tint that hugs its words has hardly any inside.
        List<Integer> printable = tone >= DIM && 4 * inside.size() < panel.size()
                ? panel.stream().filter(cells::isCovered).toList()
                : inside;
        long darker = printable.stream()
                .filter(cell -> cells.tones(cell).darkest() < tone - 2 * GENTLE)
                .count();
        long lighter = inside.stream().filter(cell -> hasLightPrint(cell, tone)).count();
        boolean broad = cells.holdsSquare(panel, members, tone >= AutoScreen.LIGHT_GREY ? 3 : 5);
        if (tone > INKY && tone < NEAR_WHITE && broad && !isSquared(panel, members) && lighter < GLIMPSE) {
            // A watermark or a drawing.
            return false;
        }
        if (tone > INKY && tone < NEAR_WHITE && Math.min(darker, lighter) >= Math.max(3, (darker + lighter) / 8)) {
            // Neither white nor black would show both kinds of print.
            return false;
        }
        if (tone >= Greymap.PAPER || (tone > INKY && darker > 0 && darker >= lighter)) {
            panel.forEach(cell -> clear(cell, new Ground.Light(tone, GENTLE)));
        } else if (tone >= NEAR_WHITE) {
            // On plain paper, so faint a shape prints as its outline.
            return true;
        } else if (lighter > 0 || tone <= INKY) {
            int lightest = inside.stream()
                    .mapToInt(cell -> cells.tones(cell).lightest())
                    .max()
                    .orElse(tone);
            Ground dark = new Ground.Dark(tone, Math.max(lightest, tone <= INKY ? PALE : 0));
            inside.forEach(cell -> grounds[cell] = dark);
        } else {
            // What is narrower is a stroke of a headline, and prints solid like any other.
            return !broad;
        }
        return true;
    }

    /** JPEG's ripples are lighter than their ground too, but lie beside dark print. A stripe's edge fills a row. */
    private boolean hasLightPrint(int cell, int tone) {
        Tones tones = cells.tones(cell);
        return tones.lightest() > tone + 3 * GENTLE
                && (tone <= INKY
                        || (tones.darkest() > tone - 3 * GENTLE
                                && !cells.hasRowAbove(cell, tone + 3 * GENTLE)
                                && cells.shows(cell, GLIMPSE / 2, tones.lightest(), GENTLE)));
    }

    /** Whether its edges mostly run straight across and along, as those of a table's rows and cells do. */
    private boolean isSquared(List<Integer> panel, BitSet members) {
        int edges = 0;
        int straight = 0;
        for (int cell : panel) {
            int[] near = cells.beside(cell);
            for (int side = 0; side < near.length; side++) {
                if (!members.get(near[side]) && cells.tones(near[side]).darkest() > INKY) {
                    int along = side < 2 ? 2 : 0;
                    edges++;
                    straight += isEdge(near[along], side, members) && isEdge(near[along + 1], side, members) ? 1 : 0;
                }
            }
        }
        return 2 * straight >= edges;
    }

    private boolean isEdge(int cell, int side, BitSet members) {
        return members.get(cell) && !members.get(cells.beside(cell)[side]);
    }

    private boolean isInside(int cell, BitSet members) {
        int[] near = cells.beside(cell);
        return members.get(near[0]) && members.get(near[1]) && members.get(near[2]) && members.get(near[3]);
    }

    private void findSheets() {
        BitSet seeds = (BitSet) unexplained.clone();
        BitSet taken = new BitSet();
        int[] levels = new int[seeds.isEmpty() ? 0 : cells.count()];
        for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
            if (cells.tones(seed).range() <= GRAIN && cells.tones(seed).mean() >= DIM) {
                levels[seed] = cells.tones(seed).mean();
                List<Integer> sheet = cells.flood(seed, (from, to) -> {
                    if (taken.get(to)) {
                        return false;
                    }
                    Tones tones = cells.tones(to);
                    levels[to] = isGentle(tones, levels[from]) ? tones.mean() : levels[from];
                    return tones.darkest() < Greymap.WHITE && cells.shows(to, 2 * GLIMPSE, levels[from], GENTLE);
                });
                sheet.forEach(seeds::clear);
                sheet.forEach(taken::set);
                clearIfPaper(sheet, levels);
            }
        }
    }

    /** Paper is told from a sky or a wall by the print on it, or by being all but white. */
    private void clearIfPaper(List<Integer> sheet, int[] levels) {
        BitSet members = members(sheet);
        int[] grains = sheet.stream()
                .mapToInt(cell -> cells.tones(cell).range())
                .filter(range -> range <= GRAIN)
                .sorted()
                .toArray();
        int[] tones = sheet.stream().mapToInt(cell -> levels[cell]).sorted().toArray();
        int low = tones[tones.length / 20];
        int drift = tones[tones.length - 1 - tones.length / 20] - low;
        long printed = sheet.stream()
                .filter(cell -> cells.tones(cell).darkest() < levels[cell] - PRINT && isInside(cell, members))
                .count();
        // The more the tone drifts, the more print it takes: one cell in a hundred for each gentle step.
        boolean written = low >= DIM && printed >= GLIMPSE && 100 * GENTLE * printed >= (long) drift * sheet.size();
        if (written || (low >= PALE && drift <= GENTLE) || low >= NEAR_WHITE) {
            int noise = GENTLE + grains[grains.length / 2];
            sheet.forEach(cell -> clear(cell, new Ground.Light(levels[cell], noise)));
            unexplained.andNot(members);
        }
    }

    /** The cells around hold the edge of the same ground. Where two grounds meet, the darker must print white too. */
    private void clear(int cell, Ground.Light ground) {
        cells.around(cell, near -> {
            if (grounds[near] instanceof Ground.Light old
                    && old.tone() - old.noise() > ground.tone() - ground.noise()) {
                grounds[near] = ground;
            }
        });
    }

    private void findPhotos() {
        for (int seed = unexplained.nextSetBit(0); seed >= 0; seed = unexplained.nextSetBit(seed + 1)) {
            List<Integer> photo = cells.flood(seed, (from, to) -> unexplained.get(to));
            if (cells.holdsSquare(photo, unexplained, 3)) {
                Box box = cells.bounds(photo);
                // A photo's highlights and flat patches belong to it, but what a shaded frame surrounds does not.
                if (3 * photo.size() >= box.width() * box.height()) {
                    cells.around(box, near -> grounds[near] = SHADED);
                } else {
                    photo.forEach(cell -> cells.around(cell, near -> grounds[near] = SHADED));
                }
            }
            photo.forEach(unexplained::clear);
        }
    }

    private static BitSet members(List<Integer> area) {
        BitSet members = new BitSet();
        area.forEach(members::set);
        return members;
    }
}
