package rollcast.layout;

import java.util.List;
import rollcast.picture.Box;

/**
 * Lines that share their columns. Plain text has one column.
 *
 * @param columns from the left; only their left and right sides count
 */
record Section(List<Group> lines, List<Box> columns) {
    /** Justified text can have spaces up to this wide. */
    static final double SURE_GUTTER_EM = 2.0;

    /** A narrower column holds the cells of a table. */
    private static final double NARROWEST_PROSE_EM = 8;

    Group group() {
        return Group.join(lines);
    }

    /** What a column holds of a group. A rule that crosses columns is in none. */
    Group cell(Group row, int column) {
        int from = column == 0 ? Integer.MIN_VALUE : columns.get(column - 1).right();
        int to = column == columns.size() - 1
                ? Integer.MAX_VALUE
                : columns.get(column + 1).left();
        return row.only(
                mark -> mark.box().left() >= from && mark.box().right() <= to && columnOf(mark.box()) == column);
    }

    private int columnOf(Box box) {
        int column = 0;
        while (column < columns.size() - 1
                && box.left() + box.right()
                        > columns.get(column).right() + columns.get(column + 1).left()) {
            column++;
        }
        return column;
    }

    /** Whether two or more columns hold running text, with too few rules across them for a table. */
    boolean isProse(double em) {
        Group all = group();
        long crossing = lines.stream()
                .filter(line ->
                        line.isRules() && line.box().width() > 0.8 * all.box().width())
                .count();
        int prose = 0;
        for (int column = 0; column < columns.size(); column++) {
            int width = columns.get(column).width();
            List<Group> text = Lines.of(cell(all, column).withoutRules(), em);
            long full = text.stream()
                    .filter(line -> line.box().width() > 0.75 * width
                            && line.splitAtGaps(SURE_GUTTER_EM * em).size() == 1)
                    .count();
            if (width < NARROWEST_PROSE_EM * em) {
                return false;
            }
            prose += text.size() >= 3 && full >= 0.5 * text.size() ? 1 : 0;
        }
        return crossing < 3 && prose >= 2;
    }
}
