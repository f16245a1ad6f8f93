package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import rollcast.emulator.Fault.Kind;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.escpos.Op;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.setting.CodePage;

/** ESC/POS. */
final class EscPosFirmware implements Firmware {
    private final Profile profile;
    private final CommandSplitter splitter;
    private final Roll roll;
    private final Controller controller;
    private final PictureMemory memory;
    private final CommandLog log;
    private final CodePage codePage;
    private final Fonts fonts;
    private Line line;
    private Characters text;
    private Pictures pictures;
    private Symbols symbols;
    private int codeDots;
    private boolean deselected;

    EscPosFirmware(
            Profile profile,
            InputStream in,
            Roll roll,
            Controller controller,
            PictureMemory memory,
            CommandLog log,
            CodePage codePage) {
        this.codePage = codePage;
        this.profile = profile;
        this.splitter = new CommandSplitter(in, profile.dots());
        this.roll = roll;
        this.controller = controller;
        this.memory = memory;
        this.log = log;
        fonts = new Fonts(log);
        initialise();
    }

    @Override
    public boolean step() throws IOException {
        Optional<Instruction> next = splitter.next();
        if (next.isPresent()) {
            execute(next.get());
            splitter.skipData();
        }
        return next.isPresent();
    }

    @Override
    public boolean isComposing() {
        return !line.isEmpty() || pictures.holdsBand();
    }

    /** Narrows barcodes to this width, instead of leaving them out. Call it before the first command. */
    void fitCodesTo(int dots) {
        codeDots = dots;
        initialise();
    }

    void finishLine() throws IOException {
        line.finish();
    }

    private void initialise() {
        line = new Line(profile, roll, log);
        text = new Characters(splitter, line, fonts, new Encoding(log, codePage, profile.codePageNumbers()));
        pictures = new Pictures(profile.dots(), splitter, line, memory, log);
        symbols = new Symbols(splitter, line, fonts, log, codeDots);
        memory.clear(PictureMemory.Bank.DOWNLOADED_IMAGE);
    }

    private void execute(Instruction command) throws IOException {
        log.command(command.name());
        if (command.op() == Op.SELECT_DEVICE) {
            // What follows is for a customer display behind the printer.
            deselected = command.argument(0) % 2 == 0;
        } else if (!isOffered(command.op())) {
            log.refuse(command.name());
        } else if (!deselected
                && !control(command)
                && !text.set(command)
                && !symbols.set(command)
                && !line.set(command)
                && !line.page(command)
                && !feed(command)
                && !text.draw(command)
                && !pictures.draw(command)
                && !symbols.draw(command)) {
            passOver(command);
        }
    }

    /** Returns whether the command is one that works the printer and puts nothing on paper. */
    private boolean control(Instruction command) throws IOException {
        switch (command.op()) {
            case RESET -> {
                controller.watch(0);
                roll.tearOff();
                initialise();
            }
            case STATUS -> controller.answerStatus(command.argument(0));
            case REPORTS -> controller.watch(command.argument(0));
            case PROCESS_ID -> answerProcessId(splitter.data(7));
            case PULSE -> log.drawerPulse();
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the command is one that moves or cuts the paper. */
    private boolean feed(Instruction command) throws IOException {
        switch (command.op()) {
            case FEED_UNITS -> line.feed(line.rows(command.argument(0)));
            case LINE_FEED -> line.feedLines(1);
            case FEED_LINES -> line.feedLines(command.argument(0));
            case FORM_FEED -> formFeed();
            case CUT, FULL_CUT, PARTIAL_CUT -> cut(command);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean isOffered(Op op) {
        return switch (op) {
            case REAL_TIME_STATUS -> controller.answersDleEot();
            case RECOVER -> profile.has(Feature.DLE_ENQ);
            case REPORTS -> profile.has(Feature.GS_A);
            case STATUS -> profile.has(Feature.GS_R);
            case PROCESS_ID -> profile.has(Feature.GS_H);
            case PULSE -> profile.has(Feature.DRAWER);
            default -> true;
        };
    }

    /** Function 48 gives back its four-byte id. Other functions get no answer. */
    private void answerProcessId(byte[] request) {
        if (request.length == 6 && request[0] == 48 && request[1] == 48) {
            controller.answer(new byte[] {0x37, 0x22, request[2], request[3], request[4], request[5], 0});
        }
    }

    private void passOver(Instruction command) {
        Op op = command.op();
        if (op == Op.UNKNOWN) {
            log.fault(Kind.UNKNOWN_COMMAND, command.name() + " is not a known command");
        } else if (op.subject() != Op.Subject.DEVICE && op != Op.USER_SETUP && op != Op.MAINTENANCE) {
            log.notDrawn(command.name());
        }
    }

    /** The virtual roll has no black marks, so the next one is taken to be where the last row clears the bar. */
    private void formFeed() throws IOException {
        line.feed(0);
        if (profile.cutter() == Profile.Cutter.FORM_FEED) {
            roll.feed(profile.bladeRows());
            roll.tearOff();
        }
    }

    private void cut(Instruction command) throws IOException {
        if (!roll.hasCutter()) {
            log.fault(Kind.UNKNOWN_COMMAND, command.name() + " is not known to a printer with no cutter");
            return;
        }
        line.finish();
        // The two-argument forms of GS V feed to the blade first.
        if (command.arguments().size() == 2) {
            roll.feed(profile.bladeRows() + line.rows(command.argument(1)));
        }
        if (roll.hasInkBeforeBlade()) {
            log.fault(Kind.CUT_THROUGH_INK, "The paper was cut before the last printed row had passed the blade");
        }
        roll.cut();
    }
}
