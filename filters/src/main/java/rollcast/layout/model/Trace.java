package rollcast.layout.model;

import java.util.List;
import java.util.function.Supplier;
import rollcast.picture.Greymap;

/**
 * A listener for each stage of fitting a page, and each choice. Text and pictures are made only if it asks for them.
 */
public interface Trace {
    Trace NONE = new Trace() {};

    default void note(Supplier<String> line) {}

    /** A picture of the page at some stage. */
    default void stage(String name, Supplier<Greymap> picture) {}

    /** The parts that were found on a sheet. */
    default void segmented(Supplier<Greymap> sheet, PageArea page) {}

    /** A way to lay out a section was tried. The outcome is its cost, or the relation that it broke. */
    default void tried(PageArea section, String way, List<LayoutStrip> strips, Supplier<String> outcome) {}

    /** The page is printed as these strips. */
    default void planned(List<LayoutStrip> strips) {}

    /** An upright strip has been painted, as wide as the head. */
    default void painted(LayoutStrip strip, Greymap picture) {}
}
