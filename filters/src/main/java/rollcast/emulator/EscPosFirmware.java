package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import rollcast.emulator.Fault.Kind;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.setting.CodePage;

/** ESC/POS. */
final class EscPosFirmware implements Firmware {
    /** These are answered on arrival, or leave no mark on paper. */
    private static final Set<String> TRACELESS = Set.of(
            "DLE EOT", "DLE ENQ", "DLE DC4", "NUL", "CR", "BEL", "CAN", "DC2 #", "ESC 7", "ESC 8", "ESC B", "ESC U",
            "ESC c", "ESC u", "ESC v", "ESC ( A", "GS ( D", "GS ( E", "GS ( K", "GS :", "GS I", "GS b", "GS g", "GS j",
            "GS z");

    /** Modes of page mode alone. */
    private static final Set<String> OF_PAGES = Set.of("ESC T", "ESC W", "GS $", "GS \\", "ESC FF");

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
    private boolean pageMode;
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

    private void initialise() {
        line = new Line(profile, roll, log);
        text = new Characters(splitter, line, fonts, new Encoding(log, codePage));
        pictures = new Pictures(profile.dots(), splitter, line, memory, log);
        symbols = new Symbols(splitter, line, fonts, log);
        memory.clear(PictureMemory.Bank.DOWNLOADED_IMAGE);
        pageMode = false;
    }

    private void execute(Instruction command) throws IOException {
        log.command(command.name());
        if (command.name().equals("ESC =")) {
            // What follows is for a customer display behind the printer.
            deselected = command.argument(0) % 2 == 0;
        } else if (!isOffered(command.name())) {
            log.refuse(command.name());
        } else if (!deselected && !control(command) && !text.set(command) && !symbols.set(command)) {
            if (pageMode) {
                pageMode = !command.name().equals("FF");
            } else if (!line.set(command)
                    && !feed(command)
                    && !text.draw(command)
                    && !pictures.draw(command)
                    && !symbols.draw(command)) {
                passOver(command);
            }
        }
    }

    /** Returns whether the command is one that works the printer and puts nothing on paper. */
    private boolean control(Instruction command) throws IOException {
        switch (command.name()) {
            case "ESC @" -> {
                controller.watch(0);
                roll.tearOff();
                initialise();
            }
            case "ESC L" -> {
                pageMode = true;
                log.notDrawn("page mode (ESC L)");
            }
            case "ESC S" -> pageMode = false;
            case "GS r" -> controller.answerStatus(command.argument(0));
            case "GS a" -> controller.watch(command.argument(0));
            case "GS ( H" -> answerProcessId(splitter.data(7));
            case "ESC p" -> log.drawerPulse();
            default -> {
                return TRACELESS.contains(command.name()) || OF_PAGES.contains(command.name());
            }
        }
        return true;
    }

    /** Returns whether the command is one that moves or cuts the paper. */
    private boolean feed(Instruction command) throws IOException {
        switch (command.name()) {
            case "ESC J" -> line.feed(line.rows(command.argument(0)));
            case "LF" -> line.feedLines(1);
            case "ESC d" -> line.feedLines(command.argument(0));
            case "FF" -> formFeed();
            case "GS V", "ESC i", "ESC m" -> cut(command);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean isOffered(String name) {
        return switch (name) {
            case "DLE EOT" -> controller.answersDleEot();
            case "DLE ENQ" -> profile.has(Feature.DLE_ENQ);
            case "GS a" -> profile.has(Feature.GS_A);
            case "GS r" -> profile.has(Feature.GS_R);
            case "GS ( H" -> profile.has(Feature.GS_H);
            case "ESC p" -> profile.has(Feature.DRAWER);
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
        if (command.known()) {
            log.notDrawn(command.name());
        } else {
            log.fault(Kind.UNKNOWN_COMMAND, command.name() + " is not a known command");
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
