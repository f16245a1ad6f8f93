package rollcast.spool;

/**
 * How far a job has got.
 *
 * @param pages with copies; 0 until printing starts
 * @param pagesPrinted those that a reprint leaves out
 * @param attempts how often sending began; a job that begins again is in doubt
 * @param drawerOpened whether the pulse may have been sent
 */
public record Progress(int pages, int pagesPrinted, int attempts, boolean drawerOpened) {
    static final Progress NONE = new Progress(0, 0, 0, false);

    public Progress begun(int ofPages) {
        return new Progress(ofPages, pagesPrinted, attempts + 1, drawerOpened);
    }

    public Progress printed(int count) {
        return new Progress(pages, count, attempts, drawerOpened);
    }

    public Progress withDrawerOpened() {
        return new Progress(pages, pagesPrinted, attempts, true);
    }
}
