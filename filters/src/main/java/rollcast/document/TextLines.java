package rollcast.document;

import java.io.IOException;
import java.io.Reader;
import java.text.Bidi;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Wraps a stream of characters into lines, and holds no more than a line of it. */
final class TextLines {
    private static final int TAB_COLUMNS = 8;

    /** Arabic writes lam and a following alef as one letter. */
    private static final int LAM = 0x644;

    private static final String ALEFS = "\u0622\u0623\u0625\u0627";
    static final int FIRST_LAM_ALEF = 0xFEF5;

    /** @param cells in the order of reading */
    record Line(List<Cell> cells, boolean isRightToLeft, boolean endsPage) {}

    private final Reader in;
    private final int columns;
    private final Deque<Line> ready = new ArrayDeque<>();
    private final List<Cell> cells = new ArrayList<>();
    private int used;
    private int previous;
    private boolean ended;

    /** The paragraph's direction, once its first line is out. */
    private @Nullable Boolean rightToLeft;

    TextLines(Reader in, int columns) {
        this.in = in;
        this.columns = columns;
    }

    Optional<Line> next() throws IOException {
        while (ready.isEmpty() && !ended) {
            int character = in.read();
            // A decoder gives surrogates only in pairs.
            if (character >= 0 && Character.isHighSurrogate((char) character)) {
                character = Character.toCodePoint((char) character, (char) in.read());
            }
            take(character);
            previous = character;
        }
        return Optional.ofNullable(ready.poll());
    }

    private void take(int character) {
        switch (character) {
            case -1, '\f' -> {
                endParagraph(true);
                ended = character < 0;
            }
            case '\n' -> {
                if (previous != '\r') {
                    endParagraph(false);
                }
            }
            case '\r', 0x85, 0x2028, 0x2029 -> endParagraph(false);
            case '\t' -> {
                do {
                    add(Cell.SPACE);
                } while (used % TAB_COLUMNS != 0 && used < columns);
            }
            default -> show(character);
        }
    }

    private void show(int character) {
        int type = Character.getType(character);
        boolean accent = type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK;
        if (character < ' ' || character == 0x7F) {
            add(Cell.of('^'));
            add(Cell.of(character ^ 0x40));
        } else if (type == Character.CONTROL) {
            add(Cell.of(Cell.UNKNOWN));
        } else if (accent && !cells.isEmpty()) {
            cells.add(cells.remove(cells.size() - 1).withAccent(character));
        } else if (previous == LAM && ALEFS.indexOf(character) >= 0) {
            cells.add(cells.remove(cells.size() - 1).withBase(FIRST_LAM_ALEF + 2 * ALEFS.indexOf(character)));
        } else if (type != Character.FORMAT) {
            add(Cell.of(character));
        }
    }

    private void add(Cell cell) {
        if (used + cell.columns() > columns) {
            if (cell.equals(Cell.SPACE)) {
                return;
            }
            emit(lastBreak(cell), false);
        }
        cells.add(cell);
        used += cell.columns();
    }

    /** After a space or beside a wide character; a word that fills the line breaks at the edge. */
    private int lastBreak(Cell next) {
        int indent = (int) cells.stream().takeWhile(Cell.SPACE::equals).count();
        for (int at = cells.size(); at > indent; at--) {
            Cell before = cells.get(at - 1);
            Cell after = at == cells.size() ? next : cells.get(at);
            boolean wide = before.columns() + after.columns() > 2 && Character.isLetterOrDigit(after.base());
            if (before.equals(Cell.SPACE) || wide) {
                return at;
            }
        }
        return cells.size();
    }

    private void endParagraph(boolean endsPage) {
        emit(cells.size(), endsPage);
        rightToLeft = null;
    }

    private void emit(int count, boolean endsPage) {
        int end = count;
        while (end > 0 && Character.isSpaceChar(cells.get(end - 1).base())) {
            end--;
        }
        List<Cell> line = List.copyOf(cells.subList(0, end));
        if (rightToLeft == null) {
            String text = line.stream().map(Cell::text).collect(Collectors.joining());
            rightToLeft = !new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
        }
        ready.add(new Line(line, rightToLeft, endsPage));
        cells.subList(0, count).clear();
        used = cells.stream().mapToInt(Cell::columns).sum();
    }
}
