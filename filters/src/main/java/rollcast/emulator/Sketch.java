package rollcast.emulator;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.profile.CodePageNumbers;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;
import rollcast.setting.Setting;
import rollcast.setting.Settings;

/**
 * Draws a till's commands one by one, for a printer that does not support them. The caller takes the paper whenever it
 * has something else to insert, and handles cuts and signals itself.
 */
public final class Sketch {
    /** The bytes of the current command. */
    private static final class Input extends ByteArrayInputStream {
        Input() {
            super(new byte[0]);
        }

        void load(byte[] bytes) {
            buf = bytes;
            pos = 0;
            count = bytes.length;
        }
    }

    private final Input input = new Input();
    private final CommandLog log = new CommandLog(fault -> {});
    private final Roll roll;
    private final EscPosFirmware firmware;
    private final List<Bitmap> paper = new ArrayList<>();
    private final Motor motor;

    /**
     * Makes a blank sketch.
     *
     * @param printer the printer that the drawing is for. Barcodes are kept narrow enough for its head.
     * @param tillDots the width of the head that the till wrote for
     * @param tillNumbers how the printer that the till wrote for numbers its code pages
     */
    public Sketch(Profile printer, int tillDots, CodePageNumbers tillNumbers, CodePage codePage) {
        Settings facts = Settings.fromQuery("language=escpos&raster=gs-v-0&cutter=gs-v-66&blade-mm=0&dots=" + tillDots
                + "&code-pages=" + Setting.keyword(tillNumbers));
        Profile virtual = new Profile(printer.id(), facts.over(printer.facts()));
        ReceiveBuffer unused = new ReceiveBuffer(1);
        motor = new Motor(virtual, unused, event -> {});
        roll = new Roll(virtual, motor, piece -> paper.add(piece.paper()));
        Controller controller = new Controller(virtual, unused, log, reply -> {});
        firmware = new EscPosFirmware(virtual, input, roll, controller, new PictureMemory(), log, codePage);
        firmware.fitCodesTo(printer.dots());
    }

    /** Runs complete commands. */
    public void draw(byte[] commands) throws IOException {
        input.load(commands);
        while (firmware.step()) {}
    }

    /** Prints the current line, as a printer does before a barcode or a cut. */
    public void finishLine() throws IOException {
        firmware.finishLine();
    }

    /** All the paper that has moved so far. */
    public long rows() {
        return motor.rowsMoved();
    }

    /** The paper that has moved since the last call. */
    public List<Bitmap> takePaper() throws IOException {
        roll.cut();
        List<Bitmap> taken = List.copyOf(paper);
        paper.clear();
        return taken;
    }

    /** A warning for each kind of thing that was not drawn. */
    public List<Message> warningMessages() {
        return log.faults().stream()
                .filter(fault -> fault.kind() == Fault.Kind.NOT_DRAWN || fault.kind() == Fault.Kind.INK_PAST_HEAD)
                .map(fault -> fault.kind() == Fault.Kind.NOT_DRAWN
                        ? MessageCode.NOT_DRAWN.with(fault.message())
                        : MessageCode.INK_PAST_HEAD.with())
                .toList();
    }
}
