package rollcast.setting;

import static rollcast.setting.Setting.Effect.RENDERING;
import static rollcast.setting.Setting.Group.MAIN;
import static rollcast.setting.Setting.Group.PAPER;
import static rollcast.setting.Setting.Group.TILLS;

import java.util.Optional;

/** The settings for what a shop adds to its receipts. These are among {@link PrintSettings#ALL}. */
public final class TillSettings {
    private TillSettings() {}

    public enum Beep {
        NONE,
        BUZZER,
        /** A buzzer that is plugged into the drawer's socket. */
        DRAWER
    }

    public enum LogoPlace {
        TOP,
        NONE
    }

    public enum Drawing {
        AUTO,
        ALWAYS,
        NEVER
    }

    public static final Setting<Beep> BEEP = Setting.choice(
                    "beep",
                    Beep.NONE,
                    "Sound once after each job: with the buzzer, or with a sounder in the drawer's socket.")
            .affecting(RENDERING)
            .in(MAIN);

    public static final Setting<LogoPlace> LOGO = Setting.choice(
                    "logo", LogoPlace.TOP, "Whether the printer's logo, if it has one, heads each receipt.")
            .affecting(RENDERING)
            .in(PAPER)
            .traveling();

    /** The till's characters per line; 0 means auto. */
    public static final Setting<Integer> COLUMNS = new Setting<Integer>(
                    "till-columns",
                    "auto",
                    "auto, or 16 to 96",
                    "How many letters the till puts on a line: usually 32 for 58 mm paper, and 42 or 48 for 80 mm.",
                    text -> text.strip().equalsIgnoreCase("auto")
                            ? Optional.of(0)
                            : Setting.integer("", 0, 16, 96, "").parser().apply(text))
            .affecting(RENDERING)
            .in(TILLS)
            .traveling();

    public static final Setting<Drawing> DRAWING = Setting.choice(
                    "till-drawing",
                    Drawing.AUTO,
                    "Whether a till's receipts are drawn as dots. With auto, only those that the printer cannot take.")
            .affecting(RENDERING)
            .in(TILLS);
}
