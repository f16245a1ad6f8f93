package rollcast.device;

import rollcast.status.Reply;

/**
 * Matches a printer's answers to the markers that it was sent, of which several may be pending. It has no clock and no
 * link: {@link MarkerTracker} decides when to send and how long to wait.
 *
 * <p>A probe is an extra marker sent after a late one. A printer that is only slow or stopped answers all markers in
 * the end. A printer that has lost data answers a probe, but not all the markers before it.
 */
sealed interface MarkerProtocol permits CountedMarkers, NumberedMarkers {
    enum Verdict {
        WAITING,
        ANSWERED,
        LOST,
        /** Everything is answered, unless more answers follow at once. */
        ANSWERED_IF_QUIET,
        /** A probe is answered. The missing answers are lost, unless they follow at once. */
        LOST_IF_QUIET
    }

    /** The bytes of the next marker. */
    byte[] marker();

    /** The bytes of the first marker on a link or after a loss, when answers to older markers may still arrive. */
    byte[] firstMarker();

    /** The bytes of the next probe. Only probes and filler may follow it, until {@link #forget}. */
    byte[] probe();

    boolean isProbing();

    /** Counts a reply. Returns true if it looks like a marker's answer although none is expected. */
    boolean acceptIsStray(Reply reply);

    /** The number of markers that the printer has not confirmed yet. */
    int pending();

    Verdict verdict();

    /** Drops the pending markers and probes, once the verdict is final. */
    void forget();
}
