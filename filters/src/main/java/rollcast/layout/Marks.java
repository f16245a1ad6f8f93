package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.Mark.Blot;
import rollcast.layout.Mark.Figure;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Takes a drawn page apart into letters, rules and figures. */
final class Marks {
    private static final double TALLEST_LETTER_MM = 9;
    private static final double SHORTEST_BAR_MM = 4.5;
    private static final int FEWEST_BARS = 12;

    /** More blots than this are a dithered picture or noise, and too many to sort. */
    private static final int MAX_BLOTS = 120_000;

    private Marks() {}

    /** The sheet is changed, and the marks keep reading from it. */
    static List<Mark> on(Greymap sheet, double dotsPerMm) {
        int paper = Paper.whiten(sheet);
        List<Mark> marks = new ArrayList<>(Panels.lift(sheet, paper, dotsPerMm));
        List<Blot> blots = Blots.on(sheet, paper);
        List<Box> figures = new ArrayList<>();
        if (blots.size() > MAX_BLOTS) {
            figures.add(Mark.bounds(blots));
            blots = List.of();
        }
        List<Blot> large = blots.stream()
                .filter(blot -> isLarge(blot, dotsPerMm) && isDense(blot))
                .toList();
        large.forEach(blot -> absorb(figures, blot.box()));
        barGroups(blots, dotsPerMm).forEach(box -> absorb(figures, box));
        for (Blot blot : blots) {
            if (!isInside(blot, figures)) {
                Rules.split(blot, paper, dotsPerMm).ifPresentOrElse(marks::addAll, () -> {
                    if (isLarge(blot, dotsPerMm)) {
                        absorb(figures, blot.box());
                    } else {
                        marks.add(blot);
                    }
                });
            }
        }
        return withFigures(marks, figures, sheet);
    }

    /** A figure takes in all that lies in its box, such as its labels and its paler parts. */
    private static List<Mark> withFigures(List<Mark> marks, List<Box> boxes, Greymap sheet) {
        List<Mark> all = new ArrayList<>();
        List<Figure> figures = boxes.stream()
                .sorted(Comparator.comparingInt(Box::top))
                .map(box -> new Figure(box, sheet.part(box)))
                .toList();
        for (Mark mark : marks) {
            figures.stream()
                    .filter(figure -> figure.box().contains(mark.box()))
                    .findFirst()
                    .ifPresentOrElse(
                            figure -> mark.paint(
                                    figure.picture(),
                                    mark.box().left() - figure.box().left(),
                                    mark.box().top() - figure.box().top()),
                            () -> all.add(mark));
        }
        all.addAll(figures);
        return all;
    }

    /** A barcode that could not be read must still stay in one piece. */
    private static List<Box> barGroups(List<Blot> blots, double dotsPerMm) {
        List<Box> bars = blots.stream()
                .map(Blot::box)
                .filter(box -> box.height() >= SHORTEST_BAR_MM * dotsPerMm && box.height() >= 2 * box.width())
                .sorted(Comparator.comparingInt(Box::left))
                .toList();
        List<List<Box>> groups = new ArrayList<>();
        for (Box bar : bars) {
            groups.stream()
                    .filter(group -> isNextBar(group.get(group.size() - 1), bar, dotsPerMm))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(bar), () -> groups.add(new ArrayList<>(List.of(bar))));
        }
        return groups.stream()
                .filter(group -> group.size() >= FEWEST_BARS)
                .map(group -> group.stream().reduce(group.get(0), Box::union))
                .toList();
    }

    private static boolean isNextBar(Box last, Box bar, double dotsPerMm) {
        return Math.abs(bar.top() - last.top()) <= 2 && bar.left() - last.right() < 3 * dotsPerMm;
    }

    private static boolean isLarge(Blot blot, double dotsPerMm) {
        return blot.box().height() > TALLEST_LETTER_MM * dotsPerMm;
    }

    /** Too full to be a grid or a frame. */
    private static boolean isDense(Blot blot) {
        return blot.box().width() > 4
                && blot.pixels() > 0.3 * blot.box().width() * blot.box().height();
    }

    private static boolean isInside(Blot blot, List<Box> figures) {
        for (Box figure : figures) {
            if (figure.contains(blot.box())) {
                return true;
            }
        }
        return false;
    }

    private static void absorb(List<Box> figures, Box box) {
        Box grown = box;
        for (int i = 0; i < figures.size(); i++) {
            if (figures.get(i).overlaps(grown)) {
                grown = grown.union(figures.remove(i));
                i = -1;
            }
        }
        figures.add(grown);
    }
}
