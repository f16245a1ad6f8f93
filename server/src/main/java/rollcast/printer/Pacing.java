package rollcast.printer;

import rollcast.language.Language;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.transport.Traits;

/**
 * How much a printer may be sent at once, and how long it needs for it. A job goes out in stretches, of which two are
 * on their way: one arrives while the other prints.
 */
public record Pacing(Profile profile, Traits traits, Proven proven) {
    /** Room for a command's header and its marker. */
    private static final int OVERHEAD_BYTES = 32;

    private static final int WIDE_WINDOW_BYTES = 48 * 1024;
    private static final double LONGEST_STRETCH_MM = 32;
    private static final double SHORTEST_STRETCH_MM = 3;

    /** How many bytes may be on their way at once. */
    public int windowBytes() {
        return proven.windowBytes() > 0 ? proven.windowBytes() : isWide() ? WIDE_WINDOW_BYTES : narrowWindowBytes();
    }

    /** The rest of the buffer is left for the requests of a long stop. */
    public int narrowWindowBytes() {
        return profile.bufferBytes() * 3 / 4;
    }

    /**
     * Whether the printer may be sent more than its buffer holds. A full buffer loses bytes where nothing holds them
     * back, and on any link it keeps a status request from arriving, so the printer must have been seen to report.
     */
    public boolean isWide() {
        return traits.medium() == Traits.Medium.PLAIN_FILE
                || (traits.medium() != Traits.Medium.SERIAL
                        && proven.reports()
                        && proven.windowBytes() == 0
                        && Language.of(profile, Settings.NONE).status(false).reportsEveryStop());
    }

    /** A power cut shows only by the marker that it swallows, so on a slow line one comes every half second. */
    public int stretchBytes() {
        int half = windowBytes() / 2;
        return traits.bytesPerSecond() > 0 ? Math.min(half, traits.bytesPerSecond() / 2) : half;
    }

    /** A second's worth at most, for the same reason: a slow line may hide behind a network bridge. */
    public int stretchRows() {
        double mm = proven.speedMmPerS() > 0 ? Math.min(proven.speedMmPerS(), LONGEST_STRETCH_MM) : LONGEST_STRETCH_MM;
        return profile.rows(Math.max(SHORTEST_STRETCH_MM, mm));
    }

    /** At the model's top speed. */
    public long leastNanos(long rows) {
        return nanos(rows, profile.speedMmPerS());
    }

    /** At the speed that this printer has shown, if that is lower. */
    public long usualNanos(long rows) {
        return Math.max(leastNanos(rows), proven.speedMmPerS() > 0 ? nanos(rows, proven.speedMmPerS()) : 0);
    }

    public long nanos(long rows, double mmPerS) {
        return Math.round(profile.mm(rows) * 1e9 / mmPerS);
    }

    /** The profile, with pictures in commands that fit a stretch. */
    Profile banded() {
        int rowBytes = profile.dots() / 8;
        int bySpeed = proven.speedMmPerS() > 0 ? stretchRows() * rowBytes : Integer.MAX_VALUE;
        return profile.withBandsOf(Math.min(bySpeed, stretchBytes() - OVERHEAD_BYTES));
    }
}
