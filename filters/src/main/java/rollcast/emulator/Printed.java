package rollcast.emulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import rollcast.profile.Profile;

/** All that comes of sending some bytes to a printer. */
public record Printed(List<Receipt> receipts, List<Fault> faults) {
    /** Runs on the caller's thread. Paper that is left on the roll with ink on it is the last receipt. */
    public static Printed decode(Profile profile, byte[] bytes) {
        List<Receipt> receipts = new ArrayList<>();
        Logbook logbook = new Logbook(fault -> {});
        ReceiveBuffer buffer = new ReceiveBuffer(bytes.length + 1);
        for (byte value : bytes) {
            buffer.offer(value);
        }
        buffer.close();
        Roll roll = new Roll(profile, new Motor(profile, buffer, event -> {}), receipts::add);
        Controller controller = new Controller(profile, buffer, logbook, reply -> {});
        Interpreter interpreter = new Interpreter(profile, buffer, roll, controller, logbook);
        try {
            while (interpreter.step()) {}
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Printed(List.copyOf(receipts), logbook.faults());
    }
}
