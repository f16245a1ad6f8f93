package rollcast.emulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;

/** All that comes of sending some bytes to a printer. */
public record Printed(List<Receipt> receipts, List<Fault> faults) {
    /** About 32 m. Three bytes can ask for a metre. */
    static final int MAX_ROWS = 1 << 18;

    /** Runs on the caller's thread. Paper that is left on the roll with ink on it is the last receipt. */
    public static Printed decode(Profile profile, byte[] bytes) {
        return decode(profile, bytes, CodePage.CP437);
    }

    /** Decodes the bytes for a printer that starts with another code page. */
    public static Printed decode(Profile profile, byte[] bytes, CodePage codePage) {
        List<Receipt> receipts = new ArrayList<>();
        CommandLog log = new CommandLog(fault -> {});
        ReceiveBuffer buffer = new ReceiveBuffer(bytes.length + 1);
        for (byte value : bytes) {
            buffer.offer(value);
        }
        buffer.close();
        Motor motor = new Motor(profile, buffer, event -> {});
        Roll roll = new Roll(profile, motor, receipts::add);
        Controller controller = new Controller(profile, buffer, log, reply -> {});
        Interpreter interpreter = new Interpreter(profile, buffer, roll, controller, log, codePage);
        try {
            while (interpreter.step()) {
                if (motor.rowsMoved() > MAX_ROWS) {
                    log.notDrawn("all after the first " + (int) (profile.mm(MAX_ROWS) / 1000) + " m");
                    roll.unload();
                    break;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Printed(List.copyOf(receipts), log.faults());
    }
}
