package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.device.Quirk.DEAF_WHILE_PRINTING;
import static rollcast.device.Quirk.DROPS_OVERFLOW;
import static rollcast.device.Quirk.EARLY_MARKER;
import static rollcast.device.Quirk.GOES_ON_EMPTY;
import static rollcast.device.Quirk.MERGES_NUMBERS;
import static rollcast.device.Quirk.NEVER_TELLS;
import static rollcast.device.Quirk.NOISY_POWER;
import static rollcast.device.Quirk.NO_COUNTED_MARKER;
import static rollcast.device.Quirk.NO_NUMBERED_MARKER;
import static rollcast.device.Quirk.NO_QUERIES;
import static rollcast.device.Quirk.NO_REPORTS;
import static rollcast.device.Quirk.OWN_STATUS_BYTE;
import static rollcast.device.Quirk.RESET_WIPES;
import static rollcast.device.Quirk.SAME_ANSWER;
import static rollcast.device.Quirk.SILENT_WHILE_OPEN;
import static rollcast.device.Quirk.SLOW_ANSWERS;
import static rollcast.device.Quirk.TWO_QUERIES;
import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import rollcast.device.Mailbox.Request;
import rollcast.device.Shop.Station;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/**
 * One seeded day in a shop: random printers, orders, faults, restarts and changes by the admin. On a gentle day nothing
 * breaks: printers only stop and go on, so nothing may be printed twice at all.
 */
final class Day {
    static final int JOBS = 100;

    private static final List<String> MODELS =
            List.of("generic-80", "generic-80", "generic-58", "kmp22", "pt-2", "wtp");
    private static final List<Quirk> ODD_STATUS = List.of(
            NO_QUERIES,
            TWO_QUERIES,
            OWN_STATUS_BYTE,
            SAME_ANSWER,
            NEVER_TELLS,
            DEAF_WHILE_PRINTING,
            SILENT_WHILE_OPEN,
            SLOW_ANSWERS);

    private final Shop shop;
    private final Random random;
    private final boolean gentle;
    private final Audit audit;
    private boolean troubled = true;
    private int names;

    Day(Shop shop, long seed) {
        this.shop = shop;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        gentle = chance(0.25);
        audit = new Audit(shop, gentle);
    }

    /** Gives what happened, for the sum over all days. */
    Map<String, Integer> run() {
        int count = 1 + random.nextInt(3);
        for (int i = 0; i < count; i++) {
            addStation();
        }
        for (Station station : shop.stations) {
            Station other = pick(shop.stations);
            if (!gentle && !other.equals(station) && chance(0.7)) {
                shop.set(
                        station,
                        "fallback=" + shop.printer(other).name() + "&fallback-after=" + (1 + random.nextInt(20)) + "s");
            }
            planFault(station);
        }
        shop.pass(gentle ? 60 : random.nextInt(3));
        planAdmin();
        for (int job = 0; job < JOBS; job++) {
            Station station = pick(shop.stations);
            shop.send(station, order(shop.printer(station).takesRaw()));
            shop.runUntil(() -> false, chance(0.5) ? 0 : random.nextInt(3000) * MILLI);
        }
        shop.runUntil(() -> shop.spool.queue().isEmpty(), 2 * MINUTE);
        troubled = false;
        for (int round = 0; round < 240 && !isCalm(); round++) {
            mendAll(round);
            shop.runUntil(this::isCalm, MINUTE);
        }
        return audit.close();
    }

    private boolean isCalm() {
        return shop.stations.stream()
                .allMatch(station -> shop.spool.waiting(shop.printer(station)).isEmpty()
                        && station.hardware.isIdle()
                        && shop.spool
                                .dispatch()
                                .leftover(shop.printer(station))
                                .filter(Leftover::rerouted)
                                .isEmpty());
    }

    private void addStation() {
        String model = pick(MODELS);
        Cable cable = chance(0.4) ? Cable.NETWORK : pick(List.of(Cable.values()));
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        Map.of(
                        NO_REPORTS,
                        0.4,
                        NO_NUMBERED_MARKER,
                        0.4,
                        NO_COUNTED_MARKER,
                        0.15,
                        MERGES_NUMBERS,
                        0.15,
                        RESET_WIPES,
                        0.15,
                        NOISY_POWER,
                        0.4)
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(quirk -> chance(quirk.getValue()))
                .forEach(quirk -> quirks.add(quirk.getKey()));
        if (chance(0.35)) {
            quirks.add(pick(ODD_STATUS));
        } else if (chance(0.25) && !gentle) {
            // Behind a bridge, nothing tells how long an early marker's data was on its way.
            quirks.add(pick(
                    switch (cable) {
                        case NETWORK -> List.of(GOES_ON_EMPTY, EARLY_MARKER, DROPS_OVERFLOW);
                        case BRIDGE -> List.of(GOES_ON_EMPTY);
                        default -> List.of(GOES_ON_EMPTY, EARLY_MARKER);
                    }));
        }
        String settings = (chance(0.8) ? "raw=allow&" : "")
                + (chance(0.3) ? "drawer=" + pick(List.of("before", "after")) + "&" : "")
                + (chance(0.15) ? "on-doubt=hold&" : "")
                + (chance(0.15) && !gentle ? "expire=2m&" : "")
                + (chance(0.15) ? "idle-link=release" : "");
        SimulatedPrinter hardware = shop.add("p" + names++, model, cable, settings, quirks).hardware;
        hardware.answerNanos = (2 + random.nextInt(chance(0.5) ? 20 : 99)) * MILLI;
        // With no marker that comes in its turn, the profile's speed is all that anyone can go by.
        if (Audit.hasTrueMarker(hardware) && chance(0.4)) {
            hardware.mmPerS = Math.max(8, hardware.mmPerS * (0.05 + 1.3 * random.nextDouble()));
        }
    }

    private Order order(boolean mayBeRaw) {
        Order order = switch (mayBeRaw ? random.nextInt(10) : 9) {
            case 0, 1, 2 -> Order.text(1 + random.nextInt(chance(0.05) ? 80 : 10));
            case 3 -> Order.tillsPicture(2 + random.nextInt(chance(0.2) ? 300 : 40));
            default ->
                new Order(
                        Order.Kind.PICTURE,
                        chance(0.2) ? 3 : 1,
                        2 + random.nextInt(chance(0.05) ? 600 : 60),
                        chance(0.3),
                        false);
        };
        return order.isRaw() && chance(0.3) ? order.pulsing() : order;
    }

    /** Most faults strike while paper moves. Another may strike before the first is over. */
    private void planFault(Station station) {
        SimulatedPrinter hardware = station.hardware;
        Runnable strike = () -> {
            if (troubled) {
                strike(station);
                planFault(station);
            }
        };
        if (chance(0.65)) {
            hardware.atRow.put(hardware.rowsMoved + 1 + random.nextInt(3000), strike);
        } else {
            shop.after((gentle && shop.nanos() == 0 ? MINUTE : 0) + random.nextInt(20_000) * MILLI, strike);
        }
    }

    private void strike(Station station) {
        SimulatedPrinter hardware = station.hardware;
        long lasts =
                3 * SECOND + random.nextInt(chance(0.01) && !gentle ? 900_000 : chance(0.2) ? 60_000 : 8000) * MILLI;
        switch (random.nextInt(gentle ? 3 : 7)) {
            case 0, 1 -> {
                if (!hardware.empty) {
                    stopFor(station, lasts, empty -> hardware.empty = empty);
                }
            }
            case 2 -> {
                if (!hardware.open) {
                    stopFor(station, lasts, open -> hardware.open = open);
                }
            }
            case 3 -> {
                hardware.jammed = !hardware.off && hardware.profile.has(Profile.Feature.DLE_ENQ);
                if (hardware.jammed) {
                    audit.noteStop(station, true);
                }
                hardware.sense();
                shop.after(lasts, () -> unjam(station));
            }
            case 4 -> hardware.hangUp();
            default -> powerCut(hardware, lasts);
        }
    }

    private void stopFor(Station station, long lasts, Consumer<Boolean> fault) {
        SimulatedPrinter hardware = station.hardware;
        audit.noteStop(station, true);
        fault.accept(true);
        hardware.sense();
        shop.after(lasts, () -> {
            audit.noteStop(station, false);
            fault.accept(false);
            hardware.sense();
        });
    }

    private void powerCut(SimulatedPrinter hardware, long lasts) {
        if (!hardware.off) {
            hardware.power(false);
            shop.after(lasts, () -> hardware.power(true));
        }
    }

    /** The manual says to resume the printer, and if that does not help, to switch it off and on. */
    private void unjam(Station station) {
        if (station.hardware.jammed) {
            station.device.mailbox().ask(Request.RESUME);
            shop.after(20 * SECOND, () -> {
                if (station.hardware.jammed) {
                    powerCut(station.hardware, 5 * SECOND);
                }
            });
        }
    }

    private void planAdmin() {
        shop.after(random.nextInt(20_000) * MILLI, () -> {
            if (troubled) {
                administer(pick(shop.stations));
                planAdmin();
            }
        });
    }

    private void administer(Station station) {
        Printer printer = shop.printer(station);
        List<Job> queue = shop.spool.queue(printer);
        switch (random.nextInt(gentle ? 7 : 12)) {
            case 0 -> shop.printers.update(printer, "p" + names++, printer.uri());
            case 1 -> shop.set(station, "location=" + names++ + "&raw-silence-ms=" + (100 + names));
            case 2 -> shop.set(station, "darkness=" + random.nextInt(100));
            case 3 -> {
                shop.printers.setPaused(printer, true);
                shop.after(random.nextInt(10_000) * MILLI, () -> shop.printers.setPaused(shop.printer(station), false));
            }
            case 4 -> queue.stream().limit(1).forEach(job -> attempt(shop.spool::cancel, job));
            case 5 ->
                queue.stream()
                        .limit(2)
                        .forEach(job ->
                                attempt(job.state() == Job.State.HELD ? shop.spool::release : shop.spool::hold, job));
            case 6 -> shop.jumpClock(Duration.ofHours(random.nextInt(19) - 9));
            case 7, 8 -> shop.kill();
            case 9, 10 -> shop.restart();
            default -> {
                if (!station.hardware.off) {
                    audit.noteForgotten(station);
                    shop.forget(station);
                }
            }
        }
    }

    /**
     * A person releases what is held. A printer that dropped bytes may have taken dots for the header of an endless command, so it is switched off and on if it is shown as stopped. No more than that is done for the server.
     */
    private void mendAll(int round) {
        shop.stations.stream()
                .filter(station -> round % 20 == 19
                        && station.hardware.quirks.contains(DROPS_OVERFLOW)
                        && station.hardware.isInEndlessPicture()
                        && station.device.state().isStopped())
                .forEach(station -> powerCut(station.hardware, 5 * SECOND));
        shop.spool.queue().stream()
                .filter(job -> job.state() == Job.State.HELD)
                .forEach(job -> attempt(shop.spool::release, job));
    }

    private static void attempt(Spool.Change change, Job job) {
        try {
            change.apply(job.id());
        } catch (Refusal tooLate) {
            assertThat(job.state()).isEqualTo(Job.State.PRINTING);
        }
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
