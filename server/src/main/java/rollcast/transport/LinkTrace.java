package rollcast.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.language.Command;
import rollcast.profile.Profile;

/**
 * The latest commands and answers on a printer's link, with their times, for a bug report. It holds nothing that is
 * printed: of a job, it has only the commands' names and sizes, and the arguments of those that leave no ink.
 */
public final class LinkTrace {
    private static final int MAX_LINES = 1500;

    /**
     * How many of a long run of queries and answers are kept at each end. Polling would push out all else otherwise.
     */
    private static final int ROUTINE_KEPT = 40;

    private static final int MAX_BYTES_SHOWN = 24;
    private static final int MAX_NAMES = 16;
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final Set<Role> INKLESS =
            EnumSet.of(Role.CUTS, Role.OPENS_DRAWER, Role.RESETS, Role.SETS, Role.ASKS);

    public record TraceLine(Instant at, String text) {}

    private final Deque<TraceLine> kept = new ArrayDeque<>();
    private final Deque<TraceLine> routine = new ArrayDeque<>();
    private int routineCount;

    /** Records a query, or other bytes that never print. */
    public void asked(byte[] query) {
        addRoutine("> " + hex(query));
    }

    public void answered(byte[] answer) {
        addRoutine("< " + hex(answer));
    }

    public void sent(Command command, Profile profile) {
        note("> " + names(command.bytes(), profile) + " (" + command.bytes().length + " bytes, " + command.rows()
                + " rows)");
    }

    /** Records an event, such as a stop. */
    public synchronized void note(String text) {
        pending().forEach(this::keep);
        routine.clear();
        routineCount = 0;
        keep(new TraceLine(Instant.now(), text));
    }

    public synchronized List<TraceLine> lines() {
        return Stream.concat(kept.stream(), pending().stream()).toList();
    }

    private synchronized void addRoutine(String text) {
        TraceLine line = new TraceLine(Instant.now(), text);
        if (++routineCount <= ROUTINE_KEPT) {
            keep(line);
        } else if (routine.add(line) && routine.size() > ROUTINE_KEPT) {
            routine.remove();
        }
    }

    private List<TraceLine> pending() {
        List<TraceLine> lines = new ArrayList<>(routine);
        if (routineCount > 2 * ROUTINE_KEPT) {
            lines.add(
                    0,
                    new TraceLine(
                            lines.get(0).at(),
                            (routineCount - 2 * ROUTINE_KEPT) + " queries and answers are left out"));
        }
        return lines;
    }

    private void keep(TraceLine line) {
        kept.add(line);
        if (kept.size() > MAX_LINES) {
            kept.remove();
        }
    }

    private static String names(byte[] bytes, Profile profile) {
        if (profile.dialect() != Profile.Dialect.ESCPOS) {
            // A label printer's command begins with a word in capitals.
            return new String(bytes, 0, Math.min(bytes.length, MAX_BYTES_SHOWN), US_ASCII)
                    .replaceFirst("(?s)[^A-Z!-].*", "");
        }
        Set<String> names = new LinkedHashSet<>();
        RawReader reader = new RawReader(new ByteArrayInputStream(bytes), profile.dots());
        try {
            for (Optional<RawCommand> next = reader.next();
                    next.isPresent() && names.size() < MAX_NAMES;
                    next = reader.next()) {
                names.add(name(next.get()));
            }
        } catch (IOException e) {
            names.add("?");
        }
        return String.join(", ", names);
    }

    /**
     * The command's name for the trace. Its data is never shown, since a barcode's content is set by a command that
     * leaves no ink.
     */
    private static String name(RawCommand command) {
        boolean isInkless = INKLESS.contains(command.role()) || command.op().subject() == Op.Subject.LAYOUT;
        boolean hasArguments = command.instruction().dataBytes() == 0
                && !command.instruction().arguments().isEmpty();
        return isInkless && hasArguments && command.op().subject() != Op.Subject.CODE
                ? command.name() + " " + command.instruction().arguments()
                : command.name();
    }

    private static String hex(byte[] bytes) {
        return HEX.formatHex(bytes, 0, Math.min(bytes.length, MAX_BYTES_SHOWN))
                + (bytes.length > MAX_BYTES_SHOWN ? " ... (" + bytes.length + " bytes)" : "");
    }
}
