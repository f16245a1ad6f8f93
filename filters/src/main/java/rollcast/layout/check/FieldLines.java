package rollcast.layout.check;

import java.util.ArrayList;
import java.util.List;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Word;

/**
 * Recognises a line of several fields, such as "Date: 1 May, Number: 12". Each field can be read without the others.
 */
record FieldLines(Neighbours neighbours) {
    private static final double LIST_PITCH_EM = 2;
    private static final double SAME_INK = 0.06;

    /**
     * Whether the line holds nothing but fields, and the phrase starts one of them. A table would repeat its labels.
     */
    boolean startAt(Phrase phrase) {
        return starts(neighbours.line(phrase)).contains(phrase) && !isRepeated(phrase);
    }

    /** Whether the phrase is a bold label with only its value beside it, next to another such line. */
    boolean isInList(Phrase label) {
        return isBoldLabel(label)
                && neighbours.column(label).stream()
                        .anyMatch(other -> !other.equals(label)
                                && Math.abs(other.baseline() - label.baseline()) < LIST_PITCH_EM * label.size()
                                && isBoldLabel(other));
    }

    private boolean isBoldLabel(Phrase cell) {
        List<Phrase> line = neighbours.line(cell);
        return line.size() == 2
                && line.get(0).equals(cell)
                && !cell.endsWithColon()
                && isLabel(line, 0)
                && !line.get(1).hasOwnLabel();
    }

    /** The first phrase of each field; none if anything else is in the line. */
    static List<Phrase> starts(List<Phrase> line) {
        List<Phrase> starts = new ArrayList<>();
        for (int at = 0; at < line.size(); at++) {
            Phrase cell = line.get(at);
            // After a label with a colon and its value, words in the next column are a label too.
            boolean isSecondLabel = at == 2 && line.size() <= 4 && line.get(0).endsWithColon() && !cell.hasDigits();
            boolean isLabel = isLabel(line, at) || (isSecondLabel && !cell.hasOwnLabel());
            if (!isLabel && !cell.hasOwnLabel()) {
                return List.of();
            }
            starts.add(cell);
            if (isLabel && at + 1 < line.size() && !line.get(at + 1).endsWithColon()) {
                at += line.get(at + 1).text().equals(":") && at + 2 < line.size() && !isLabel(line, at + 2) ? 2 : 1;
            }
        }
        return starts;
    }

    /** Whether a cell has a colon after it, or is bold and has its value beside it. */
    static boolean isLabel(List<Phrase> line, int at) {
        Phrase cell = line.get(at);
        return cell.endsWithColon()
                || (at + 1 < line.size()
                        && (line.get(at + 1).text().startsWith(":")
                                || (!cell.hasDigits()
                                        && !cell.hasOwnLabel()
                                        && cell.box().width() > cell.size()
                                        && cell.box().width() < TableEvidence.MAX_LABEL_EM * cell.size()
                                        && Phrase.isBolder(List.of(cell), List.of(line.get(at + 1))))));
    }

    private boolean isRepeated(Phrase label) {
        return neighbours.column(label).stream()
                .anyMatch(other -> !other.equals(label)
                        && (label.hasGlyphs()
                                ? labelOf(other).equals(labelOf(label))
                                : looksSame(other.words().get(0), label.words().get(0))));
    }

    private static boolean looksSame(Word one, Word other) {
        return Math.abs(one.box().width() - other.box().width()) < 2
                && Math.abs(inkOf(one) - inkOf(other)) < SAME_INK * inkOf(one);
    }

    private static int inkOf(Word word) {
        return word.marks().stream()
                .mapToInt(mark -> mark instanceof Mark.Blob blob ? blob.pixels() : 0)
                .sum();
    }

    private static String labelOf(Phrase field) {
        return field.text().replaceFirst(":.*", "");
    }
}
