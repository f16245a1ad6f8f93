package rollcast.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.language.Command;
import rollcast.language.Printout;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/** The rules that depend on time, on a clock that the test sets. The test plays the renderer and the device. */
class TurnsTest {
    static final Command LINE = Command.plain(new byte[] {'A', '\n'}, 30);
    static final Command CUT = new Command(Command.Kind.CUT, new byte[] {0x1B, 'i'}, 0);

    Instant now = Instant.parse("2026-01-01T12:00:00Z");
    long nanos;
    Database database;
    Spool spool;
    Printer printer;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        StateFolder state = new StateFolder(folder);
        database = Database.open(state.database());
        Printers printers = new Printers(database, Profiles.builtIn(), state, Settings.NONE, Map.of());
        printer = printers.put("grill", DeviceUri.parse("virtual:?raw=allow"));
        spool = new Spool(database, printers, state, Settings.NONE, new Clock() {
            @Override
            public Instant now() {
                return now;
            }

            @Override
            public long nanos() {
                return nanos;
            }
        });
    }

    @AfterEach
    void close() throws Exception {
        database.close();
    }

    @Test
    void aStalledTillFinishesItsSlipBeforeAnotherPrints() throws Exception {
        rendered("four", LINE);
        print();
        Job salad = rendered("seven", LINE, CUT);
        pass(3);
        assertThat(spool.dispatch().next(printer)).isEmpty();

        Job noNuts = rendered("four", LINE, CUT);

        assertThat(print()).isEqualTo(noNuts.id());
        assertThat(spool.renderings().printout(salad, printer).orElseThrow().setup())
                .isEmpty();
        assertThat(print()).isEqualTo(salad.id());
    }

    @Test
    void aTillThatNeverCutsHoldsOthersUpOnlyOnce() throws Exception {
        rendered("four", LINE);
        print();
        Job salad = rendered("seven", LINE, CUT);
        pass(3);
        rendered("four", LINE);
        print();
        rendered("four", LINE);

        pass(3);

        assertThat(spool.renderings().printout(salad, printer).orElseThrow().setup())
                .last()
                .matches(last -> last.kind() == Command.Kind.CUT);
        assertThat(print()).isEqualTo(salad.id());
    }

    @Test
    void aJobThatMovesNoPaperLeavesTheSlipHanging() throws Exception {
        rendered("four", LINE);
        print();
        rendered("four", Command.plain(new byte[] {0}, 0));
        print();

        assertThat(spool.renderings()
                        .printout(rendered("seven", LINE, CUT), printer)
                        .orElseThrow()
                        .setup())
                .isNotEmpty();
    }

    @Test
    void aPartNeverJoinsAJobThatThePrinterHasRead() throws Exception {
        Job job = submit("four");
        Printouts.Draft stale = spool.printouts().draft(job, printer);
        assertThat(spool.intake().extend(printer, job.id(), LINE.bytes(), false))
                .isTrue();
        spool.renderings().rendered(job, stale, List.of());
        assertThat(spool.printouts().has(job, printer)).isFalse();

        render(job, LINE, LINE);
        assertThat(spool.renderings().printout(job, printer)).isPresent();

        assertThat(spool.intake().extend(printer, job.id(), LINE.bytes(), false))
                .isFalse();
    }

    @Test
    void aJobsAgeIgnoresAJumpOfTheWallClock() throws Exception {
        Job job = rendered("four", LINE, CUT);
        print();
        pass(3);
        now = now.plus(Duration.ofHours(9));

        assertThat(spool.ageOf(job)).isEqualTo(Duration.ofSeconds(3));
    }

    @Test
    void aWarningStaysWhetherTheJobWaitsOrHasEnded() throws Exception {
        Job job = submit("four");
        spool.dispatch().warn(job, MessageCode.OTHER.with("Early."));
        render(job, LINE, CUT);
        print();
        spool.dispatch().warn(job, MessageCode.OTHER.with("Late."));

        assertThat(Message.texts(spool.get(job.id()).warnings())).containsExactly("Early.", "Late.");
    }

    private void pass(int seconds) {
        nanos += TimeUnit.SECONDS.toNanos(seconds);
    }

    private Job submit(String host) throws Exception {
        return spool.intake()
                .submitPart(
                        printer,
                        new Ticket("Order", "till", host, Settings.NONE),
                        new ByteArrayInputStream(LINE.bytes()),
                        false);
    }

    private Job rendered(String host, Command... page) throws Exception {
        Job job = submit(host);
        render(job, page);
        return job;
    }

    private void render(Job job, Command... page) throws IOException {
        Printouts.Draft draft = spool.printouts().draft(job, printer);
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(draft.file()))) {
            new Printout(List.of(), List.of(List.of(page)), "raw").write(out);
        }
        spool.renderings().rendered(job, draft, List.of());
    }

    /** Prints the next job, and gives its id. */
    private int print() {
        Job job = spool.dispatch().next(printer).orElseThrow();
        assertThat(spool.renderings().printout(job, printer)).isPresent();
        spool.dispatch()
                .complete(
                        spool.dispatch()
                                .begin(job, printer, new Progress.Extent(1, 4, "raw", ""), 2)
                                .orElseThrow(),
                        true);
        return job.id();
    }
}
