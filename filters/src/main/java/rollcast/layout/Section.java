package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/**
 * Lines that share their columns. Plain text has one column.
 *
 * @param columns from the left; only their left and right sides count
 */
record Section(List<Group> lines, List<Box> columns) {
    /** A narrower gap is a space between words, unless a rule runs down it. */
    private static final double GUTTER_EM = 1.0;

    /** Justified text can have spaces up to this wide. */
    private static final double SURE_GUTTER_EM = 2.0;

    private static final double APART_EM = 4;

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

    static List<Section> of(List<Group> lines, List<Rule> walls, double em) {
        List<Section> sections = new ArrayList<>();
        for (int first = 0; first < lines.size(); ) {
            Section section = textColumns(lines, first, em);
            section = section.columns.size() > 1 ? section : aligned(lines, first, walls, em);
            sections.add(section);
            first += section.lines.size();
        }
        return sections;
    }

    /** Follows a gutter down the page. If running text is on both sides, it parts columns that are read in turn. */
    private static Section textColumns(List<Group> lines, int first, double em) {
        List<Box> columns = spans(lines.get(first).withoutRules(), GUTTER_EM * em, List.of());
        int end = first + 1;
        for (; end < lines.size() && columns.size() > 1 && !isApart(lines, end, em); end++) {
            List<Box> more = merged(
                    columns, spans(lines.get(end).withoutRules(), GUTTER_EM * em, List.of()), 0.8 * em, List.of());
            if (more.size() < 2) {
                break;
            }
            columns = more;
        }
        Section section = new Section(lines.subList(first, end), columns);
        return columns.size() > 1 && section.isProse(em) ? section : new Section(List.of(), List.of());
    }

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
            if (width < 8 * em) {
                return false;
            }
            prose += text.size() >= 3 && full >= 0.5 * text.size() ? 1 : 0;
        }
        return crossing < 3 && prose >= 2;
    }

    /** Takes lines for as long as they keep to the same columns. */
    private static Section aligned(List<Group> lines, int first, List<Rule> walls, double em) {
        List<Box> columns = List.of();
        int end = first;
        int lastText = first;
        for (; end < lines.size(); end++) {
            Group text = lines.get(end).withoutRules();
            if (text.isEmpty()) {
                continue;
            }
            List<Rule> beside = walls.stream()
                    .filter(wall -> wall.box().grown(Short.MAX_VALUE, 0).overlaps(text.box()))
                    .toList();
            List<Box> cells = spans(text, GUTTER_EM * em, beside);
            List<Box> sure = spans(text, SURE_GUTTER_EM * em, beside);
            if (columns.isEmpty()) {
                columns = sure.size() > 1 || startsTable(lines, end, cells, em) ? cells : sure;
            } else if (columns.size() == 1) {
                if (sure.size() > 1 || startsTable(lines, end, cells, em)) {
                    // The rule above a table's head is the table's.
                    end = Math.max(lastText + 1, end - 1);
                    break;
                }
            } else {
                List<Box> more = merged(columns, cells, 0.5 * em, beside);
                boolean stranger = cells.size() == 1 && (!text.isText() || more.size() > columns.size());
                if (stranger
                        || isNewBlock(lines, first, end, cells, columns, em)
                        || isApart(lines, end, em)
                        || !keeps(columns, sure, more)) {
                    break;
                }
                columns = more;
            }
            lastText = end;
        }
        return new Section(lines.subList(first, end), columns).refined(em);
    }

    /** A gap too narrow to trust in one line is a gutter if most lines have something on both sides of it. */
    private Section refined(double em) {
        List<Group> text = lines.stream()
                .map(Group::withoutRules)
                .filter(line -> !line.isEmpty())
                .toList();
        if (columns.size() < 2 || text.size() < 3) {
            return this;
        }
        List<Box> finer = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            List<Box> parts = cell(Group.join(text), column).splitAtGaps(0.7 * em).stream()
                    .map(Group::box)
                    .toList();
            boolean shared = parts.stream()
                    .allMatch(part -> 3
                                    * text.stream()
                                            .filter(line ->
                                                    line.marks().stream().anyMatch(mark -> part.contains(mark.box())))
                                            .count()
                            > 2L * text.size());
            finer.addAll(shared && !parts.isEmpty() ? parts : List.of(columns.get(column)));
        }
        return new Section(lines, finer);
    }

    /** After a blank line, a wide cell that is in line with nothing above it starts something else. */
    private static boolean isNewBlock(
            List<Group> lines, int first, int at, List<Box> cells, List<Box> columns, double em) {
        Group above = lines.get(at - 1);
        Box line = lines.get(at).box();
        if (above.isRules()
                || line.top() - above.box().bottom() < em
                || above.box().bottom() - lines.get(first).box().top() < 2.5 * em) {
            return false;
        }
        return cells.stream()
                .skip(1)
                .anyMatch(cell ->
                        cell.width() > 2 * em && columns.stream().noneMatch(column -> isInLine(cell, column, em)));
    }

    private static boolean isInLine(Box cell, Box column, double em) {
        int left = cell.left() - column.left();
        int right = cell.right() - column.right();
        return Math.abs(left) < em
                || Math.abs(right) < em
                || Math.abs(left + right) < em
                || (left > 0 && right < 0 && column.width() < 8 * em);
    }

    /** A narrow gap is a gutter only if the next line has it too. */
    private static boolean startsTable(List<Group> lines, int at, List<Box> cells, double em) {
        return cells.size() > 1
                && lines.subList(at + 1, lines.size()).stream()
                        .filter(line -> !line.isRules())
                        .findFirst()
                        .map(next -> merged(
                                cells, spans(next.withoutRules(), GUTTER_EM * em, List.of()), 0.8 * em, List.of()))
                        .filter(both -> both.size() >= cells.size())
                        .isPresent();
    }

    /** Whether a line neither bridges a gutter nor has two cells in one column. */
    private static boolean keeps(List<Box> before, List<Box> cells, List<Box> after) {
        return after.stream().allMatch(column -> count(before, column) <= 1 && count(cells, column) <= 1);
    }

    private static long count(List<Box> parts, Box column) {
        return parts.stream()
                .filter(part -> part.left() < column.right() && column.left() < part.right())
                .count();
    }

    private static boolean isApart(List<Group> lines, int at, double em) {
        return at > 0 && lines.get(at).box().top() - lines.get(at - 1).box().bottom() > APART_EM * em;
    }

    private static List<Box> spans(Group text, double gapDots, List<Rule> walls) {
        // A headline's spaces are wider than the body's gutters.
        double gap = text.isText() && BodyText.isOneLine(text) ? Math.max(gapDots, 0.8 * text.ascent()) : gapDots;
        return merged(List.of(), text.marks().stream().map(Mark::box).toList(), gap, walls);
    }

    private static List<Box> merged(List<Box> some, List<Box> others, double gapDots, List<Rule> walls) {
        List<Box> all = new ArrayList<>(some);
        all.addAll(others);
        all.sort(Comparator.comparingInt(Box::left));
        List<Box> spans = new ArrayList<>();
        for (Box box : all) {
            int last = spans.size() - 1;
            if (last >= 0 && box.left() - spans.get(last).right() < gapDots && !isWalled(spans.get(last), box, walls)) {
                spans.set(last, spans.get(last).union(box));
            } else {
                spans.add(box);
            }
        }
        return spans;
    }

    private static boolean isWalled(Box left, Box right, List<Rule> walls) {
        for (Rule wall : walls) {
            if (wall.box().left() >= left.right() && wall.box().right() <= right.left()) {
                return true;
            }
        }
        return false;
    }
}
