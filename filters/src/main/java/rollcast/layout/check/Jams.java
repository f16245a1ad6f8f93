package rollcast.layout.check;

import java.util.List;
import rollcast.layout.check.Relations.Relation;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;

/** Finds blocks that are squeezed side by side, though they could go one under another. */
public record Jams(Relations relations) {
    private static final double CLEAR_GUTTER_EM = 2;

    /** The number of lines that such blocks share in a strip. One narrow gutter or wrapped line jams them all. */
    public long linesIn(LayoutStrip strip) {
        if (strip.isSideways() || strip.isRecord()) {
            return 0;
        }
        List<Relation> rows = strip.area().phrases().stream()
                .flatMap(phrase -> relations.from(phrase).stream())
                .filter(row -> row.kind() == Relations.Kind.ROW
                        && strip.block().boxOf(row.second()).width() > 0
                        && !isInTableOrList(row))
                .toList();
        boolean isJammed = rows.stream().anyMatch(row -> isSqueezed(row, strip.block()) && areIndependent(row));
        return isJammed ? rows.stream().filter(this::areIndependent).count() : 0;
    }

    /** The cells of one tall row may be independent too, but they read best side by side. */
    private boolean isInTableOrList(Relation row) {
        long numbers = relations.neighbours().line(row.first()).stream()
                .filter(Phrase::isNumber)
                .count();
        return row.second().isNumber()
                || TableEvidence.isListMark(row.first())
                || (numbers > 1 && !relations.startsField(row.second()));
    }

    private boolean areIndependent(Relation row) {
        return relations.independence(row).isPresent();
    }

    private static boolean isSqueezed(Relation row, LayoutBlock block) {
        Box wasLeft = row.first().box();
        Box wasRight = row.second().box();
        Box left = block.boxOf(row.first());
        Box right = block.boxOf(row.second());
        return left.gapAcross(right) < Math.min(CLEAR_GUTTER_EM * row.second().size(), wasLeft.gapAcross(wasRight))
                || left.width() < wasLeft.width()
                || right.width() < wasRight.width();
    }
}
