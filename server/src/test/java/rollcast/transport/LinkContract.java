package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every link does. A subclass supplies the link, and plays the printer at its far end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class LinkContract {
    protected static final int BAND_BYTES = 72 * 128;

    protected abstract Link open() throws IOException;

    /** The printer takes this much, and goes on if it was held. */
    protected abstract byte[] take(int byteCount) throws Exception;

    /** Makes the printer speak, and returns what it said. */
    protected abstract byte[] speak(Link link) throws Exception;

    protected abstract void hangUp() throws Exception;

    /** The printer comes back after a hang-up. */
    protected void comeBack() throws Exception {}

    /** The printer takes nothing more, if it would do so unasked. */
    protected void hold() {}

    /** Waits until a write is under way, and returns what it had to take to see that. */
    protected byte[] awaitWriting() throws Exception {
        return take(1);
    }

    /** The data in a form that the printer accepts. */
    protected byte[] job(byte[] data) {
        return data;
    }

    /** More than all the buffers on the way can hold. */
    protected int floodBytes() {
        return 40 * BAND_BYTES;
    }

    @Test
    protected void carriesEveryByteValueToThePrinter() throws Exception {
        try (Link link = open()) {
            assertCarries(link);
        }
    }

    @Test
    protected void carriesWhatThePrinterSaysEvenAByteAtATime() throws Exception {
        try (Link link = open()) {
            byte[] said = speak(link);
            byte[] one = new byte[1];
            for (byte expected : said) {
                assertThat(link.read(one)).isOne();
                assertThat(one).containsExactly(expected);
            }
        }
    }

    @Test
    protected void aFullPrinterHoldsTheWriterAndLosesNothing() throws Exception {
        try (Link link = open()) {
            hold();
            byte[] data = pattern(floodBytes());
            Future<?> writer = writing(link, job(data));
            byte[] first = awaitWriting();
            assertThat(writer.isDone()).isFalse();
            byte[] rest = take(data.length - first.length);
            writer.get();
            assertThat(ByteBuffer.allocate(data.length).put(first).put(rest).array())
                    .isEqualTo(data);
        }
    }

    @Test
    protected void closingFreesTheReaderAndTheWriter() throws Exception {
        Link link = open();
        hold();
        Future<Integer> reader = reading(link);
        Future<?> writer = writing(link, job(pattern(floodBytes())));
        awaitWriting();
        link.close();
        assertThat(reader.get()).isEqualTo(-1);
        assertThatThrownBy(writer::get).hasCauseInstanceOf(IOException.class);
        link.close();
    }

    @Test
    protected void aClosedLinkStaysClosed() throws Exception {
        Link link = open();
        Future<Integer> reader = reading(link);
        link.close();
        assertThat(reader.get()).isEqualTo(-1);
        assertThat(link.read(new byte[1])).isEqualTo(-1);
        assertThatThrownBy(() -> link.write(new byte[1])).isInstanceOf(IOException.class);
    }

    @Test
    protected void aHangUpEndsTheLinkAndANewOneWorks() throws Exception {
        try (Link link = open()) {
            hold();
            Future<Integer> reader = reading(link);
            Future<?> writer = writing(link, job(pattern(floodBytes())));
            awaitWriting();
            hangUp();
            assertThat(reader.get()).isEqualTo(-1);
            assertThatThrownBy(writer::get).hasCauseInstanceOf(IOException.class);
        }
        comeBack();
        try (Link link = open()) {
            assertCarries(link);
        }
    }

    @Test
    protected void opensAgainAfterClosing() throws Exception {
        for (int round = 0; round < 2; round++) {
            try (Link link = open()) {
                Future<Integer> reader = reading(link);
                assertCarries(link);
                assertThat(reader.isDone()).isFalse();
            }
        }
    }

    protected final void assertCarries(Link link) throws Exception {
        byte[] data = pattern(BAND_BYTES);
        Future<?> writer = writing(link, job(data));
        assertThat(take(data.length)).isEqualTo(data);
        writer.get();
    }

    /** Every value, shifted on each round so that a repeated block shows. */
    public static byte[] pattern(int byteCount) {
        byte[] bytes = new byte[byteCount];
        for (int i = 0; i < byteCount; i++) {
            bytes[i] = (byte) (i + i / 256);
        }
        return bytes;
    }

    public static Future<Integer> reading(Link link) {
        return inBackground(() -> link.read(new byte[16]));
    }

    public static Future<?> writing(Link link, byte[] bytes) {
        return inBackground(() -> {
            link.write(bytes);
            return bytes.length;
        });
    }

    private static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
