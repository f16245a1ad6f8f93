package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Divides lines into sections, by following the gutters between their columns. */
final class Sections {
    /** A narrower gap is a space between words, unless a rule runs down it. */
    private static final double GUTTER_EM = 1.0;

    /** What must be left of a gutter once the next line is laid over it. */
    private static final double SHARED_GUTTER_EM = 0.8;

    /** A taller blank ends a section. */
    private static final double APART_EM = 4;

    private Sections() {}

    static List<Section> of(List<Group> lines, List<Rule> walls, double em) {
        List<Section> sections = new ArrayList<>();
        for (int first = 0; first < lines.size(); ) {
            Section section = textColumns(lines, first, em);
            section = section.columns().size() > 1 ? section : aligned(lines, first, walls, em);
            sections.add(section);
            first += section.lines().size();
        }
        return sections;
    }

    /** Follows a gutter down the page. If running text is on both sides, it parts columns that are read in turn. */
    private static Section textColumns(List<Group> lines, int first, double em) {
        List<Box> columns = spans(lines.get(first).withoutRules(), GUTTER_EM * em, List.of());
        int end = first + 1;
        for (; end < lines.size() && columns.size() > 1 && !isApart(lines, end, em); end++) {
            List<Box> more = merged(
                    columns,
                    spans(lines.get(end).withoutRules(), GUTTER_EM * em, List.of()),
                    SHARED_GUTTER_EM * em,
                    List.of());
            if (more.size() < 2) {
                break;
            }
            columns = more;
        }
        Section section = new Section(lines.subList(first, end), columns);
        return columns.size() > 1 && section.isProse(em) ? section : new Section(List.of(), List.of());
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
            List<Box> sure = spans(text, Section.SURE_GUTTER_EM * em, beside);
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
        return refined(new Section(lines.subList(first, end), columns), em);
    }

    /** A gap too narrow to trust in one line is a gutter if most lines have something on both sides of it. */
    private static Section refined(Section section, double em) {
        List<Box> columns = section.columns();
        List<Group> text = section.lines().stream()
                .map(Group::withoutRules)
                .filter(line -> !line.isEmpty())
                .toList();
        if (columns.size() < 2 || text.size() < 3) {
            return section;
        }
        List<Box> finer = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            List<Box> parts = section.cell(Group.join(text), column).splitAtGaps(0.7 * em).stream()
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
        return new Section(section.lines(), finer);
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
                                cells,
                                spans(next.withoutRules(), GUTTER_EM * em, List.of()),
                                SHARED_GUTTER_EM * em,
                                List.of()))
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
