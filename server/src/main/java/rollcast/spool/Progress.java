package rollcast.spool;

import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * How far a job has got.
 *
 * @param extent empty until printing starts
 * @param pagesPrinted those that a reprint leaves out
 * @param bookmark where in the next page a shutdown stopped; 0 for its start
 * @param inDoubt whether an unknown part of the next page may be on paper
 * @param attempts how often sending began since a page last came out whole
 * @param drawerOpened whether the pulse may have been sent
 * @param unconfirmed whether some of what a restart leaves out was only sent
 */
public record Progress(
        Extent extent,
        int pagesPrinted,
        long bookmark,
        boolean inDoubt,
        int attempts,
        boolean drawerOpened,
        boolean unconfirmed) {
    /**
     * What the job came to when it was rendered, copies included.
     *
     * @param layout the steps by which its pages were fitted
     * @param settings all that it was rendered with, as a query
     */
    public record Extent(int pages, int lengthMm, String layout, String settings) {
        /** Whether a page's number means the same page in both. */
        boolean isNumberedLike(Extent other) {
            Settings these = Settings.fromQuery(settings);
            Settings those = Settings.fromQuery(other.settings);
            return pages == other.pages
                    && these.text(PrintSettings.PAGES).equals(those.text(PrintSettings.PAGES))
                    && these.text(PrintSettings.COPIES).equals(those.text(PrintSettings.COPIES));
        }
    }

    public int pages() {
        return extent.pages();
    }

    /** If the pages have been renumbered, it is unknown which are on paper, so all are in doubt. */
    Progress renderedAs(Extent now) {
        return pagesPrinted == 0 || extent.isNumberedLike(now)
                ? new Progress(now, pagesPrinted, bookmark, inDoubt, attempts, drawerOpened, unconfirmed)
                : new Progress(now, 0, 0, true, attempts, drawerOpened, unconfirmed);
    }

    Progress begun() {
        return new Progress(extent, pagesPrinted, 0, true, attempts + 1, drawerOpened, unconfirmed);
    }

    Progress stoppedAt(int page, long where, boolean confirmed) {
        return new Progress(extent, page, where, false, 0, drawerOpened, unconfirmed || !confirmed);
    }

    /** Whether any of it may be on paper. */
    boolean hasBegun() {
        return inDoubt || pagesPrinted > 0 || bookmark != 0;
    }

    /** The page is printed again from its start, as a reprint. */
    Progress doubted() {
        return new Progress(extent, pagesPrinted, 0, true, attempts, drawerOpened, unconfirmed);
    }

    /** Another printer has none of the pages. */
    Progress restarted() {
        return new Progress(extent, 0, 0, hasBegun(), 0, drawerOpened, false);
    }

    Progress withFreshAttempts() {
        return new Progress(extent, pagesPrinted, bookmark, inDoubt, 0, drawerOpened, unconfirmed);
    }

    public Progress printed(int count) {
        return new Progress(extent, count, 0, inDoubt, 1, drawerOpened, unconfirmed);
    }

    public Progress withDrawerOpened() {
        return new Progress(extent, pagesPrinted, bookmark, inDoubt, attempts, true, unconfirmed);
    }
}
