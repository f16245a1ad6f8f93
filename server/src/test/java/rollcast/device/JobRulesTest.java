package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.device.Shop.Station;
import rollcast.language.Command;
import rollcast.message.Message;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Proven;
import rollcast.setting.PrintSettings;
import rollcast.spool.Job;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;
import rollcast.spool.Refusal;
import rollcast.transport.DeviceUri;

/** The promise about a job where two features meet, on the virtual clock. */
class JobRulesTest {
    static final String MOVES = "fallback=bar&fallback-after=2s&raw=allow&";

    Shop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new Shop();
    }

    @AfterEach
    void close() throws IOException {
        shop.close();
    }

    @Test
    void aPrinterIsCheckedWhileItsJobIsRendered() {
        Station bar = add("bar", "");
        shop.settle(shop.send(bar, Order.picture(20)));
        shop.pass(1);
        shop.renderNanos = 40 * MILLI;

        int id = shop.send(bar, Order.picture(20));

        Job job = shop.settle(id);
        assertThat(Duration.between(job.createdAt(), job.startedAt())).hasMillis(40);
        assertThat(bar.hardware.tape.read()).containsExactly("1", "2");
    }

    @Test
    void aCheckDoesNotOutlastASlowRendering() {
        Station bar = add("bar", "");
        shop.settle(shop.send(bar, Order.picture(20)));
        shop.pass(1);
        shop.renderNanos = 200 * MILLI;
        // It sends no report of this, so only a check can find it.
        shop.after(100 * MILLI, () -> bar.hardware.empty = true);

        int id = shop.send(bar, Order.picture(20));
        shop.pass(30);

        assertThat(shop.job(id).startedAt()).isNull();
        load(bar);
        assertThat(shop.settle(id).reason()).isEqualTo(Job.Reason.CONFIRMED);
    }

    @ParameterizedTest
    @CsvSource({"generic-80, NETWORK", "generic-58, NETWORK", "qr23, SERIAL", "pt-2, SERIAL"})
    void aStoppedPrinterIsSentOnlyStatusRequests(String model, Cable cable) {
        Station till = empty(shop.add("till", model, cable, "", List.of()));

        int id = shop.send(till, Order.picture(200));
        shop.pass(10);

        assertThat(till.hardware.bytesReceived).isBetween(1, 200);
        load(till);
        assertThat(shop.settle(id).reason()).isEqualTo(Job.Reason.CONFIRMED);
    }

    @Test
    void aMovedJobOpensNoDrawerThatItWouldNotHaveOpened() {
        Station bar = add("bar", "drawer=after&raw=allow");
        Station grill = empty(add("grill", MOVES));

        shop.settle(shop.send(grill, Order.picture(20)));
        shop.settle(shop.send(grill, Order.text(2).pulsing()));

        assertThat(bar.hardware.tape.read()).containsExactly("[REROUTED] 1", "[REROUTED] 2");
        assertThat(bar.hardware.pulsesByJob).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"expire=5s, '', COMPLETED", "'', expire=20s, ABORTED"})
    void aMovedJobExpiresAsOnItsOwnPrinter(String ofBar, String ofGrill, State end) {
        Station bar = add("bar", ofBar);
        Station grill = empty(add("grill", MOVES + ofGrill));
        bar.hardware.atRow.put(1L, () -> empty(bar));
        shop.send(grill, Order.picture(20));
        int second = shop.send(grill, Order.picture(20));

        shop.pass(60);
        load(bar);

        assertThat(shop.settle(second).state()).isEqualTo(end);
        assertThat(shop.job(second).printer()).isEqualTo(bar.id);
    }

    @Test
    void aTillsBytesDoNotMoveToAPrinterThatRefusesThem() {
        Station bar = add("bar", "");
        Station grill = empty(add("grill", MOVES));
        int raw = shop.send(grill, Order.text(2));

        shop.settle(shop.send(grill, Order.picture(20)));
        shop.pass(60);

        assertThat(bar.hardware.tape.read()).containsExactly("[REROUTED] 2");
        assertThat(shop.job(raw).printer()).isEqualTo(grill.id);
    }

    @ParameterizedTest
    @CsvSource({"NETWORK, idle-link=release", "NETWORK, ''", "SERIAL, ''"})
    void aJobDoesNotMoveToAPrinterThatIsOff(Cable cable, String settings) {
        Station bar = shop.add("bar", "generic-80", cable, settings, List.of());
        if (cable == Cable.SERIAL) {
            // Until it has answered once, a serial printer that is off cannot be told from a mute one.
            shop.pass(10);
        }
        bar.hardware.power(false);
        Station grill = empty(add("grill", MOVES));
        int job = shop.send(grill, Order.picture(20));

        shop.pass(60);
        assertThat(shop.job(job).printer()).isEqualTo(grill.id);
        bar.hardware.power(true);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(bar.hardware.tape.read()).containsExactly("[REROUTED] 1");
    }

    @Test
    void aJobGoesHomeWhenItsFallbackStopsToo() {
        Station bar = add("bar", "");
        Station grill = empty(add("grill", MOVES));
        bar.hardware.atRow.put(1L, () -> empty(bar));
        int job = shop.send(grill, Order.picture(20));
        shop.pass(30);

        load(grill);

        assertThat(shop.settle(job).printer()).isEqualTo(grill.id);
        assertThat(grill.hardware.tape.read()).containsExactly("[REPRINT] 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSlipFollowsTheLateOriginal(boolean serverDies) {
        add("bar", "raw=allow");
        Station grill = add("grill", MOVES);
        grill.hardware.atRow.put(1L, () -> empty(grill));
        shop.settle(shop.send(grill, Order.text(3)));
        if (serverDies) {
            shop.kill();
        }

        load(grill);
        shop.settle(shop.send(grill, Order.text(3)));

        assertThat(grill.hardware.tape.read()).containsExactly("1 DUPLICATE", "2");
    }

    @Test
    void aJobThatWasStoppedInMidPageMovesWhole() {
        Station bar = add("bar", "");
        Station grill = add("grill", MOVES);
        grill.hardware.atRow.put(2500L, shop::restart);
        int job = shop.send(grill, new Order(Order.Kind.PICTURE, 2, 2000, true, false));
        shop.runUntil(() -> shop.job(job).progress().bookmark() != 0, MINUTE);

        empty(grill);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(bar.hardware.tape.read()).containsExactly("[REPRINT, REROUTED] 1", "[REPRINT, REROUTED] 1.1");
    }

    @Test
    void aTicketGoesOnInItsOwnCodePageAfterARestart() {
        Station till = add("till", "raw=allow");
        till.hardware.atRow.put(600L, shop::restart);

        shop.settle(shop.send(till, Order.text(200)));

        assertThat(till.hardware.tape.read()).containsExactly("1");
    }

    @Test
    void aJobThatWasPartlyOnlySentIsNotConfirmedAfterARestart() {
        Station till = shop.add("till", "generic-58", Cable.NETWORK, "", List.of(Quirk.NO_COUNTED_MARKER));
        till.hardware.atRow.put(300L, () -> {
            till.hardware.quirks.clear();
            shop.restart();
        });

        assertThat(shop.settle(shop.send(till, Order.picture(2000))).reason()).isEqualTo(Reason.UNCONFIRMED);
        assertThat(shop.settle(shop.send(till, Order.picture(20))).reason()).isEqualTo(Reason.CONFIRMED);
    }

    @Test
    void halfAPageIsNotFinishedOnceAnotherJobHasComeBetween() throws Refusal {
        Station till = add("till", "");
        till.hardware.atRow.put(300L, shop::restart);
        int job = shop.send(till, Order.picture(2000));
        shop.watchers.add(changed -> {
            if (changed.progress().bookmark() != 0 && changed.state() == State.PENDING && shop.orders.size() == 1) {
                shop.printers.setPaused(shop.printer(till), true);
            }
        });
        shop.pass(30);
        shop.spool.hold(job);
        int other = shop.send(till, Order.picture(20));
        shop.printers.setPaused(shop.printer(till), false);
        shop.settle(other);

        shop.spool.release(job);
        shop.settle(job);

        assertThat(till.hardware.tape.read()).containsExactly("1 part", "2", "[REPRINT] 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name",
                "raw-silence-ms=200",
                "drawer-sensor=none",
                "idle-link=release",
                "on-doubt=hold",
                "darkness=70",
                "raw-port=9100"
            })
    void aChangeThatHasNothingToDoWithTheLinkResendsNothing(String change) {
        Station till = add("till", "raw=allow");
        till.hardware.atRow.put(60L, () -> empty(till));
        int job = shop.send(till, Order.text(6));
        shop.pass(10);

        if (change.equals("name")) {
            shop.printers.update(shop.printer(till), "front", shop.printer(till).uri());
        } else {
            shop.set(till, change);
        }
        shop.pass(10);
        load(till);

        assertThat(shop.settle(job).reason()).isEqualTo(Reason.CONFIRMED);
        assertThat(till.hardware.tape.read()).containsExactly("1");
    }

    @Test
    void onlyANewAddressForgetsWhatAPrinterHasProved() {
        Station till = add("till", "");
        DeviceUri uri = shop.printer(till).uri();
        shop.pass(5);

        assertThat(shop.printers
                        .put("till", uri.with(PrintSettings.FEED_MM, "5mm"))
                        .hasAnswered())
                .isTrue();
        assertThat(shop.printers
                        .put("till", DeviceUri.parse("socket://other.invalid"))
                        .proven())
                .isEqualTo(Proven.NOTHING);
    }

    @Test
    void aFallbackKeepsItsPlaceWhenItIsRenamed() {
        Station bar = add("bar", "");
        Station grill = add("grill", MOVES);

        shop.printers.update(shop.printer(bar), "counter", shop.printer(bar).uri());

        assertThat(shop.printer(grill).settings().get(PrinterSettings.FALLBACK)).isEqualTo("counter");
    }

    @ParameterizedTest
    @ValueSource(ints = {9, -9})
    void aWaitSurvivesAJumpOfTheClockAndThenARestart(int hours) {
        Station till = empty(add("till", "expire=10m"));
        int job = shop.send(till, Order.picture(20));

        shop.pass(60);
        shop.jumpClock(Duration.ofHours(hours));
        shop.pass(60);
        shop.kill();
        shop.pass(7 * 60);
        assertThat(shop.job(job).state()).isEqualTo(State.PENDING);
        shop.pass(2 * 60);

        assertThat(shop.job(job).reason()).isEqualTo(Reason.EXPIRED);
    }

    @Test
    void aTicketThatHadToWaitOpensNoDrawerAndSaysSo() {
        Station till = add("till", "raw=allow");
        shop.settle(shop.send(till, Order.text(2).pulsing()));
        empty(till);
        int late = shop.send(till, Order.text(2).pulsing());
        shop.pass(6);

        load(till);

        assertThat(Message.texts(shop.settle(late).warnings()))
                .containsExactly("The cash drawer was not opened, because the job had to wait.");
        assertThat(till.hardware.pulsesByJob).containsExactly(Map.entry(1, 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPulseForAnEmptyPrinterGoesAtOnceOrNever(boolean realTime) {
        Station till = empty(add("till", ""));
        shop.pass(10);
        byte[] bytes = realTime ? new byte[] {0x10, 0x14, 1, 0, 1} : new byte[] {0x1B, 'p', 0, 0x40, 0x40};
        DeviceAction pulse = new DeviceAction(
                List.of(Command.plain(bytes, 0)), realTime, shop.nanos() + MINUTE, new CompletableFuture<>());

        till.device.mailbox().ask(pulse);
        shop.pass(1);
        Map<Integer, Integer> atOnce = Map.copyOf(till.hardware.pulsesByJob);
        load(till);
        shop.pass(30);

        assertThat(pulse.sent()).isCompletedWithValue(realTime);
        assertThat(till.hardware.pulsesByJob).isEqualTo(atOnce).hasSize(realTime ? 1 : 0);
    }

    private Station add(String name, String settings) {
        return shop.add(name, "generic-80", Cable.NETWORK, settings, List.of());
    }

    private static Station empty(Station station) {
        station.hardware.empty = true;
        station.hardware.sense();
        return station;
    }

    private static void load(Station station) {
        station.hardware.empty = false;
        station.hardware.sense();
    }
}
