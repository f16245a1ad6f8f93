package rollcast.render;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.util.BitSet;
import java.util.Set;
import rollcast.document.DocumentException;
import rollcast.escpos.LineState;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.message.MessageCode;
import rollcast.profile.CodePageNumbers;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/**
 * The first pass over a raw job: it checks the job's limits, and finds out whether the printer supports its commands.
 */
final class RawSurvey {
    /** Limits the commands that move no paper. Each takes memory, and max-length does not count them. */
    private static final int MAX_IDLE_COMMANDS = 100_000;

    /** More than 100 m of pictures on the widest roll. */
    private static final long MAX_BYTES = 64L << 20;

    private static final int COLUMN_DOTS = 12;

    /** In code page 437, so many bytes above 127 in a row are only ever a line, which repeats its byte. */
    private static final int FOREIGN_WORD_BYTES = 4;

    private static final Set<Op> CHARSET_COMMANDS = Set.of(Op.KANJI_ON, Op.KANJI_SET, Op.ENCODING, Op.CLONE_ENCODING);

    private final Profile profile;
    private final Settings settings;
    private final Copies copies;
    private final FeedEstimator feed;
    private final WidthEstimator width;
    private final LineState line = new LineState();
    private final BitSet inkedReceipts = new BitSet();
    private final int statedDots;
    private int cuts;
    private long rows;
    private long bytes;
    private int idleCommands;
    private boolean lacksCommand;
    private boolean hasHighBytes;
    private int lastByte;
    private int highBytesInRow;
    private boolean hasForeignWord;
    private boolean selectsCharset;
    private final BitSet pages = new BitSet();

    RawSurvey(Profile profile, Settings settings) {
        this.profile = profile;
        this.settings = settings;
        copies = Copies.of(settings);
        feed = new FeedEstimator(profile);
        int columns = settings.get(TillSettings.COLUMNS);
        statedDots = columns == 0
                ? Math.max(profile.dots(), settings.get(RawJob.TILL_DOTS))
                : columns == profile.dots() / COLUMN_DOTS ? profile.dots() : (columns * COLUMN_DOTS + 7) / 8 * 8;
        width = new WidthEstimator(statedDots);
    }

    static boolean isLacked(RawCommand command, Profile profile) {
        return profile.lacks(command.name()) || profile.lacks(command.variant());
    }

    /**
     * Whether the command only prepares a picture or a barcode. If none is printed, the printer need not support it.
     */
    static boolean onlyPrepares(RawCommand command) {
        Op.Subject subject = command.op().subject();
        return (subject == Op.Subject.PICTURE || subject == Op.Subject.CODE || subject == Op.Subject.DEVICE)
                && (command.role() == Role.SETS || command.lasts());
    }

    void follow(RawCommand command) throws DocumentException {
        bytes += command.bytes().length;
        if (bytes * copies.asked() > MAX_BYTES) {
            throw new DocumentException(UNPRINTABLE, MessageCode.ESCPOS_TOO_LARGE.with(MAX_BYTES >> 20));
        }
        boolean isHeard = !line.isDeselected();
        line.follow(command);
        if (!isHeard) {
            return;
        }
        Role role = command.role();
        int moved = feed.rows(command);
        rows += moved;
        copies.requireRoom(profile.mm(rows));
        boolean standsAlone = role == Role.RESETS || role == Role.PRINTS || role == Role.CUTS || command.isSignal();
        if (standsAlone && moved == 0 && ++idleCommands > MAX_IDLE_COMMANDS) {
            throw new DocumentException(BROKEN, MessageCode.ESCPOS_PRINTS_NOTHING.with());
        }
        width.follow(command, feed.letterDots());
        if (command.inks()) {
            inkedReceipts.set(cuts);
        }
        cuts += role == Role.CUTS ? 1 : 0;
        selectsCharset |=
                CHARSET_COMMANDS.contains(command.op()) || (command.op() == Op.CODE_PAGE && command.at(2) != 0);
        noteByte(command.op() == Op.TEXT ? command.at(0) : 0);
        if (command.op() == Op.CODE_PAGE) {
            pages.set(command.at(2));
        } else if (role != Role.CUTS && !command.isSignal()) {
            // Drawing also keeps a rerouted job from changing the memory of its fallback.
            lacksCommand |= (isLacked(command, profile) && !onlyPrepares(command))
                    || (command.lasts() && settings.has(RawJob.TILL_DOTS));
        }
    }

    /** Notes a byte of text, or 0 for any other command. */
    private void noteByte(int code) {
        hasHighBytes |= code >= 0x80;
        highBytesInRow = code < 0x80 ? 0 : code == lastByte ? 1 : highBytesInRow + 1;
        hasForeignWord |= highBytesInRow >= FOREIGN_WORD_BYTES;
        lastByte = code;
    }

    boolean isEmpty() {
        return bytes == 0;
    }

    boolean movesPaper() {
        return rows > 0;
    }

    boolean hasInk() {
        return !inkedReceipts.isEmpty();
    }

    /** Whether there is ink after that many cuts, and before the next. */
    boolean hasInkAfter(int cutCount) {
        return inkedReceipts.get(cutCount);
    }

    /** The width that the settings give, before the job has been looked at. */
    int statedDots() {
        return statedDots;
    }

    /** The width of the head that the till wrote for. */
    int tillDots() {
        return settings.get(TillSettings.COLUMNS) == 0 ? width.tillDots() : Math.max(statedDots, width.pictureDots());
    }

    /** How the printer that the till wrote for numbers its code pages. */
    CodePageNumbers tillCodePages() {
        return settings.has(RawJob.TILL_CODE_PAGES) ? settings.get(RawJob.TILL_CODE_PAGES) : profile.codePageNumbers();
    }

    /**
     * Whether the till has words in another alphabet, and selects no code page for them. It relies on the page that its
     * printer starts with, such as GBK, which a drawing cannot know.
     */
    boolean hasUnknownCodePage() {
        return hasForeignWord && !selectsCharset && !settings.has(PrintSettings.CODE_PAGE);
    }

    boolean needsDrawing() {
        return profile.dialect() != Profile.Dialect.ESCPOS
                || switch (settings.get(TillSettings.DRAWING)) {
                    case ALWAYS -> true;
                    case NEVER -> false;
                    case AUTO ->
                        lacksCommand
                                || tillDots() != profile.dots()
                                || width.hasWideBlock()
                                || (hasHighBytes && !hasTillsPages());
                };
    }

    /** Whether the printer numbers its code pages as the till expects. A fallback may number them differently. */
    private boolean hasTillsPages() {
        return RawPassage.codePage(profile, settings).isPresent()
                && pages.stream().allMatch(number -> profile.codePageNumbers().agreesWith(tillCodePages(), number));
    }
}
