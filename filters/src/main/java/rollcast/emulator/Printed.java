package rollcast.emulator;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rollcast.profile.Profile;

/** All that comes of sending some bytes to a printer. */
public record Printed(List<Receipt> receipts, List<Fault> faults) {
    /** Runs on the caller's thread. Paper that is left on the roll with ink on it is the last receipt. */
    public static Printed decode(Profile profile, byte[] bytes) {
        List<Receipt> receipts = new ArrayList<>();
        Set<Fault> faults = new LinkedHashSet<>();
        Interpreter interpreter = new Interpreter(
                profile, new ByteArrayInputStream(bytes), new Roll(profile, receipts::add), reply -> {}, faults::add);
        try {
            while (interpreter.step()) {}
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Printed(List.copyOf(receipts), List.copyOf(faults));
    }
}
