package rollcast.device;

import rollcast.status.Reply;

/**
 * Matches a printer's answers to the markers that it was sent, of which several may be pending. It has no clock and no
 * link: {@link MarkerTracker} decides when to send and how long to wait.
 *
 * <p>A probe is an extra marker behind a late one. A printer that is only slow or stopped answers all in the end. One
 * that has lost data answers a probe, but not all that came before it.
 */
sealed interface MarkerProtocol permits CountedMarkers, NumberedMarkers {
    enum Verdict {
        WAITING,
        ANSWERED,
        LOST,
        /** All is answered, but more answers may follow at once. */
        ANSWERED_IF_QUIET,
        /** A probe is answered. The answers that are missing must follow at once, or never will. */
        LOST_IF_QUIET
    }

    /** The bytes of the next marker. */
    byte[] marker();

    /** The same, for the first marker on a link or after a loss, where answers to older markers may come first. */
    byte[] firstMarker();

    /** Only probes and filler may follow a probe, until {@link #forget}. */
    byte[] probe();

    boolean isProbing();

    /** Says whether the reply could be an answer to a marker, although none is owed. */
    boolean acceptIsStray(Reply reply);

    /** How many markers the printer has not shown to have reached. */
    int pending();

    Verdict verdict();

    /** Drops the pending markers and probes, once the verdict is final. */
    void forget();
}
