package rollcast.layout.check;

import java.util.ArrayList;
import java.util.List;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;

/** One column of what may be a menu, as its lines from the top. */
record PriceList(List<TextRow> lines) {
    private static final int MIN_ITEMS = 3;

    static PriceList of(List<Phrase> phrases) {
        return new PriceList(new PageArea(phrases, List.of()).textRows());
    }

    /** Whether it has several items with a price each, and nothing else but lines of words. */
    boolean isPlain() {
        return lines.stream().filter(PriceList::isItem).count() >= MIN_ITEMS
                && lines.stream().allMatch(line -> isItem(line) || line.cells().size() == 1);
    }

    /**
     * Whether one of its titles is beside an item of the other list. A title has no price, and is nearer to the item
     * below than to the line above.
     */
    boolean hasTitleBeside(PriceList other) {
        List<TextRow> titles = new ArrayList<>();
        for (int at = 1; at + 1 < lines.size(); at++) {
            TextRow line = lines.get(at);
            if (line.cells().size() == 1
                    && isItem(lines.get(at + 1))
                    && line.box().gapDown(lines.get(at - 1).box()) > line.box().height()) {
                titles.add(line);
            }
        }
        return other.lines.stream()
                .filter(PriceList::isItem)
                .anyMatch(item -> titles.stream().anyMatch(title -> title.box().gapDown(item.box()) < 0));
    }

    private static boolean isItem(TextRow line) {
        List<List<Phrase>> cells = line.cells();
        return cells.size() == 2 && cells.get(1).get(0).isNumber();
    }
}
