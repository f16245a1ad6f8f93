package rollcast.device;

/** Counts what goes wrong on one link. Whoever must know what happened during a job or a check keeps a snapshot. */
@SuppressWarnings("EnumOrdinal") // The counts are never stored.
final class LinkEvents {
    enum Event {
        STOP,
        /** The answer to a query was overdue. */
        SILENCE,
        /** The answer to a query took so long that the printer may have been off meanwhile. */
        GAP,
        /** A query was never answered, although a later one was. */
        LOST_QUERY,
        LATE_MARKER,
        LOST_MARKER,
        /** An answer came that no marker asked for, or the marker in use was changed. */
        DOUBT,
        /** The printer went on without paper. */
        DRY_RUN
    }

    final class Snapshot {
        private final int[] before = counts.clone();

        int countSince(Event event) {
            return counts[event.ordinal()] - before[event.ordinal()];
        }

        boolean anySince(Event event) {
            return countSince(event) > 0;
        }

        boolean isUndisturbedSince() {
            return !anySince(Event.STOP) && !anySince(Event.SILENCE);
        }
    }

    private final int[] counts = new int[Event.values().length];

    void add(Event event, int count) {
        counts[event.ordinal()] += count;
    }

    void addIf(boolean happened, Event event) {
        add(event, happened ? 1 : 0);
    }

    Snapshot snapshot() {
        return new Snapshot();
    }
}
