package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;

/** Gathers the lines of a table into its rows, where cells have several lines. */
final class TableRows {
    /** Lines that are further apart are in different rows. */
    private static final double MAX_LINE_PITCH_EM = 1.6;

    private static final double WIDER_PITCH = 1.2;

    private TableRows() {}

    /** The groups of lines that rules and blanks separate. */
    static List<List<TextRow>> bands(PageArea section, List<TextRow> lines, double em) {
        int closest = IntStream.range(1, lines.size())
                .map(at -> pitch(lines, at))
                .min()
                .orElse(0);
        List<List<TextRow>> bands = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            if (at == 0
                    || pitch(lines, at) > Math.min(MAX_LINE_PITCH_EM * em, WIDER_PITCH * Math.max(closest, em))
                    || ruledShare(section, lines.get(at - 1), lines.get(at)) > 0.5) {
                bands.add(new ArrayList<>());
            }
            bands.get(bands.size() - 1).add(lines.get(at));
        }
        return bands;
    }

    /** Whether no rule and no blank separates any of the lines. */
    static boolean areClose(PageArea section, List<TextRow> lines, double em) {
        return IntStream.range(1, lines.size())
                .allMatch(at -> pitch(lines, at) <= MAX_LINE_PITCH_EM * em
                        && ruledShare(section, lines.get(at - 1), lines.get(at)) <= 0.5);
    }

    /** Whether a band is one row: its first line has the most cells, and all of the numbers. */
    static boolean isOneRow(List<TextRow> band) {
        int cells = band.get(0).cells().size();
        return band.stream()
                .skip(1)
                .allMatch(line -> line.cells().size() < cells
                        && line.phrases().stream().noneMatch(phrase -> phrase.isNumber() || phrase.endsWithColon()));
    }

    /** The length of the rules between two lines, as a share of the width of the section's text. */
    static double ruledShare(PageArea section, TextRow upper, TextRow lower) {
        BitSet ruled = new BitSet();
        section.rules().stream()
                .filter(rule -> rule.isHorizontal()
                        && rule.box().top() >= upper.box().bottom() - 2
                        && rule.box().top() < lower.box().top() + 2)
                .forEach(rule -> ruled.set(rule.box().left(), rule.box().right()));
        return (double) ruled.cardinality() / Boxed.bounds(section.phrases()).width();
    }

    private static int pitch(List<TextRow> lines, int at) {
        return lines.get(at).phrases().stream().mapToInt(Phrase::baseline).min().orElseThrow()
                - lines.get(at - 1).phrases().stream()
                        .mapToInt(Phrase::baseline)
                        .max()
                        .orElseThrow();
    }
}
