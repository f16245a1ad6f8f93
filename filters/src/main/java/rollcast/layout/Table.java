package rollcast.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;

/** Sets a section of several columns with its rows kept: by closing gutters, then by wrapping, then by stacking. */
final class Table {
    private static final double TIGHT_GUTTER_EM = 0.7;
    private static final double NARROWEST_TEXT_EM = 7;
    private static final int WALL_DOTS = 4;

    /** The columns from {@code first} up to {@code end}, which share a line of a stacked row. */
    private record Tier(int first, int end) {}

    private final Typesetter typesetter;
    private final Section section;
    private final List<Rule> walls;
    private final double em;
    private final int[] naturalWidths;
    private final int widest;
    private final List<Group> rows;

    Table(Typesetter typesetter, Section section, List<Rule> walls, double em) {
        this.typesetter = typesetter;
        this.section = section;
        this.em = em;
        Box all = section.group().box();
        List<Rule> near = walls.stream()
                .filter(wall -> wall.box().overlaps(all.grown(2, 0)))
                .toList();
        Box text = section.group().withoutRules().box();
        // With no wall between its columns, those at its sides are a frame round more than the table.
        this.walls = near.stream().anyMatch(wall -> wall.box().overlaps(text)) ? near : List.of();
        naturalWidths = section.columns().stream().mapToInt(Box::width).toArray();
        int most = 0;
        for (int column = 0; column < naturalWidths.length; column++) {
            most = naturalWidths[column] > naturalWidths[most] ? column : most;
        }
        widest = most;
        rows = rows();
    }

    /** With nothing changed but the gutters. */
    Optional<Block> closedUp(int dots) {
        boolean fits = Arrays.stream(naturalWidths).sum() <= room(dots, naturalWidths.length)
                && !section.group().hasCode();
        return fits ? Optional.of(grid(naturalWidths, dots)) : Optional.empty();
    }

    Block reflowed(int dots) {
        int[] widths = naturalWidths.clone();
        int[] least = IntStream.range(0, widths.length).map(this::narrowest).toArray();
        int over = Arrays.stream(widths).sum() - room(dots, widths.length);
        if (Arrays.stream(least).sum() > room(dots, widths.length)
                || section.group().hasCode()) {
            return stacked(dots);
        }
        for (; over > 0; over--) {
            int most = -1;
            for (int column = 0; column < widths.length; column++) {
                most = widths[column] > least[column] && (most < 0 || widths[column] > widths[most]) ? column : most;
            }
            widths[most]--;
        }
        // A long text in a very narrow column reads worse than one on a line of its own.
        return widths[widest] < 1.4 * NARROWEST_TEXT_EM * em && naturalWidths[widest] > 2.5 * widths[widest]
                ? stacked(dots)
                : grid(widths, dots);
    }

    private int room(int dots, int columns) {
        return dots - (int) Math.ceil(TIGHT_GUTTER_EM * em) * (columns - 1) - (walls.isEmpty() ? 0 : 2 * WALL_DOTS);
    }

    /** Amounts and other short cells are never wrapped. */
    private int narrowest(int column) {
        List<Group> lines = rows.stream()
                .flatMap(row -> Lines.of(section.cell(row, column).withoutRules(), em).stream())
                .toList();
        long full = lines.stream()
                .filter(line -> line.box().width() > naturalWidths[column] - em / 2)
                .count();
        if (naturalWidths[column] < 2 * NARROWEST_TEXT_EM * em && 2 * full > lines.size()) {
            // Dates and numbers of a fixed length.
            return naturalWidths[column];
        }
        int word = lines.stream()
                .flatMap(line -> line.splitAtGaps(0.25 * em).stream())
                .mapToInt(each -> each.box().width())
                .max()
                .orElse(0);
        return Math.min(naturalWidths[column], Math.max(word, (int) (NARROWEST_TEXT_EM * em)));
    }

    /** A row is one line, or more where a cell runs on. A rule is a row of its own. */
    private List<Group> rows() {
        List<Group> lines = section.lines();
        List<Group> found = new ArrayList<>();
        long rules = lines.stream().filter(Group::isRules).count();
        boolean ruled = rules >= 3 && 4 * rules > lines.size() - rules;
        boolean leads = false;
        for (int i = 0; i < lines.size(); i++) {
            Group line = lines.get(i);
            boolean follows = i > 0 && !line.isRules() && !lines.get(i - 1).isRules();
            boolean partial = 2 * filled(line) <= naturalWidths.length
                    && !section.cell(line, widest).isEmpty();
            boolean nearerBelow =
                    i + 1 < lines.size() && !lines.get(i + 1).isRules() && follows && pitch(i + 1) < pitch(i) - 2;
            boolean close = follows && line.box().top() - lines.get(i - 1).box().bottom() < 0.8 * em;
            if (close && (leads || (partial && !nearerBelow) || (ruled && filled(line) < naturalWidths.length))) {
                found.set(found.size() - 1, Group.join(List.of(found.get(found.size() - 1), line)));
                leads = leads && partial;
            } else {
                found.add(line);
                leads = partial && nearerBelow;
            }
        }
        return found;
    }

    private int pitch(int line) {
        return section.lines().get(line).baseline()
                - section.lines().get(line - 1).baseline();
    }

    private long filled(Group line) {
        return IntStream.range(0, naturalWidths.length)
                .filter(column -> !section.cell(line, column).isEmpty())
                .count();
    }

    private Block grid(int[] widths, int dots) {
        int edge = walls.isEmpty() ? 0 : WALL_DOTS;
        int[] lefts = lefts(widths, 0, widths.length, dots - 2 * edge);
        Block block = new Block();
        Box above = rows.get(0).box();
        for (Group row : rows) {
            int top = block.height();
            Block line = row.isRules() ? rule(row, dots) : cells(row, widths, lefts, 0, widths.length);
            block.append(line, row.isRules() ? 0 : edge, typesetter.gap(above, row.box()));
            for (int gutter = 0; gutter <= widths.length; gutter++) {
                if (isWalled(gutter, row)) {
                    int x = gutter == 0
                            ? 0
                            : gutter == widths.length
                                    ? dots - 1
                                    : edge + (lefts[gutter - 1] + widths[gutter - 1] + lefts[gutter]) / 2;
                    block.rule(x, top, 1, block.height() - top);
                }
            }
            above = row.box();
        }
        return block;
    }

    private boolean isWalled(int gutter, Group row) {
        List<Box> columns = section.columns();
        int from = gutter == 0 ? Integer.MIN_VALUE : columns.get(gutter - 1).right();
        int to = gutter == columns.size()
                ? Integer.MAX_VALUE
                : columns.get(gutter).left();
        return walls.stream()
                .map(Rule::box)
                .anyMatch(wall -> wall.left() >= from
                        && wall.right() <= to
                        && wall.top() <= row.box().top()
                        && wall.bottom() >= row.box().top());
    }

    /** Spare room goes to the gutters, in proportion to what they had. */
    private int[] lefts(int[] widths, int first, int end, int dots) {
        List<Box> columns = section.columns();
        int tight = (int) Math.ceil(TIGHT_GUTTER_EM * em);
        int spare = dots - Arrays.stream(widths, first, end).sum() - tight * (end - first - 1);
        int had = columns.get(end - 1).right()
                - columns.get(first).left()
                - Arrays.stream(naturalWidths, first, end).sum();
        int[] lefts = new int[widths.length];
        long passed = 0;
        for (int column = first + 1, packed = 0; column < end; column++) {
            packed += widths[column - 1] + tight;
            passed += columns.get(column).left() - columns.get(column - 1).right();
            lefts[column] = packed + (int) (spare * passed / Math.max(1, had));
        }
        return lefts;
    }

    private Block cells(Group row, int[] widths, int[] lefts, int first, int end) {
        Block line = new Block();
        List<Group> cells = IntStream.range(first, end)
                .mapToObj(column -> section.cell(row, column))
                .toList();
        int top = Group.join(cells).box().top();
        for (int column = first; column < end; column++) {
            Group cell = cells.get(column - first);
            if (!cell.isEmpty()) {
                line.put(
                        typesetter.set(cell, section.columns().get(column), widths[column]),
                        lefts[column],
                        cell.box().top() - top);
            }
        }
        return line;
    }

    /** The item takes a line of its own, and the cells after it go right under it, still in their columns. */
    private Block stacked(int dots) {
        List<Tier> tiers = new ArrayList<>();
        for (int first = 0, end; first < naturalWidths.length; first = end) {
            end = first + 1;
            while (end < naturalWidths.length
                    && end != widest + 1
                    && Arrays.stream(naturalWidths, first, end + 1).sum() <= room(dots, end + 1 - first)) {
                end++;
            }
            tiers.add(new Tier(first, end));
        }
        Block block = new Block();
        boolean afterRule = false;
        Box above = rows.get(0).box();
        for (Group row : rows) {
            int gap =
                    Math.max(typesetter.gap(above, row.box()), (int) ((row.isRules() || afterRule ? 0.25 : 0.75) * em));
            if (row.isRules()) {
                block.append(rule(row, dots), 0, gap);
            } else {
                block.append(tiers(row, tiers, dots), 0, gap);
            }
            afterRule = row.isRules();
            above = row.box();
        }
        return block;
    }

    private Block tiers(Group row, List<Tier> tiers, int dots) {
        Block block = new Block();
        int[] widths =
                Arrays.stream(naturalWidths).map(width -> Math.min(width, dots)).toArray();
        for (Tier tier : tiers) {
            int packed = Math.min(
                    dots,
                    Arrays.stream(widths, tier.first(), tier.end()).sum()
                            + ((int) (1.5 * em)) * (tier.end() - tier.first() - 1));
            Block line = cells(row, widths, lefts(widths, tier.first(), tier.end(), packed), tier.first(), tier.end());
            if (line.height() > 0) {
                block.append(line, tier.first() > widest ? dots - packed : 0, (int) (0.3 * em));
            }
        }
        return block;
    }

    private static Block rule(Group row, int dots) {
        Block block = new Block();
        block.rule(0, 0, dots, row.box().height());
        return block;
    }
}
