package rollcast.typeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import rollcast.receipt.Block;

/** Shows where the typesetter puts each letter, as lines of text with a character for each cell of 12 dots. */
public final class Cells {
    private static final int CELL_DOTS = 12;

    private Cells() {}

    /** A rule is dashes and a cut is a line of one =. Pictures, codes and commands are left out. */
    public static List<String> of(List<Block> blocks, int paperDots) {
        Typesetter typesetter = new Typesetter(paperDots);
        List<String> lines = new ArrayList<>();
        for (Block block : blocks) {
            if (block instanceof Block.Row row) {
                typesetter.lines(row).forEach(line -> {
                    String[] cells = blank(paperDots);
                    row.borders().forEach(x -> cells[x / CELL_DOTS] = "|");
                    line.forEach(placed -> cells[(placed.leftDots() + CELL_DOTS / 2) / CELL_DOTS] =
                            placed.cell().text());
                    lines.add(String.join("", cells).stripTrailing());
                });
            } else if (block instanceof Block.Rule rule) {
                String[] cells = blank(paperDots);
                Arrays.fill(cells, rule.leftDots() / CELL_DOTS, (rule.rightDots() + CELL_DOTS - 1) / CELL_DOTS, "-");
                Stream.concat(rule.bordersAbove().stream(), rule.bordersBelow().stream())
                        .forEach(x -> cells[x / CELL_DOTS] = "+");
                lines.add(String.join("", cells).stripTrailing());
            } else if (block instanceof Block.Cut) {
                lines.add("=");
            }
        }
        return lines;
    }

    private static String[] blank(int paperDots) {
        String[] cells = new String[paperDots / CELL_DOTS + 1];
        Arrays.fill(cells, " ");
        return cells;
    }
}
