package rollcast.printer;

import java.util.OptionalInt;
import rollcast.profile.Profile;
import rollcast.transport.Traits;

/**
 * Calculates how much a printer may be sent at once, and how long it needs to print it. A job goes out in stretches,
 * with a marker or a status query after each.
 */
public record Pacing(Profile profile, Traits traits, Proven proven) {
    /** Room for a command's header and its marker. */
    private static final int OVERHEAD_BYTES = 32;

    private static final int STREAMED_STRETCH_BYTES = 24 * 1024;
    private static final int MIN_WINDOW_BYTES = 192;
    private static final double MAX_STRETCH_MM = 32;
    private static final double MIN_STRETCH_MM = 3;
    private static final int LEAD_SECONDS = 4;
    private static final int MIN_LEAD_MM = 200;

    /** The speed assumed for a printer that cannot be asked, where too fast a guess could lose a receipt. */
    private static final double SLOW_MM_PER_S = 40;

    /** The speed assumed where too fast a guess would show a printer as stopped while it prints. */
    private static final double VERY_SLOW_MM_PER_S = 10;

    private static final long MAX_GUESSED_WAIT_NANOS = 30_000_000_000L;

    /**
     * The shortest page whose speed is measured. A shorter one shows the link's delay more than the printer's speed.
     */
    private static final double MIN_TIMED_MM = 25;

    private static final double SPEED_CHANGE_TO_NOTE = 1.5;

    /**
     * Whether data is streamed, relying on the link's flow control. A serial line is not: it stays full without
     * streaming, and its handshake may not be wired.
     */
    public boolean streams() {
        return traits.holdsBack() && traits.bytesPerSecond() == 0 && proven.windowBytes() == 0;
    }

    /** The send window: how many bytes may be in flight at once. */
    public int windowBytes() {
        return streams() ? Integer.MAX_VALUE : proven.windowBytes() > 0 ? proven.windowBytes() : safeWindowBytes();
    }

    /** The window that surely fits the printer's buffer. The rest is left for the queries of a long stop. */
    public int safeWindowBytes() {
        return profile.bufferBytes() * 3 / 4;
    }

    /** The window for a printer that has lost data with this one, unless that would be too small to work. */
    public OptionalInt narrowerWindowBytes() {
        int bytes = streams() ? safeWindowBytes() : windowBytes() / 2;
        return bytes >= MIN_WINDOW_BYTES ? OptionalInt.of(bytes) : OptionalInt.empty();
    }

    /**
     * The bytes between two markers: a quarter of the window, so that the line stays full while an answer is in flight.
     * On a slow line it is at most half a second of data, since only a lost marker shows a power cut.
     */
    public int stretchBytes() {
        int bytes = streams() ? STREAMED_STRETCH_BYTES : windowBytes() / 4;
        return traits.bytesPerSecond() > 0 ? Math.min(bytes, traits.bytesPerSecond() / 2) : bytes;
    }

    /**
     * The rows between two markers: at most one second of printing, since a slow line may be behind a network adapter.
     */
    public int stretchRows() {
        double mm = proven.speedMmPerS() > 0 ? Math.min(proven.speedMmPerS(), MAX_STRETCH_MM) : MAX_STRETCH_MM;
        return profile.rows(Math.max(MIN_STRETCH_MM, mm));
    }

    /** The rows between two markers that stop the motor: one second of printing, once the speed is known. */
    public int rowsBetweenStops() {
        return Math.max(stretchRows(), profile.rows(proven.speedMmPerS()));
    }

    /**
     * How far sending may run ahead of the paper, where that is known. The limit lets a cancel or a shutdown take
     * effect.
     */
    public int leadRows() {
        return profile.rows(Math.max(MIN_LEAD_MM, LEAD_SECONDS * profile.speedMmPerS()));
    }

    /** How much of a job of that size the printer can hold: a full buffer, and the band under its head. */
    public int heldRows(int jobBytes, int jobRows) {
        long buffered = (long) jobRows * profile.bufferBytes() / Math.max(1, jobBytes);
        return (int) Math.min(jobRows, buffered + profile.bandRows());
    }

    /** How long a working printer may need to print the {@link #heldRows}. Meanwhile it may take no byte. */
    public long heldBackNanos(int jobBytes, int jobRows) {
        int rows = heldRows(jobBytes, jobRows);
        return proven.speedMmPerS() > 0
                ? nanos(rows, proven.speedMmPerS() / 2.0)
                : Math.min(MAX_GUESSED_WAIT_NANOS, nanos(rows, VERY_SLOW_MM_PER_S));
    }

    /** The speed to store after that many rows took that long, if it is far from the stored one. */
    public OptionalInt speedAfter(int rows, long nanos) {
        int known = proven.speedMmPerS();
        int seen = (int) Math.max(1, Math.round(profile.mm(rows) * 1e9 / Math.max(nanos, leastNanos(rows))));
        return profile.mm(rows) >= MIN_TIMED_MM && Math.max(seen, known) > SPEED_CHANGE_TO_NOTE * Math.min(seen, known)
                ? OptionalInt.of(known == 0 ? seen : (known + seen) / 2)
                : OptionalInt.empty();
    }

    /** The time to send the bytes over a slow line; 0 on any other. */
    public long lineNanos(int bytes) {
        return traits.bytesPerSecond() > 0 ? bytes * 1_000_000_000L / traits.bytesPerSecond() : 0;
    }

    /** The time to print the rows at the model's top speed. */
    public long leastNanos(long rows) {
        return nanos(rows, profile.speedMmPerS());
    }

    /** The time to print the rows at this printer's measured speed, if that is below the top speed. */
    public long usualNanos(long rows) {
        return Math.max(leastNanos(rows), proven.speedMmPerS() > 0 ? nanos(rows, proven.speedMmPerS()) : 0);
    }

    /** The time to allow for the rows on a printer that cannot say when it has finished. */
    public long slowNanos(long rows) {
        return Math.max(usualNanos(rows) * 3 / 2, nanos(rows, SLOW_MM_PER_S));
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
