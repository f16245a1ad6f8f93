package rollcast.emulator;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;

/**
 * The part of a printer that never stops: it takes bytes in, acts on real-time commands, watches the sensors and sends
 * every answer. Its lock keeps the answers in order.
 */
final class Controller {
    /** The last eight bytes of {@code DLE DC4 8}. */
    private static final long END_OF_CLEAR = 0x08_01_03_14_01_06_02_08L;

    private final Profile profile;
    private final ReceiveBuffer buffer;
    private final CommandLog log;
    private final Consumer<byte[]> host;
    private final Sensors sensors = new Sensors();
    private volatile Runnable stopPaper = () -> {};
    private long lastBytes;
    private long bytesReceived;
    private int watchedBits;
    private boolean mute;
    private boolean ignoresAsb;
    private boolean working;

    Controller(Profile profile, ReceiveBuffer buffer, CommandLog log, Consumer<byte[]> host) {
        this.profile = profile;
        this.buffer = buffer;
        this.log = log;
        this.host = host;
    }

    synchronized void receive(byte[] bytes, int from, int to, long arrivedAt) {
        for (int i = from; i < to; i++) {
            bytesReceived++;
            if (profile.has(Feature.TSPL_STATUS)) {
                // A status request is no work, or a polled printer would always be printing.
                working = (working && !buffer.isDone()) || "\033!?".indexOf(bytes[i]) < 0;
            }
            if (!buffer.offer(bytes[i], arrivedAt)) {
                log.fault(Fault.Kind.OVERRUN, "Bytes came while the receive buffer was full, and were lost");
            }
            lastBytes = lastBytes << 8 | (bytes[i] & 0xFF);
            actAtOnce();
        }
    }

    synchronized void sense(Event event) {
        if (event == Event.POWER_CYCLE) {
            buffer.clear();
            watchedBits = 0;
            lastBytes = 0;
        }
        int before = sensors.frame();
        sensors.sense(event);
        changedFrom(before);
    }

    /** GS a. Turning reports on sends the first one. */
    synchronized void watch(int mask) {
        if (!buffer.isCleared()) {
            watchedBits = Sensors.watchedBits(mask);
            report(watchedBits);
        }
    }

    void drive(Motor motor) {
        stopPaper = motor::rest;
    }

    /** Answers GS r, but only once the paper stands still. */
    void answerStatus(int n) {
        stopPaper.run();
        synchronized (this) {
            answer((byte) sensors.queuedStatus(n));
        }
    }

    /** Answers a command from the buffer, unless the buffer has been cleared since. */
    synchronized void answer(byte... bytes) {
        if (!buffer.isCleared()) {
            send(bytes);
        }
    }

    synchronized boolean offline() {
        return sensors.offline();
    }

    synchronized long bytesReceived() {
        return bytesReceived;
    }

    synchronized void mute(boolean mute) {
        this.mute = mute;
    }

    synchronized void ignoreAsb(boolean ignore) {
        ignoresAsb = ignore;
    }

    boolean answersDleEot() {
        return profile.has(Feature.DLE_EOT) || profile.has(Feature.DLE_EOT_SERIAL);
    }

    /** Real-time commands act as they arrive, even inside another command. */
    private void actAtOnce() {
        if (lastBytes == END_OF_CLEAR && profile.has(Feature.CLEAR)) {
            log.command("DLE DC4");
            buffer.clear();
            send((byte) 0x37, (byte) 0x25, (byte) 0);
        }
        int n = (int) lastBytes & 0xFF;
        switch ((int) lastBytes & 0xFFFFFF) {
            case 0x100401, 0x100402, 0x100403, 0x100404 -> {
                if (answersDleEot()) {
                    log.command("DLE EOT");
                    send((byte) sensors.realTimeStatus(n, profile.has(Feature.NOT_TAKEN)));
                }
            }
            case 0x100501, 0x100502 -> {
                if (profile.has(Feature.DLE_ENQ)) {
                    log.command("DLE ENQ");
                    recover(n == 2);
                }
            }
            case 0x101401 -> {
                if (profile.has(Feature.DRAWER) && profile.dialect() == Profile.Dialect.ESCPOS) {
                    log.drawerPulse();
                }
            }
            case 0x1B213F -> {
                if (profile.has(Feature.TSPL_STATUS)) {
                    log.command("ESC ! ?");
                    send((byte) sensors.labelStatus(working));
                }
            }
            default -> {}
        }
    }

    private void recover(boolean discard) {
        int before = sensors.frame();
        if (sensors.clearJam() && discard) {
            buffer.clear();
        }
        changedFrom(before);
    }

    private void changedFrom(int frame) {
        buffer.hold(sensors.offline());
        report(frame ^ sensors.frame());
    }

    private void report(int changedBits) {
        if ((changedBits & watchedBits) != 0 && !ignoresAsb) {
            send(ByteBuffer.allocate(4).putInt(sensors.frame()).array());
        }
    }

    private void send(byte... bytes) {
        if (!mute) {
            host.accept(bytes);
        }
    }
}
