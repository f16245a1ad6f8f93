package rollcast.status;

import java.util.function.IntFunction;

/**
 * A command that a printer should answer only when it has worked through all that came before it.
 *
 * @param name as manuals write it; it is stored, so it never changes
 * @param request takes a number below {@link #NUMBERS}
 */
public record Marker(String name, IntFunction<byte[]> request) {
    public static final int NUMBERS = 1 << 20;
}
