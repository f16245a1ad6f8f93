package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.Mark.Blot;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Sorts marks into lines. Where columns do not line up, or a figure stands beside text, a line holds several. */
final class Lines {
    private static final int FEWEST_DASHES = 12;
    private static final double THICKEST_DASH_EM = 0.25;

    private Lines() {}

    static List<Group> of(Group group, double em) {
        List<Mark> sorted = new ArrayList<>(group.marks());
        sorted.sort(Comparator.comparingInt(Lines::waistTop));
        List<Group> lines = new ArrayList<>();
        int first = 0;
        int bottom = 0;
        for (int i = 0; i <= sorted.size(); i++) {
            if (i > first && (i == sorted.size() || waistTop(sorted.get(i)) >= bottom)) {
                lines.add(Group.of(sorted.subList(first, i)));
                first = i;
            }
            if (i < sorted.size()) {
                bottom = i == first ? waistBottom(sorted.get(i)) : Math.max(bottom, waistBottom(sorted.get(i)));
            }
        }
        return attachSpecks(lines, em).stream()
                .map(line -> dashesAsRule(line, em))
                .toList();
    }

    /** In tight text a tail reaches below the next line's top, so only the middle of a letter counts. */
    private static int waistTop(Mark mark) {
        return mark.box().top() + (mark instanceof Blot ? mark.box().height() / 4 : 0);
    }

    private static int waistBottom(Mark mark) {
        return mark.box().bottom() - (mark instanceof Blot ? mark.box().height() / 4 : 0);
    }

    /** Dots, accents, commas and underlines come out as thin lines of their own. */
    private static List<Group> attachSpecks(List<Group> found, double em) {
        List<Group> lines = new ArrayList<>(found);
        for (int i = 0; i < lines.size(); i++) {
            Group speck = lines.get(i);
            double above = i > 0 ? distance(speck, lines.get(i - 1), em) : 1;
            double below = i + 1 < lines.size() ? distance(speck, lines.get(i + 1), em) : 1;
            if (Math.min(above, below) < 1) {
                int host = above < below ? i - 1 : i + 1;
                lines.set(host, Group.join(List.of(lines.get(host), speck)));
                lines.remove(i);
                i = Math.max(-1, i - 2);
            }
        }
        return lines;
    }

    /** Below 1 if the speck belongs to the line. */
    private static double distance(Group speck, Group line, double em) {
        Box small = speck.box();
        Box large = line.box();
        int gap = Math.max(small.top() - large.bottom(), large.top() - small.bottom());
        if (small.height() > 0.6 * large.height() || gap > em || line.isRules()) {
            return 1;
        }
        if (speck.isRules()) {
            boolean under = small.top() > large.top()
                    && line.isText()
                    && speck.marks().stream().allMatch(rule -> underlines(rule, line, em));
            return under ? gap / (0.2 * em) : 1;
        }
        int tallest = speck.marks().stream()
                .mapToInt(mark -> mark.box().height())
                .max()
                .orElse(0);
        double size = line.isText() ? Math.min(large.height(), 3 * em) : em;
        return tallest < 0.45 * em || (gap < 0 && tallest < 0.4 * size) ? gap / (0.3 * size) : 1;
    }

    private static boolean underlines(Mark rule, Group line, double em) {
        return line.withoutRules().splitAtGaps(em).stream()
                .anyMatch(
                        phrase -> phrase.box().grown((int) em, Short.MAX_VALUE).contains(rule.box()));
    }

    private static Group dashesAsRule(Group line, double em) {
        Box box = line.box();
        boolean dashes = line.marks().size() >= FEWEST_DASHES
                && box.height() <= THICKEST_DASH_EM * em
                && line.splitAtGaps(em).size() == 1;
        return dashes ? Group.of(List.of(new Rule(new Box(box.left(), box.top(), box.width(), 1)))) : line;
    }
}
