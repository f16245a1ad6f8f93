package rollcast.emulator;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;

/** Runs the firmware that a profile names, and takes the paper off a printer that does not cut it. */
final class Interpreter {
    private final Supplier<Firmware> boot;
    private final Roll roll;
    private final CommandLog log;
    private Firmware firmware;

    Interpreter(Profile profile, InputStream in, Roll roll, Controller controller, CommandLog log, CodePage codePage) {
        PictureMemory memory = new PictureMemory();
        this.boot = () -> switch (profile.dialect()) {
            case ESCPOS -> new EscPosFirmware(profile, in, roll, controller, memory, log, codePage);
            case TSPL -> new TsplFirmware(profile, in, roll, log);
            case CPCL -> new CpclFirmware(profile, in, roll, log);
        };
        this.roll = roll;
        this.log = log;
        this.firmware = boot.get();
    }

    /** Carries out one whole command. Returns false, with the paper handed over, once the input has ended. */
    boolean step() throws IOException {
        try {
            if (firmware.step()) {
                return true;
            }
        } catch (EOFException e) {
            log.fault(Fault.Kind.ENDS_INSIDE_COMMAND, "The bytes end inside a command");
        }
        roll.tearOff();
        roll.unload();
        return false;
    }

    /** Forgets the command that it was in, and its modes. */
    void reset() {
        firmware = boot.get();
    }

    boolean canTearOff() {
        return roll.canTearOff() && !firmware.isComposing();
    }
}
