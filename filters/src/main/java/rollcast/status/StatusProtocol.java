package rollcast.status;

import java.util.List;
import java.util.Optional;

/** The means by which one model may be asked how it is and how far it has got. A printer may lack any of them. */
public interface StatusProtocol {
    /** In the order in which they are asked. */
    default List<Query> queries() {
        return List.of();
    }

    /** The marker whose answers can only be counted. */
    default Optional<Marker> countedMarker() {
        return Optional.empty();
    }

    /** The marker whose answer repeats its number. Of several such answers, a printer may send only the newest. */
    default Optional<Marker> numberedMarker() {
        return Optional.empty();
    }

    /** Makes the printer report now and at each change, until it is reset. */
    default Optional<byte[]> reportsOn() {
        return Optional.empty();
    }

    /** Whether reports cover the cover and the offline state too, and not only errors and paper. */
    default boolean reportsEveryStop() {
        return false;
    }

    /** A real-time command that makes the printer go on after a jam. */
    default Optional<byte[]> recovery() {
        return Optional.empty();
    }

    /** A real-time command that makes the printer drop all that it holds. */
    default Optional<byte[]> clear() {
        return Optional.empty();
    }

    /** Whether the paper may stand still before this command, with no line across ink. */
    default boolean beginsWithBlankRow(byte[] command) {
        return false;
    }

    /** A reader for one link. */
    ReplyReader reader();

    default boolean hasMeans() {
        return !queries().isEmpty()
                || countedMarker().isPresent()
                || numberedMarker().isPresent();
    }
}
