package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.SECOND;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.status.Condition;
import rollcast.transport.Port;

/** An ESC/POS printer and its cable on a virtual clock. It shares no code with the product's own virtual printer. */
final class SimulatedPrinter {
    static final int CODE_PAGE = 17;
    static final long NEVER = Long.MAX_VALUE;

    private static final int CHUNK_BYTES = 64;
    private static final int LINE_ROWS = 30;

    /** What the server's system takes from a writer before it holds it back. */
    private static final int SOCKET_BYTES = 32 * 1024;

    /** A row that is later than this finds the motor at rest. */
    private static final long COAST_NANOS = 2 * MILLI;

    private static final class Chunk {
        final byte[] bytes;
        final int end;
        final boolean realTime;
        final boolean startsWrite;
        final long sentAt;
        int start;

        Chunk(byte[] bytes, int start, int end, boolean realTime, long sentAt) {
            this.bytes = bytes;
            this.start = start;
            this.end = end;
            this.realTime = realTime;
            this.startsWrite = start == 0;
            this.sentAt = sentAt;
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Said(long at, byte[] bytes) {}

    final Profile profile;
    final Cable cable;
    final Set<Quirk> quirks;
    final Tape tape;
    final Map<Integer, Integer> pulsesByJob = new HashMap<>();
    final TreeMap<Long, Runnable> atRow = new TreeMap<>();
    double mmPerS;
    int bufferBytes;
    boolean empty;
    boolean open;
    boolean jammed;
    boolean off;
    long rowsMoved;
    int bytesLost;
    int bytesReceived;
    int commandsUnknown;
    long answerNanos = 2 * MILLI;

    /** Between two rows of one picture, in a job that no fault has interrupted. */
    int stopsInInk;

    /** A killed server's system goes on sending what it has taken. */
    boolean serverIsKilled;

    private final LongSupplier clock;
    private final Deque<Chunk> wire = new ArrayDeque<>();
    private final Deque<Said> replies = new ArrayDeque<>();
    private final byte[] buffer = new byte[1 << 17];
    private final byte[] row = new byte[256];
    private int wireBytes;
    private boolean mayStand = true;
    private boolean wasAsked;
    private int head;
    private int count;
    private int lastThree;
    private int unsentAnswers;
    private long wireFreeAt;
    private long headFreeAt;
    private Runnable onceMoved;
    private int rowBytes;
    private int rowFill;
    private int rowsLeft;
    private int codePage;
    private int reportMask;
    private Connection connection;

    SimulatedPrinter(Profile profile, Cable cable, Set<Quirk> quirks, LongSupplier clock) {
        this.profile = profile;
        this.cable = cable;
        this.quirks = quirks;
        this.clock = clock;
        tape = new Tape(profile.dots(), profile.bladeRows());
        mmPerS = profile.speedMmPerS();
        bufferBytes = profile.bufferBytes();
    }

    Port connect(Runnable wake) throws IOException {
        if (off && cable == Cable.NETWORK) {
            throw new IOException("Nothing answers");
        }
        serverIsKilled = false;
        mayStand = true;
        connection = new Connection(wake);
        return connection;
    }

    /** What was still in the network is lost, and what the printer holds is kept. */
    void hangUp() {
        if (connection != null && !cable.isSerial()) {
            dropWire();
            connection.broken = true;
            connection.wake.run();
            connection = null;
        }
    }

    void power(boolean on) {
        if (off != on) {
            return;
        }
        off = !on;
        replies.clear();
        if (has(Quirk.NOISY_POWER) && cable != Cable.NETWORK) {
            replies.add(new Said(now() + 20 * MILLI, new byte[1]));
        }
        if (off) {
            forget();
            reportMask = 0;
            jammed = false;
            unsentAnswers = 0;
            if (cable == Cable.NETWORK) {
                hangUp();
            }
        }
    }

    /** Call after a change of paper, cover or cutter. */
    void sense() {
        mayStand |= isStopped();
        if (!off && reportMask != 0 && !has(Quirk.NEVER_TELLS)) {
            say(0x10 | bit(saysOffline(), 0x08) | bit(open, 0x20), bit(jammed, 0x08), bit(empty, 0x0C), 0);
        }
        for (; unsentAnswers > 0 && !open; unsentAnswers--) {
            say(0x12);
        }
    }

    boolean isStopped() {
        return (empty && !has(Quirk.GOES_ON_EMPTY)) || open || jammed;
    }

    /** Whether it has taken dots for the header of a picture that no filler would complete. */
    boolean isInEndlessPicture() {
        return (long) rowsLeft * rowBytes > 1 << 16;
    }

    boolean isIdle() {
        return wire.isEmpty() && count == 0 && onceMoved == null;
    }

    long nextEventAt() {
        long next = replies.isEmpty() ? NEVER : replies.getFirst().at();
        if (onceMoved != null && !isStopped()) {
            next = Math.min(next, headFreeAt);
        }
        Chunk chunk = nextChunk();
        return chunk == null ? next : Math.min(next, arrival(chunk));
    }

    /** Does all that is due. */
    void run() {
        boolean moved = true;
        while (moved) {
            moved = receive();
            // A burst comes faster than any printer reads, so it overruns one that does not hold it back.
            while (has(Quirk.DROPS_OVERFLOW) && receive()) {}
            moved |= work();
        }
        while (!replies.isEmpty() && replies.getFirst().at() <= now()) {
            byte[] bytes = replies.remove().bytes();
            trace("says", bytes);
            if (connection != null) {
                connection.heard.writeBytes(bytes);
                connection.wake.run();
            }
        }
    }

    long answerDelayNanos() {
        return has(Quirk.SLOW_ANSWERS) ? 1500 * MILLI : has(Quirk.MERGES_NUMBERS) ? 200 * MILLI : answerNanos;
    }

    private void trace(String verb, byte[] bytes) {
        if (Shop.LOGS) {
            String state =
                    (off ? " off" : "") + (empty ? " empty" : "") + (open ? " open" : "") + (jammed ? " jammed" : "");
            System.out.printf(
                    "%d ms, %s %s%s %s %s (%d)%n",
                    now() / MILLI,
                    profile.id(),
                    cable,
                    state,
                    verb,
                    HexFormat.of().formatHex(bytes, 0, Math.min(16, bytes.length)),
                    bytes.length);
        }
    }

    private boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    private long now() {
        return clock.getAsLong();
    }

    private Chunk nextChunk() {
        Chunk first = wire.peekFirst();
        boolean isFull = count >= bufferBytes && cable.holdsBack && !has(Quirk.DROPS_OVERFLOW);
        if (first == null || cable != Cable.HANDSHAKE) {
            return isFull ? null : first;
        }
        if (!isFull && (off || !isStopped())) {
            return first;
        }
        return first.startsWrite
                ? wire.stream().filter(chunk -> chunk.realTime).findFirst().orElse(null)
                : null;
    }

    private long arrival(Chunk chunk) {
        long start = Math.max(wireFreeAt, chunk.sentAt);
        return cable.bytesPerSecond == 0 ? start : start + (chunk.end - chunk.start) * SECOND / cable.bytesPerSecond;
    }

    private boolean receive() {
        Chunk chunk = nextChunk();
        if (chunk == null || arrival(chunk) > now()) {
            return false;
        }
        boolean waits = cable.holdsBack && !has(Quirk.DROPS_OVERFLOW) && !(chunk.realTime && cable == Cable.HANDSHAKE);
        int queuedBefore = queuedBytes();
        while (chunk.start < chunk.end && !(waits && count >= bufferBytes)) {
            take(chunk.bytes[chunk.start++]);
            wireBytes--;
        }
        wireFreeAt = now();
        if (chunk.start == chunk.end) {
            wire.remove(chunk);
        }
        boolean endsWrite = chunk.start == chunk.bytes.length || queuedBytes() == 0;
        if (connection != null && queuedBefore > 0 && endsWrite) {
            connection.wake.run();
        }
        return true;
    }

    private int queuedBytes() {
        return Math.max(0, wireBytes - (cable.isSerial() ? 0 : SOCKET_BYTES));
    }

    private void dropWire() {
        wire.clear();
        wireBytes = 0;
    }

    private void take(byte value) {
        if (off) {
            return;
        }
        bytesReceived++;
        lastThree = (lastThree << 8 | (value & 0xFF)) & 0xFFFFFF;
        if (count < bufferBytes) {
            buffer[(head + count++) % buffer.length] = value;
        } else {
            bytesLost++;
        }
        if ((lastThree & 0xFFFF) == 0x1B40 && has(Quirk.RESET_WIPES)) {
            forget();
            reportMask = 0;
        } else if (lastThree == 0x1D7201 && has(Quirk.EARLY_MARKER)) {
            say(0);
        } else if (lastThree >> 8 == 0x1004) {
            answerQuery(value);
        } else if (lastThree == 0x100501 && jammed) {
            jammed = false;
            sense();
        } else if (lastThree == 0x101401) {
            pulsesByJob.merge(0, 1, Integer::sum);
        }
    }

    private void answerQuery(int n) {
        if (has(Quirk.NO_QUERIES)
                || (has(Quirk.TWO_QUERIES) && (n == 2 || n == 3))
                || (has(Quirk.DEAF_WHILE_PRINTING) && onceMoved != null && !isStopped())) {
            return;
        }
        if (has(Quirk.SILENT_WHILE_OPEN) && open) {
            unsentAnswers++;
        } else if (has(Quirk.OWN_STATUS_BYTE)) {
            say(n == 1 ? new int[] {0x60} : new int[0]);
        } else if (has(Quirk.NEVER_TELLS)) {
            say(0x12);
        } else if (has(Quirk.SAME_ANSWER)) {
            say(0x16 | bit(saysOffline(), 0x08));
        } else if (n >= 1 && n <= 4) {
            int[] bits = {
                bit(saysOffline(), 0x08),
                bit(open, 0x04) | bit(empty, 0x20) | bit(jammed, 0x40),
                bit(jammed, 0x08) | bit(has(Quirk.ALWAYS_HOT), 0x40),
                bit(empty, 0x6C)
            };
            say(0x12 | bits[n - 1]);
        }
    }

    private boolean saysOffline() {
        return isStopped() || has(Quirk.ALWAYS_OFFLINE);
    }

    private void forget() {
        count = 0;
        onceMoved = null;
        rowsLeft = 0;
        rowFill = 0;
        codePage = 0;
    }

    /** Says whether anything was done. */
    private boolean work() {
        if (off || isStopped()) {
            return false;
        }
        if (onceMoved != null) {
            if (headFreeAt > now()) {
                return false;
            }
            Runnable done = onceMoved;
            onceMoved = null;
            done.run();
            while (!atRow.isEmpty() && atRow.firstKey() <= rowsMoved) {
                atRow.pollFirstEntry().getValue().run();
            }
            return true;
        }
        int before = count;
        while (count > 0 && onceMoved == null && (rowsLeft > 0 ? takeDots() : execute())) {}
        return count < before;
    }

    private boolean takeDots() {
        row[Math.min(rowFill++, row.length - 1)] = (byte) peek(0);
        skip(1);
        if (rowFill == rowBytes) {
            rowsLeft--;
            boolean stood = wasAsked || now() > headFreeAt + COAST_NANOS;
            mayStand &= !Tape.beginsJob(row);
            if (stood && !mayStand && Tape.continuesPage(row) && cable == Cable.NETWORK) {
                stopsInInk++;
                trace("stopped before", row);
            }
            wasAsked = false;
            move(1, true);
        }
        return true;
    }

    /** Says whether the buffer began with a whole command. */
    private boolean execute() {
        int first = peek(0);
        if (first != 0x10 && first != 0x12 && first != 0x1B && first != 0x1D) {
            skip(1);
            if (first == '\n') {
                row[0] = codePage == CODE_PAGE ? row[0] : (byte) '?';
                move(LINE_ROWS, true);
            } else if (first >= 0x20 && rowFill < row.length) {
                row[rowFill++] = (byte) first;
            }
            return true;
        }
        int name = first << 8 | peek(1);
        int length = switch (name) {
            case 0x1004, 0x1005, 0x1B4A, 0x1B74, 0x1D61, 0x1D72 -> 3;
            case 0x1256, 0x1D56 -> 4;
            case 0x1014, 0x1B37, 0x1B70 -> 5;
            case 0x1D76 -> 8;
            case 0x1D28 -> 11;
            default -> 2;
        };
        if (count < length) {
            return false;
        }
        carryOut(name);
        skip(length);
        return true;
    }

    private void carryOut(int name) {
        switch (name) {
            case 0x1B40 -> {
                rowFill = 0;
                codePage = 0;
                reportMask = 0;
            }
            case 0x1B74 -> codePage = peek(2);
            case 0x1B4A -> move(peek(2) / Math.max(1, profile.feedUnitsPerRow()), true);
            case 0x1B70 -> pulsesByJob.merge((peek(3) & 0x3F) << 6 | (peek(4) & 0x3F), 1, Integer::sum);
            case 0x1D76 -> beginPicture(peek(4) | peek(5) << 8, peek(6) | peek(7) << 8);
            case 0x1256 -> beginPicture(profile.dots() / 8, peek(2) | peek(3) << 8);
            case 0x1D56 -> {
                tape.tear();
                move(profile.bladeRows(), false);
            }
            case 0x1D61 -> {
                commandsUnknown += has(Quirk.NO_REPORTS) ? 1 : 0;
                reportMask = has(Quirk.NO_REPORTS) || !profile.has(Feature.GS_A) ? 0 : peek(2);
                if (reportMask != 0 && has(Quirk.NEVER_TELLS)) {
                    reportMask = 0;
                }
                sense();
            }
            case 0x1D72 -> {
                wasAsked = !has(Quirk.NO_COUNTED_MARKER);
                commandsUnknown += has(Quirk.NO_COUNTED_MARKER) ? 1 : 0;
                if (!has(Quirk.NO_COUNTED_MARKER) && !has(Quirk.EARLY_MARKER)) {
                    say(bit(empty, 0x0C));
                }
            }
            case 0x1D28 -> {
                commandsUnknown += has(Quirk.NO_NUMBERED_MARKER) ? 1 : 0;
                if (!has(Quirk.NO_NUMBERED_MARKER)) {
                    replies.removeIf(reported -> has(Quirk.MERGES_NUMBERS) && reported.bytes()[0] == 0x37);
                    say(0x37, 0x22, peek(7), peek(8), peek(9), peek(10), 0);
                }
            }
            default -> {}
        }
    }

    private void beginPicture(int bytesInRow, int rows) {
        rowBytes = bytesInRow;
        rowsLeft = bytesInRow == 0 ? 0 : rows;
        rowFill = 0;
    }

    private void move(int rows, boolean prints) {
        int length = prints ? Math.min(rowFill, row.length) : 0;
        rowFill = 0;
        headFreeAt = now() + Math.round(profile.mm(rows) * SECOND / mmPerS);
        onceMoved = () -> {
            rowsMoved += rows;
            if (empty && length > 0) {
                tape.tear();
            } else {
                tape.print(row, length, rows, now());
            }
        };
    }

    private int peek(int offset) {
        return buffer[(head + offset) % buffer.length] & 0xFF;
    }

    private void skip(int bytes) {
        head = (head + bytes) % buffer.length;
        count -= bytes;
    }

    void say(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        if (bytes.length > 0) {
            long nanos = answerDelayNanos();
            replies.add(new Said(now() + nanos, bytes));
        }
    }

    private static int bit(boolean set, int bits) {
        return set ? bits : 0;
    }

    private final class Connection implements Port {
        final Runnable wake;
        final ByteArrayOutputStream heard = new ByteArrayOutputStream();
        boolean broken;
        boolean isDrained;

        Connection(Runnable wake) {
            this.wake = wake;
        }

        @Override
        public void write(byte[] bytes) {
            add(bytes, false);
        }

        @Override
        public void writeRealTime(byte[] bytes) {
            add(bytes, true);
        }

        private void add(byte[] bytes, boolean realTime) {
            trace("gets", bytes);
            int step = cable.bytesPerSecond == 0 ? 8 * CHUNK_BYTES : CHUNK_BYTES;
            for (int from = 0; from < bytes.length && !broken; from += step) {
                wire.add(new Chunk(bytes, from, Math.min(bytes.length, from + step), realTime, now() + MILLI));
            }
            wireBytes += broken ? 0 : bytes.length;
        }

        @Override
        public int queuedBytes() {
            return SimulatedPrinter.this.queuedBytes();
        }

        @Override
        public int unacknowledgedBytes() {
            return cable.isSerial() ? 0 : wireBytes;
        }

        @Override
        public byte[] read() throws IOException {
            if (broken && heard.size() == 0) {
                throw new IOException("The link was lost");
            }
            byte[] bytes = heard.toByteArray();
            heard.reset();
            return bytes;
        }

        @Override
        public Set<Condition> conditions() {
            return Set.of();
        }

        @Override
        public void drain() {
            isDrained = true;
        }

        @Override
        public void close() {
            if (equals(connection)) {
                connection = null;
                if (cable.isSerial() || !(isDrained || serverIsKilled)) {
                    dropWire();
                }
            }
        }
    }
}
