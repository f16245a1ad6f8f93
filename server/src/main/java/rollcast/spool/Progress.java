package rollcast.spool;

/**
 * How far a job has got.
 *
 * @param pages with copies; 0 until printing starts
 * @param pagesPrinted those that a reprint leaves out
 * @param bookmark where in the next page a shutdown stopped; 0 for its start
 * @param inDoubt whether an unknown part of the next page may be on paper
 * @param attempts how often sending began since a page last came out whole
 * @param drawerOpened whether the pulse may have been sent
 */
public record Progress(
        int pages, int pagesPrinted, long bookmark, boolean inDoubt, int attempts, boolean drawerOpened) {
    Progress begun(int ofPages) {
        return new Progress(ofPages, pagesPrinted, 0, true, attempts + 1, drawerOpened);
    }

    Progress stoppedAt(int page, long where) {
        return new Progress(pages, page, where, false, 0, drawerOpened);
    }

    Progress withFreshAttempts() {
        return new Progress(pages, pagesPrinted, bookmark, inDoubt, 0, drawerOpened);
    }

    public Progress printed(int count) {
        return new Progress(pages, count, 0, inDoubt, 1, drawerOpened);
    }

    public Progress withDrawerOpened() {
        return new Progress(pages, pagesPrinted, bookmark, inDoubt, attempts, true);
    }
}
