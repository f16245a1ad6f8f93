package rollcast.escpos;

import static java.util.stream.Collectors.toUnmodifiableMap;
import static rollcast.escpos.RawCommand.Role.ACTS;
import static rollcast.escpos.RawCommand.Role.ASKS;
import static rollcast.escpos.RawCommand.Role.COMPOSES;
import static rollcast.escpos.RawCommand.Role.CUTS;
import static rollcast.escpos.RawCommand.Role.NOTHING;
import static rollcast.escpos.RawCommand.Role.OPENS_DRAWER;
import static rollcast.escpos.RawCommand.Role.PRINTS;
import static rollcast.escpos.RawCommand.Role.RESETS;
import static rollcast.escpos.RawCommand.Role.SETS;

import java.util.Arrays;
import java.util.Map;
import rollcast.escpos.RawCommand.Role;

/**
 * The ESC/POS commands: each with its name in the manuals, its count of arguments, its role and its subject.
 * {@link CommandSplitter} works out the lengths that vary, and {@link RawCommand#role} the roles that depend on a
 * function number.
 */
public enum Op {
    TEXT(Instruction.TEXT, 1, COMPOSES, Subject.TEXT),
    PADDING("NUL", 0, NOTHING, Subject.DEVICE),
    CARRIAGE_RETURN("CR", 0, NOTHING, Subject.DEVICE),
    RESET("ESC @", 0, RESETS, Subject.DEVICE),

    SPACE_BETWEEN("ESC SP", 1, SETS, Subject.TEXT),
    PRINT_MODE("ESC !", 1, SETS, Subject.TEXT),
    SIZE("GS !", 1, SETS, Subject.TEXT),
    FONT("ESC M", 1, SETS, Subject.TEXT),
    BOLD("ESC E", 1, SETS, Subject.TEXT),
    DOUBLE_STRIKE("ESC G", 1, SETS, Subject.TEXT),
    UNDERLINE("ESC -", 1, SETS, Subject.TEXT),
    REVERSE("GS B", 1, SETS, Subject.TEXT),
    TURN("ESC V", 1, SETS, Subject.TEXT),
    UPSIDE_DOWN("ESC {", 1, SETS, Subject.TEXT),
    COLOUR("ESC r", 1, SETS, Subject.TEXT),
    WIDE_LINE_ON("ESC SO", 0, ACTS, Subject.TEXT),
    WIDE_LINE_OFF("ESC DC4", 0, ACTS, Subject.TEXT),
    COUNTRY("ESC R", 1, SETS, Subject.TEXT),
    CODE_PAGE("ESC t", 1, SETS, Subject.TEXT),
    ENCODING("FS ( C", SETS, Subject.TEXT),
    CLONE_ENCODING("ESC 9", 1, SETS, Subject.TEXT),
    USER_GLYPHS("ESC %", 1, SETS, Subject.TEXT),
    DEFINE_GLYPHS("ESC &", SETS, Subject.TEXT),
    DELETE_GLYPH("ESC ?", 1, SETS, Subject.TEXT),
    KANJI_ON("FS &", 0, SETS, Subject.TEXT),
    KANJI_OFF("FS .", 0, SETS, Subject.TEXT),
    KANJI_SET("FS C", 1, SETS, Subject.TEXT),
    KANJI_FONT("FS ( A", SETS, Subject.TEXT),
    KANJI_MODE("FS !", 1, SETS, Subject.TEXT),
    KANJI_UNDERLINE("FS -", 1, SETS, Subject.TEXT),
    KANJI_SIZE("FS W", 1, SETS, Subject.TEXT),
    KANJI_SPACING("FS S", 2, SETS, Subject.TEXT),
    DEFINE_KANJI("FS 2", SETS, Subject.TEXT),
    DELETE_KANJI("FS ?", 2, SETS, Subject.TEXT),
    COUNTER("GS C", SETS, Subject.TEXT),
    PRINT_COUNTER("GS c", 0, COMPOSES, Subject.TEXT),

    TAB("HT", 0, COMPOSES, Subject.LAYOUT),
    TAB_STOPS("ESC D", SETS, Subject.LAYOUT),
    MOVE_TO("ESC $", 2, COMPOSES, Subject.LAYOUT),
    MOVE_BY("ESC \\", 2, COMPOSES, Subject.LAYOUT),
    ALIGN("ESC a", 1, SETS, Subject.LAYOUT),
    LEFT_MARGIN("GS L", 2, SETS, Subject.LAYOUT),
    PRINT_WIDTH("GS W", 2, SETS, Subject.LAYOUT),
    MOTION_UNITS("GS P", 2, SETS, Subject.LAYOUT),
    DEFAULT_LINE_SPACING("ESC 2", 0, SETS, Subject.LAYOUT),
    LINE_SPACING("ESC 3", 1, SETS, Subject.LAYOUT),
    LINE_FEED("LF", 0, PRINTS, Subject.LAYOUT),
    FEED_UNITS("ESC J", 1, PRINTS, Subject.LAYOUT),
    FEED_LINES("ESC d", 1, PRINTS, Subject.LAYOUT),
    BACK_UNITS("ESC K", 1, PRINTS, Subject.LAYOUT),
    BACK_LINES("ESC e", 1, PRINTS, Subject.LAYOUT),
    FORM_FEED("FF", 0, PRINTS, Subject.LAYOUT),
    FEED_TO_MARK("GS FF", 0, PRINTS, Subject.LAYOUT),
    LINE_START("GS T", 1, PRINTS, Subject.LAYOUT),
    PAGE_MODE("ESC L", 0, ACTS, Subject.LAYOUT),
    STANDARD_MODE("ESC S", 0, ACTS, Subject.LAYOUT),
    PAGE_AREA("ESC W", 8, SETS, Subject.LAYOUT),
    PAGE_DIRECTION("ESC T", 1, SETS, Subject.LAYOUT),
    MOVE_DOWN_TO("GS $", 2, COMPOSES, Subject.LAYOUT),
    MOVE_DOWN_BY("GS \\", 2, COMPOSES, Subject.LAYOUT),
    PRINT_PAGE("ESC FF", 0, PRINTS, Subject.LAYOUT),
    CLEAR_AREA("CAN", 0, ACTS, Subject.LAYOUT),

    RASTER("GS v", PRINTS, Subject.PICTURE),
    STRIPE("ESC *", COMPOSES, Subject.PICTURE),
    GRAPHICS("GS ( L", SETS, Subject.PICTURE),
    LARGE_GRAPHICS("GS 8 L", SETS, Subject.PICTURE),
    FULL_ROWS("DC2 V", PRINTS, Subject.PICTURE),
    FULL_ROWS_LSB("DC2 v", PRINTS, Subject.PICTURE),
    ROWS("DC2 *", PRINTS, Subject.PICTURE),
    DOWNLOAD_IMAGE("GS *", SETS, Subject.PICTURE),
    PRINT_DOWNLOADED("GS /", 1, PRINTS, Subject.PICTURE),
    STORE_IMAGES("FS q", ACTS, Subject.PICTURE),
    PRINT_STORED("FS p", 2, PRINTS, Subject.PICTURE),
    PRINT_PRESTORED("FS P", 1, PRINTS, Subject.PICTURE),
    WINDOWS_BITMAP("GS D", ACTS, Subject.PICTURE),
    COLUMNS("GS Q", COMPOSES, Subject.PICTURE),

    BARCODE("GS k", PRINTS, Subject.CODE),
    BAR_HEIGHT("GS h", 1, SETS, Subject.CODE),
    BAR_WIDTH("GS w", 1, SETS, Subject.CODE),
    BAR_MARGIN("GS x", 1, SETS, Subject.CODE),
    CAPTION_PLACE("GS H", 1, SETS, Subject.CODE),
    CAPTION_FONT("GS f", 1, SETS, Subject.CODE),
    SYMBOL("GS ( k", SETS, Subject.CODE),
    CLONE_SYMBOL("ESC Z", PRINTS, Subject.CODE),
    CLONE_SYMBOL_KIND("GS Z", 1, SETS, Subject.CODE),

    CUT("GS V", CUTS, Subject.DEVICE),
    FULL_CUT("ESC i", 0, CUTS, Subject.DEVICE),
    PARTIAL_CUT("ESC m", 0, CUTS, Subject.DEVICE),
    PULSE("ESC p", 3, OPENS_DRAWER, Subject.DEVICE),
    BELL("BEL", 0, ACTS, Subject.DEVICE),
    BUZZER("ESC B", 2, ACTS, Subject.DEVICE),
    EPSON_BUZZER("ESC ( A", ACTS, Subject.DEVICE),
    REAL_TIME("DLE DC4", ASKS, Subject.DEVICE),
    SELECT_DEVICE("ESC =", 1, SETS, Subject.DEVICE),
    HEAT("ESC 7", 3, SETS, Subject.DEVICE),
    DENSITY("DC2 #", 1, SETS, Subject.DEVICE),
    PRINT_CONTROL("GS ( K", SETS, Subject.DEVICE),
    HEAD_CONTROL("GS E", 1, SETS, Subject.DEVICE),
    SMOOTHING("GS b", 1, SETS, Subject.DEVICE),
    ONE_WAY("ESC U", 1, SETS, Subject.DEVICE),
    SLEEP("ESC 8", 2, SETS, Subject.DEVICE),
    PANEL_AND_SENSORS("ESC c", 2, SETS, Subject.DEVICE),
    RECOVERY_WAIT("GS z", 3, SETS, Subject.DEVICE),
    ALLOW_REAL_TIME("GS ( D", SETS, Subject.DEVICE),
    SLIP_LENGTH("ESC C", 1, SETS, Subject.DEVICE),
    SLIP_REVERSE("ESC F", 1, SETS, Subject.DEVICE),
    SLIP_WAIT("ESC f", 2, SETS, Subject.DEVICE),
    RELEASE_SLIP("ESC q", 0, ACTS, Subject.DEVICE),
    HEAD_HOME("ESC <", 0, ACTS, Subject.DEVICE),
    DEFINE_MACRO("GS :", 0, ACTS, Subject.DEVICE),
    RUN_MACRO("GS ^", 3, ACTS, Subject.MEMORY),
    SELF_TEST("DC2 T", 0, PRINTS, Subject.MEMORY),
    TEST_PRINT("GS ( A", ACTS, Subject.MEMORY),
    USER_RECORDS("GS ( C", ACTS, Subject.MEMORY),
    USER_SETUP("GS ( E", ACTS, Subject.MEMORY),
    SAVE_MODES("GS ( M", ACTS, Subject.MEMORY),
    MAINTENANCE("GS g", 4, ACTS, Subject.MEMORY),
    USER_MEMORY("FS g", ACTS, Subject.MEMORY),

    REAL_TIME_STATUS("DLE EOT", ASKS, Subject.DEVICE),
    RECOVER("DLE ENQ", 1, ASKS, Subject.DEVICE),
    STATUS("GS r", 1, ASKS, Subject.DEVICE),
    PAPER_STATUS("ESC v", 0, ASKS, Subject.DEVICE),
    DRAWER_STATUS("ESC u", 1, ASKS, Subject.DEVICE),
    REPORTS("GS a", 1, ASKS, Subject.DEVICE),
    INK_REPORTS("GS j", 1, ASKS, Subject.DEVICE),
    EXTENDED_REPORTS("FS ( e", ASKS, Subject.DEVICE),
    PRINTER_ID("GS I", 1, ASKS, Subject.DEVICE),
    PROCESS_ID("GS ( H", ASKS, Subject.DEVICE),

    /** Any other command with a bracket in its name. All of those state their own length. */
    OTHER_FUNCTION("(", SETS, Subject.TEXT),
    UNKNOWN("", ACTS, Subject.DEVICE);

    public enum Subject {
        TEXT,
        /** Sets positions, or how far the paper moves. */
        LAYOUT,
        PICTURE,
        CODE,
        /** Leaves no mark on the paper. */
        DEVICE,
        /** Changes or prints what the printer keeps while it is off. */
        MEMORY
    }

    static final int VARIES = -1;

    private static final Map<String, Op> BY_NAME =
            Arrays.stream(values()).collect(toUnmodifiableMap(op -> op.spelling, op -> op));

    private final String spelling;
    private final int argumentCount;
    private final Role role;
    private final Subject subject;

    Op(String spelling, Role role, Subject subject) {
        this(spelling, VARIES, role, subject);
    }

    Op(String spelling, int argumentCount, Role role, Subject subject) {
        this.spelling = spelling;
        this.argumentCount = argumentCount;
        this.role = role;
        this.subject = subject;
    }

    static Op named(String name) {
        Op op = BY_NAME.get(name);
        return op != null ? op : name.contains(" ( ") ? OTHER_FUNCTION : UNKNOWN;
    }

    /** The command's name, as manuals and profiles write it. */
    public String spelling() {
        return spelling;
    }

    public Subject subject() {
        return subject;
    }

    int argumentCount() {
        return argumentCount;
    }

    Role role() {
        return role;
    }
}
