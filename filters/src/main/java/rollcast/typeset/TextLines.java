package rollcast.typeset;

import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Span;
import rollcast.receipt.Style;

/** Wraps the text of a column into lines, one at a time. */
final class TextLines {
    private static final int TAB_COLUMNS = 8;

    /** Arabic writes lam and a following alef as one letter. */
    private static final int LAM = 0x644;

    private static final String ALEFS = "\u0622\u0623\u0625\u0627";
    static final int FIRST_LAM_ALEF = 0xFEF5;

    /** @param cells in the order of reading */
    record TextLine(List<Cell> cells, boolean isRightToLeft) {
        int dots() {
            return cells.stream().mapToInt(Cell::dots).sum();
        }
    }

    private final Shaper shaper;
    private final Iterator<Span> spans;
    private final Wrap wrap;
    private final int widthDots;
    private final Deque<TextLine> ready = new ArrayDeque<>();
    private final List<Cell> cells = new ArrayList<>();
    private Span span = new Span("", Style.NORMAL);
    private int at;
    private int usedDots;
    private int previous;
    private boolean begun;
    private boolean ended;

    /** A space found no room, so the line must end where it stood. */
    private boolean spaceIsOwed;

    /** How much narrower the line's shaped words are than the columns that their sender counted for them. */
    private int driftDots;

    /** The paragraph's direction, once its first line is out. */
    private @Nullable Boolean rightToLeft;

    TextLines(Column column, Shaper shaper) {
        this.shaper = shaper;
        this.spans = column.spans().iterator();
        this.wrap = column.wrap();
        this.widthDots = column.area().widthDots();
    }

    /** There is always a first line. */
    Optional<TextLine> next() {
        if (begun && wrap == Wrap.NONE) {
            return Optional.empty();
        }
        while (ready.isEmpty() && !ended) {
            if (at < span.text().length()) {
                read();
            } else if (spans.hasNext()) {
                span = spans.next();
                at = 0;
            } else {
                ended = true;
                if (!cells.isEmpty() || !begun) {
                    endParagraph();
                }
            }
        }
        begun = true;
        return Optional.ofNullable(ready.poll());
    }

    private void read() {
        String run = Shaper.runAt(span.text(), at);
        List<Cell> words =
                run.isEmpty() || staysInColumns(run) ? List.of() : shaper.cells(run, span.style(), widthDots);
        String taken = run.isEmpty() ? Character.toString(span.text().codePointAt(at)) : run;
        at += taken.length();
        if (words.isEmpty()) {
            taken.codePoints().forEach(this::take);
        }
        for (Cell word : words) {
            add(word);
            long letters =
                    word.text().codePoints().filter(TextLines::takesColumn).count();
            driftDots += (int) letters * word.style().columnDots() - word.dots();
            previous = 0;
        }
    }

    private boolean staysInColumns(String run) {
        return wrap == Wrap.PLAIN
                && run.codePoints()
                        .filter(TextLines::takesColumn)
                        .allMatch(letter -> VisualOrder.hasForms(letter)
                                || UnicodeScript.of(letter) == UnicodeScript.HEBREW
                                || isForm(letter));
    }

    private static boolean isForm(int letter) {
        return letter >= 0xFB50 && letter <= 0xFEFC;
    }

    private static boolean takesColumn(int character) {
        return !Cell.isAccent(character) && !isUnseen(character);
    }

    /** An emoji's skin tone means nothing in outline, and a font would draw it as a patch. */
    private static boolean isUnseen(int character) {
        return Character.getType(character) == Character.FORMAT || (character >= 0x1F3FB && character <= 0x1F3FF);
    }

    private void take(int character) {
        int last = cells.size() - 1;
        if (character == '\n') {
            // ReceiptLine ends a line as soon as it is full, so a break there makes a blank one.
            if (wrap == Wrap.LETTERS && usedDots == widthDots) {
                endParagraph();
            }
            endParagraph();
        } else if (character == '\t') {
            tab();
        } else if (character < ' ' || character == 0x7F) {
            add('^');
            add(character ^ 0x40);
        } else if (Character.getType(character) == Character.CONTROL) {
            add(Glyphs.UNKNOWN);
        } else if (Cell.isAccent(character) && last >= 0) {
            cells.set(last, cells.get(last).withAccent(character));
        } else if (previous == LAM && ALEFS.indexOf(character) >= 0) {
            cells.set(last, cells.get(last).withBase(FIRST_LAM_ALEF + 2 * ALEFS.indexOf(character)));
        } else if (character == ' ' && previous == ' ' && driftDots != 0) {
            pad();
        } else if (!isUnseen(character)) {
            add(character);
        }
        previous = character;
    }

    private void tab() {
        int columnDots = span.style().columnDots();
        int tabDots = TAB_COLUMNS * columnDots;
        int gapDots = Math.min(widthDots - usedDots, tabDots - usedDots % tabDots);
        for (; gapDots > 0; gapDots -= columnDots) {
            add(Cell.of(' ', span.style()).withDots(Math.min(gapDots, columnDots)));
        }
        spaceIsOwed |= usedDots == widthDots && breaksAtWords();
        driftDots = 0;
    }

    /** A run of spaces takes up the drift, so that what follows it stands in the column that was meant. */
    private void pad() {
        int dots = span.style().columnDots() + driftDots;
        driftDots = Math.min(0, dots);
        if (dots > 0) {
            add(Cell.of(' ', span.style()).withDots(dots));
        }
    }

    private void add(int character) {
        add(Cell.of(character, span.style()));
    }

    /** A cell that is wider than the whole line is narrowed. */
    private void add(Cell wanted) {
        Cell cell = wanted.dots() > widthDots ? wanted.withDots(widthDots) : wanted;
        while (usedDots + cell.dots() > widthDots || spaceIsOwed) {
            if (cell.isSpace() && breaksAtWords()) {
                spaceIsOwed = true;
                return;
            }
            emit(breaksAtWords() && !spaceIsOwed ? lastBreak(cell) : cells.size());
        }
        cells.add(cell);
        usedDots += cell.dots();
    }

    private boolean breaksAtWords() {
        return wrap == Wrap.PLAIN || wrap == Wrap.WORDS;
    }

    /** After a space, beside a wide character or between shaped words; a word that fills the line breaks at the edge. */
    private int lastBreak(Cell next) {
        int indent = (int) cells.stream().takeWhile(Cell::isSpace).count();
        for (int end = cells.size(); end > indent; end--) {
            Cell before = cells.get(end - 1);
            Cell after = end == cells.size() ? next : cells.get(end);
            boolean wide = Cell.columns(before.base()) + Cell.columns(after.base()) > 2
                    && Character.isLetterOrDigit(after.base());
            if (before.isSpace() || wide || (before.isShaped() && after.isShaped())) {
                return end;
            }
        }
        return cells.size();
    }

    private void endParagraph() {
        emit(cells.size());
        rightToLeft = null;
    }

    private void emit(int count) {
        int end = count;
        while (breaksAtWords()
                && end > 0
                && Character.isSpaceChar(cells.get(end - 1).base())) {
            end--;
        }
        List<Cell> line = List.copyOf(cells.subList(0, end));
        if (rightToLeft == null) {
            String text = line.stream().map(Cell::text).collect(Collectors.joining());
            rightToLeft = !new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
        }
        ready.add(new TextLine(line, rightToLeft));
        cells.subList(0, count).clear();
        usedDots = cells.stream().mapToInt(Cell::dots).sum();
        driftDots = 0;
        spaceIsOwed = false;
    }
}
