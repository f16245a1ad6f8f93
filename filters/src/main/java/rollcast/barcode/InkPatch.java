package rollcast.barcode;

import java.util.List;
import rollcast.picture.Box;
import rollcast.picture.ConnectedComponents;
import rollcast.picture.Greymap;

/** Ink that hangs together, such as a letter, a bar or the larger part of a matrix code. */
record InkPatch(Box box, int pixels) {
    double fill() {
        return (double) pixels / box.width() / box.height();
    }

    InkPatch transposed() {
        return new InkPatch(transposed(box), pixels);
    }

    static Box transposed(Box box) {
        return new Box(box.top(), box.left(), box.height(), box.width());
    }

    /** The blobs darker than {@code tone} that are at least {@code length} pixels wide or high. */
    static List<InkPatch> all(Greymap sheet, int tone, int length) {
        ConnectedComponents components = new ConnectedComponents();
        ConnectedComponents.scan(sheet, tone, components::add);
        return components.atLeast(length).stream()
                .map(each -> new InkPatch(each.box(), each.pixels()))
                .toList();
    }
}
