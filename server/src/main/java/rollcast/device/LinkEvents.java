package rollcast.device;

/** Counts the faults on one link. A job or a check takes a snapshot, and later asks what has happened since. */
@SuppressWarnings("EnumOrdinal") // The counts are never stored.
final class LinkEvents {
    enum LinkEvent {
        STOP,
        /** The answer to a query was overdue. */
        SILENCE,
        /** The answer to a query took so long that the printer may have been off meanwhile. */
        GAP,
        /** A query was never answered, although a later one was. */
        LOST_QUERY,
        LATE_MARKER,
        LOST_MARKER,
        /** An unexpected marker answer arrived, or the kind of marker in use was changed. */
        DOUBT,
        /** The printer kept running without paper. */
        DRY_RUN
    }

    final class Snapshot {
        private final int[] before = counts.clone();

        int countSince(LinkEvent event) {
            return counts[event.ordinal()] - before[event.ordinal()];
        }

        boolean anySince(LinkEvent event) {
            return countSince(event) > 0;
        }

        boolean isUndisturbedSince() {
            return !anySince(LinkEvent.STOP) && !anySince(LinkEvent.SILENCE);
        }
    }

    private final int[] counts = new int[LinkEvent.values().length];

    void add(LinkEvent event, int count) {
        counts[event.ordinal()] += count;
    }

    void addIf(boolean happened, LinkEvent event) {
        add(event, happened ? 1 : 0);
    }

    Snapshot snapshot() {
        return new Snapshot();
    }
}
