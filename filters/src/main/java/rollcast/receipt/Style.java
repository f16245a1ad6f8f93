package rollcast.receipt;

import java.util.EnumSet;
import java.util.Set;

/**
 * How text looks.
 *
 * @param columnDots the width of a letter; an East Asian one takes twice as much
 * @param emDots the height of a letter's cell
 */
public record Style(int columnDots, double emDots, Set<Emphasis> emphases) {
    /** The 12 by 24 dots of a receipt printer's own font, which tills count their columns by. */
    public static final Style NORMAL = new Style(12, 24, Set.of());

    public enum Emphasis {
        BOLD,
        ITALIC,
        UNDERLINE,
        STRIKE,
        REVERSE
    }

    public boolean has(Emphasis emphasis) {
        return emphases.contains(emphasis);
    }

    public Style with(Emphasis emphasis, boolean on) {
        Set<Emphasis> changed = EnumSet.of(emphasis);
        changed.addAll(emphases);
        if (!on) {
            changed.remove(emphasis);
        }
        return new Style(columnDots, emDots, Set.copyOf(changed));
    }

    /** A column stays a whole number of dots, so that every letter is drawn alike. */
    public Style scaled(double across, double along) {
        return new Style((int) (float) (columnDots * across), emDots * along, emphases);
    }
}
