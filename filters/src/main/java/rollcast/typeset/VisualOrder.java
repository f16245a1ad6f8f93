package rollcast.typeset;

import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcast.typeset.TextLines.TextLine;

/** Sets a line's cells from left to right (Unicode's bidirectional algorithm), with Arabic letters joined. */
final class VisualOrder {
    private static final String MIRRORED_PAIRS = "()[]{}<>«»‹›";
    private static final int TATWEEL = 0x640;

    /** Unicode lists a letter's forms in this order: alone, last, first, in the middle. */
    private static final Map<Integer, List<Integer>> ARABIC_FORMS = arabicForms();

    private VisualOrder() {}

    static List<Cell> of(TextLine line) {
        String text = line.cells().stream().map(Cell::text).collect(Collectors.joining());
        if (!line.isRightToLeft() && !Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
            return line.cells();
        }
        Bidi bidi = new Bidi(text, line.isRightToLeft() ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
        Cell[] cells = new Cell[line.cells().size()];
        byte[] levels = new byte[cells.length];
        int offset = 0;
        for (int i = 0; i < cells.length; i++) {
            levels[i] = (byte) bidi.getLevelAt(offset);
            offset += line.cells().get(i).text().length();
            cells[i] = levels[i] % 2 == 0 ? line.cells().get(i) : mirrored(joined(line.cells(), i));
        }
        if (cells.length > 0) {
            Bidi.reorderVisually(levels, 0, cells, 0, cells.length);
        }
        return List.of(cells);
    }

    /** Whether Unicode has the joined forms of an Arabic letter as characters. */
    static boolean hasForms(int character) {
        return ARABIC_FORMS.containsKey(character);
    }

    private static Cell mirrored(Cell cell) {
        int at = MIRRORED_PAIRS.indexOf(cell.base());
        return at < 0 ? cell : cell.withBase(MIRRORED_PAIRS.charAt(at ^ 1));
    }

    private static Cell joined(List<Cell> cells, int at) {
        List<Integer> forms = forms(cells, at);
        int form = (joinsNext(cells, at - 1) ? 1 : 0) + (joinsNext(cells, at) ? 2 : 0);
        return forms.isEmpty() ? cells.get(at) : cells.get(at).withBase(forms.get(form));
    }

    private static boolean joinsNext(List<Cell> cells, int at) {
        return forms(cells, at).size() >= 4 && forms(cells, at + 1).size() >= 2;
    }

    private static List<Integer> forms(List<Cell> cells, int at) {
        return at < 0 || at >= cells.size() || cells.get(at).isShaped()
                ? List.of()
                : ARABIC_FORMS.getOrDefault(cells.get(at).base(), List.of());
    }

    private static Map<Integer, List<Integer>> arabicForms() {
        Map<Integer, List<Integer>> forms = new HashMap<>();
        forms.put(TATWEEL, List.of(TATWEEL, TATWEEL, TATWEEL, TATWEEL));
        IntStream.concat(IntStream.rangeClosed(0xFE80, 0xFEF4), IntStream.rangeClosed(0xFB50, 0xFBFF))
                .forEach(form -> {
                    String letter = Normalizer.normalize(Character.toString(form), Normalizer.Form.NFKC);
                    if (letter.length() == 1) {
                        forms.computeIfAbsent(letter.codePointAt(0), first -> new ArrayList<>())
                                .add(form);
                    }
                });
        for (int ligature = TextLines.FIRST_LAM_ALEF; ligature < 0xFEFC; ligature += 2) {
            forms.put(ligature, List.of(ligature, ligature + 1));
        }
        return forms;
    }
}
