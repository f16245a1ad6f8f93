package rollcast.layout.model;

import rollcast.layout.Step;

/**
 * A length of the roll, and its content.
 *
 * @param area what it shows
 * @param block where its words stand; for a sideways strip, where they stood
 * @param left the blank to the left of the block, at the sheet's scale
 * @param scale from the sheet's dots to the paper's
 */
public record LayoutStrip(PageArea area, LayoutBlock block, int left, double scale, Step step) {
    public boolean isSideways() {
        return step == Step.SIDEWAYS;
    }

    /** Whether it is one row of a table, with each heading beside its value. */
    public boolean isRecord() {
        return !block.entries().isEmpty();
    }
}
