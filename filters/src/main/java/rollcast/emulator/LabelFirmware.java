package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import rollcast.emulator.Fault.Kind;
import rollcast.profile.Profile;

/** What TSPL and CPCL share: lines of text compose a form, which is then printed whole. */
abstract class LabelFirmware implements Firmware {
    final Profile profile;
    final Fields fields;
    final Roll roll;
    final CommandLog log;
    final Canvas form;
    private boolean composing;

    LabelFirmware(Profile profile, InputStream in, Roll roll, CommandLog log) {
        this.profile = profile;
        this.fields = new Fields(in);
        this.roll = roll;
        this.log = log;
        this.form = new Canvas(profile, log);
    }

    /** Reads the rest of a command, and carries it out. */
    abstract void execute(String name) throws IOException;

    @Override
    public final boolean step() throws IOException {
        Optional<String> name = fields.name();
        if (name.isPresent() && !name.get().isEmpty()) {
            log.command(name.get());
            try {
                execute(name.get());
            } catch (Fields.Unreadable e) {
                log.fault(Kind.UNKNOWN_COMMAND, name.get() + " has arguments that this printer cannot read");
                fields.endLine();
            }
        }
        return name.isPresent();
    }

    @Override
    public final boolean isComposing() {
        return composing;
    }

    final void beginForm() {
        form.clear();
        composing = true;
    }

    /** Each label is a receipt. Forms on continuous paper join up. */
    final void print(int rows, long copies, boolean isLabel) throws IOException {
        if (form.height() > rows) {
            log.fault(Kind.INK_PAST_FORM, "A picture reaches below the end of its form");
        }
        for (long copy = 0; copy < copies && rows > 0; copy++) {
            form.print(roll, rows);
            if (isLabel) {
                roll.peel(rows);
            }
        }
        composing = false;
    }

    final void refuse(String name) throws IOException {
        log.refuse(name);
        fields.endLine();
    }
}
