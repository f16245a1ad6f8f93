package rollcast.spool;

import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * How much of a job has been printed.
 *
 * @param extent empty until printing starts
 * @param pagesPrinted the number of pages that a reprint skips
 * @param bookmark where in the next page a shutdown stopped; 0 for its start
 * @param inDoubt whether an unknown part of the next page may be on paper
 * @param attempts how often sending began since a page last came out whole
 * @param drawerOpened whether the pulse may have been sent
 * @param unconfirmed whether some of what a restart skips was sent but not confirmed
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
     * The size of the rendered job, copies included.
     *
     * @param layout the steps by which its pages were fitted
     * @param settings all settings that it was rendered with, as a query string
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

    /**
     * The progress after a new rendering. If the pages were renumbered, it is unknown which are on paper, so all are in
     * doubt.
     */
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

    /** Whether any of the job may be on paper. */
    boolean hasBegun() {
        return inDoubt || pagesPrinted > 0 || bookmark != 0;
    }

    /** Marks the next page as in doubt, so that it is reprinted from its start. */
    Progress doubted() {
        return new Progress(extent, pagesPrinted, 0, true, attempts, drawerOpened, unconfirmed);
    }

    /** The progress for another printer, which starts at the first page. */
    Progress restarted() {
        return new Progress(extent, 0, 0, hasBegun(), 0, drawerOpened, false);
    }

    public Progress printed(int count) {
        return new Progress(extent, count, 0, inDoubt, 1, drawerOpened, unconfirmed);
    }

    public Progress withDrawerOpened() {
        return new Progress(extent, pagesPrinted, bookmark, inDoubt, attempts, true, unconfirmed);
    }
}
