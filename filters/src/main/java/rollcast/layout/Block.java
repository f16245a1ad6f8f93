package rollcast.layout;

import java.util.ArrayList;
import java.util.List;
import rollcast.document.Resampler;
import rollcast.layout.Mark.Figure;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Marks in their new places. It grows to hold whatever is put in it. */
final class Block {
    private record Placed(Mark mark, int x, int y) {}

    private final List<Placed> placed = new ArrayList<>();
    private int width;
    private int height;

    /** The marks as they lie. */
    static Block of(Group group) {
        Block block = new Block();
        for (Mark mark : group.marks()) {
            block.put(
                    mark,
                    mark.box().left() - group.box().left(),
                    mark.box().top() - group.box().top());
        }
        return block;
    }

    static Block of(Greymap picture) {
        Block block = new Block();
        block.put(Figure.of(picture), 0, 0);
        return block;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    void put(Mark mark, int x, int y) {
        placed.add(new Placed(mark, x, y));
        width = Math.max(width, x + mark.box().width());
        height = Math.max(height, y + mark.box().height());
    }

    void put(Block block, int x, int y) {
        block.placed.forEach(each -> put(each.mark(), x + each.x(), y + each.y()));
    }

    void rule(int x, int y, int columns, int rows) {
        put(new Mark.Rule(new Box(0, 0, columns, rows)), x, y);
    }

    /** Puts a block under all that is here. */
    void append(Block block, int x, int gapRows) {
        put(block, x, placed.isEmpty() ? 0 : Math.max(0, height + gapRows));
    }

    /** This block, or a smaller picture of it if it is wider than that. */
    Block within(int dots) {
        if (width <= dots) {
            return this;
        }
        int rows = Math.max(1, (int) Math.round((double) height * dots / width));
        return of(Resampler.scaled(paint(width), dots, rows));
    }

    Greymap paint(int dots) {
        Greymap picture = new Greymap(dots, Math.max(1, height));
        placed.forEach(each -> each.mark().paint(picture, each.x(), each.y()));
        return picture;
    }
}
