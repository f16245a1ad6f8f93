package rollcast.spool;

/**
 * How far a job has got.
 *
 * @param extent empty until printing starts
 * @param pagesPrinted those that a reprint leaves out
 * @param bookmark where in the next page a shutdown stopped; 0 for its start
 * @param inDoubt whether an unknown part of the next page may be on paper
 * @param attempts how often sending began since a page last came out whole
 * @param drawerOpened whether the pulse may have been sent
 */
public record Progress(
        Extent extent, int pagesPrinted, long bookmark, boolean inDoubt, int attempts, boolean drawerOpened) {
    /**
     * What the job came to when it was rendered, copies included.
     *
     * @param layout the steps by which its pages were fitted
     * @param settings all that it was rendered with, as a query
     */
    public record Extent(int pages, int lengthMm, String layout, String settings) {}

    public int pages() {
        return extent.pages();
    }

    Progress begun(Extent of) {
        return new Progress(of, pagesPrinted, 0, true, attempts + 1, drawerOpened);
    }

    Progress stoppedAt(int page, long where) {
        return new Progress(extent, page, where, false, 0, drawerOpened);
    }

    Progress withFreshAttempts() {
        return new Progress(extent, pagesPrinted, bookmark, inDoubt, 0, drawerOpened);
    }

    public Progress printed(int count) {
        return new Progress(extent, count, 0, inDoubt, 1, drawerOpened);
    }

    public Progress withDrawerOpened() {
        return new Progress(extent, pagesPrinted, bookmark, inDoubt, attempts, true);
    }
}
