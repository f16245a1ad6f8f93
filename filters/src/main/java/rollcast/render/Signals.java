package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import rollcast.escpos.RawCommand;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;
import rollcast.setting.TillSettings.Beep;

/** Beeps and drawer pulses, in the commands that one printer has for them. */
public record Signals(Profile profile, Settings settings) {
    private static final int SOUNDER_MILLIS = 100;

    /**
     * The commands for one beep: by the drawer socket's sounder if {@code beep} says so, else by the buzzer. Empty if
     * there is none.
     */
    public List<Command> beep() {
        if (settings.get(TillSettings.BEEP) == Beep.DRAWER) {
            return sounder(2);
        }
        return switch (profile.buzzer()) {
            case NONE -> List.of();
            // Three times, for two units each.
            case ESC_B -> plain("\033B\003\002");
            // Function 97: pattern A, twice.
            case ESC_A -> plain("\033(A\003\000a\001\002");
            case PIN_5 -> sounder(5);
            case SOUND -> plain("SOUND 5,400\r\n");
        };
    }

    /** The reason why {@link #beep} is empty. */
    public Message whyNoBeep() {
        return (settings.get(TillSettings.BEEP) == Beep.DRAWER ? MessageCode.NO_SOUNDER_SOCKET : MessageCode.NO_BUZZER)
                .with(profile.id());
    }

    /**
     * A till's pulse or beep: unchanged if the printer supports it, else in the printer's own command. Empty if it has
     * none.
     */
    public List<Command> of(RawCommand signal) {
        boolean isKnown = profile.dialect() == Profile.Dialect.ESCPOS && !profile.lacks(signal.name());
        if (signal.isBuzzer()) {
            return isKnown && settings.get(TillSettings.BEEP) != Beep.DRAWER
                    ? List.of(Command.plain(signal.bytes(), 0))
                    : beep();
        }
        if (isKnown) {
            return List.of(new Command(Command.Kind.DRAWER, signal.bytes(), 0));
        }
        // DLE DC4 counts in 100 ms, and ESC p in 2 ms.
        int at = signal.isRealTime() ? 3 : 2;
        int onMillis = signal.at(at + 1) * (signal.isRealTime() ? 100 : 2);
        return Language.of(profile, settings).drawer((signal.at(at) & 1) == 0 ? 2 : 5, onMillis);
    }

    /** The reason why {@link #of} is empty. */
    public Message whyNot(RawCommand signal) {
        return signal.isBuzzer() ? whyNoBeep() : MessageCode.NO_DRAWER.with(profile.id());
    }

    /** A pulse for the sounder. No drawer opens, so the rules for a late or repeated pulse do not apply. */
    private List<Command> sounder(int pin) {
        return Language.of(profile, settings).drawer(pin, SOUNDER_MILLIS).stream()
                .map(pulse -> Command.plain(pulse.bytes(), 0))
                .toList();
    }

    private static List<Command> plain(String bytes) {
        return List.of(Command.plain(bytes.getBytes(ISO_8859_1), 0));
    }
}
