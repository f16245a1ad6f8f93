package rollcast.device;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import rollcast.device.Shop.Station;
import rollcast.device.Tape.Run;
import rollcast.printer.Banner;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Proven;
import rollcast.profile.Profile;
import rollcast.setting.Setting;
import rollcast.spool.Job;

/** Holds what the spool says of each job against the paper. */
final class Audit {
    private final Shop shop;
    private final boolean gentle;
    private final Set<Integer> outOfTurn = new HashSet<>();
    private final Set<Integer> undiscovered = new HashSet<>();
    private final Set<Integer> unseen = new HashSet<>();
    private final Map<Integer, UUID> whereabouts = new HashMap<>();
    private final Map<Integer, Long> movedAt = new HashMap<>();
    private final Map<UUID, Set<Integer>> firstReprinted = new HashMap<>();
    private final Set<Integer> slipMayBeLost = new HashSet<>();
    private final Map<UUID, Long> stopChangedAt = new HashMap<>();
    private final Map<Integer, UUID> metMixedStops = new HashMap<>();
    private final Set<UUID> slowedByMistake = new HashSet<>();
    private final Set<UUID> forgottenInStop = new HashSet<>();
    private final Set<Integer> unasked = new HashSet<>();
    private final Map<Integer, Job> ended = new HashMap<>();

    Audit(Shop shop, boolean gentle) {
        this.shop = shop;
        this.gentle = gentle;
        shop.watchers.add(this::watch);
    }

    static boolean hasTrueMarker(SimulatedPrinter hardware) {
        Set<Quirk> quirks = hardware.quirks;
        return (hardware.profile.has(Profile.Feature.GS_H) && !quirks.contains(Quirk.NO_NUMBERED_MARKER))
                || (!quirks.contains(Quirk.NO_COUNTED_MARKER) && !quirks.contains(Quirk.EARLY_MARKER));
    }

    /**
     * Without reports, Rollcast knows a printer only from its polls. If a stop begins within two polls of another's start or end, the answers mix the two.
     */
    void noteStop(Station station, boolean begins) {
        Long last = stopChangedAt.put(station.id, shop.nanos());
        long twoPollsNanos = StepTimer.SECOND + 8 * station.hardware.answerDelayNanos();
        if (begins
                && last != null
                && shop.nanos() - last < twoPollsNanos
                && !shop.printer(station).proven().reports()) {
            shop.spool.waiting(shop.printer(station)).stream()
                    .filter(job -> job.state() == Job.State.PRINTING)
                    .forEach(job -> metMixedStops.put(job.id(), station.id));
        }
    }

    /** Mixed stops can make a marker seem early, and Rollcast then no longer trusts it. */
    private boolean distrustsMarker(Station station) {
        return metMixedStops.containsValue(station.id)
                && !shop.printer(station).proven().earlyMarkers().isEmpty();
    }

    /** Nor can it be told whether a printer ran on without paper between mixed stops, or while it could not be asked. */
    private boolean mayHaveRunDry(Station station, int job) {
        return (metMixedStops.containsKey(job) || unasked.contains(job))
                && station.hardware.quirks.contains(Quirk.GOES_ON_EMPTY);
    }

    /** A printer that is forgotten while it is stopped looks mute, and its full buffer may drop a filler or the slip that it owes. */
    void noteForgotten(Station station) {
        SimulatedPrinter hardware = station.hardware;
        if (hardware.empty || hardware.open || hardware.jammed) {
            forgottenInStop.add(station.id);
            shop.spool.dispatch().leftover(shop.printer(station)).ifPresent(left -> slipMayBeLost.add(left.job()));
        }
    }

    private void watch(Job job) {
        UUID before = whereabouts.put(job.id(), job.printer());
        if (before != null && !before.equals(job.printer())) {
            movedAt.put(job.id(), shop.nanos());
            outOfTurn.add(job.id());
        }
        if (job.state() == Job.State.HELD) {
            outOfTurn.add(job.id());
        }
        Station station = station(job);
        // With no marker, a third hidden power cut in a row is taken for a printer that ignores queries.
        boolean isPastTwoPowerCuts = job.progress().attempts() > 2
                && station.hardware.cable != Cable.NETWORK
                && shop.printer(station).proven().markers().isEmpty();
        if (!gentle && job.state() == Job.State.PRINTING && (hidesLosses(station) || isPastTwoPowerCuts)) {
            unseen.add(job.id());
        }
        if (seemsToLoseData(station.hardware) && shop.printer(station).proven().windowBytes() > 0) {
            slowedByMistake.add(station.id);
        }
        Proven proven = shop.printer(station).proven();
        if (job.state() == Job.State.PRINTING
                && proven.queries().isEmpty()
                && !proven.reports()
                && proven.markers().contains("GS ( H")) {
            unasked.add(job.id());
        }
        // A printer whose link is let go is first met with its first job. If it hides a stop then, it shows no marker.
        if (job.state() == Job.State.PRINTING
                && shop.printer(station).proven().markers().isEmpty()
                && shop.printer(station).settings().get(PrinterSettings.IDLE_LINK)
                        == PrinterSettings.IdleLink.RELEASE) {
            undiscovered.add(job.id());
        }
        if (job.state().hasEnded()) {
            ended.put(job.id(), job);
        }
        if (job.reason() == Job.Reason.CONFIRMED
                && (gentle || !confirmsBlindly(station))
                && !mayHaveRunDry(station, job.id())) {
            require(isWhole(job), "job %d is confirmed, but is not on the paper whole", job.id());
        }
    }

    /** What nothing can show may swallow a banner, as it may a job. docs/delivery.md has these limits. */
    private boolean hidesLosses(Station station) {
        Set<Quirk> quirks = station.hardware.quirks;
        Printer printer = shop.printer(station);
        boolean hidesPowerCutsOrStops = station.hardware.cable != Cable.NETWORK || quirks.contains(Quirk.RESET_WIPES);
        boolean losesSilently = quirks.contains(Quirk.GOES_ON_EMPTY)
                || quirks.contains(Quirk.DROPS_OVERFLOW)
                || (forgottenInStop.contains(station.id) && !station.hardware.cable.holdsBack);
        boolean tellsNothing = !printer.hasAnswered()
                || (quirks.contains(Quirk.NEVER_TELLS)
                        && printer.proven().markers().isEmpty());
        return (hidesPowerCutsOrStops && tellsNothing)
                || (losesSilently && printer.proven().markers().isEmpty())
                || confirmsBlindly(station);
    }

    /**
     * A marker that is answered as it arrives shows neither a hidden power cut nor what an earlier link left. And an adapter can hold the queries back for as long as a printer with no reports runs on without paper.
     */
    private boolean confirmsBlindly(Station station) {
        Set<Quirk> quirks = station.hardware.quirks;
        return (quirks.contains(Quirk.EARLY_MARKER)
                        && shop.printer(station).proven().markers().equals(Set.of("GS r")))
                || (station.hardware.cable == Cable.BRIDGE
                        && quirks.contains(Quirk.GOES_ON_EMPTY)
                        && !shop.printer(station).proven().reports());
    }

    Map<String, Integer> close() {
        Map<String, Integer> counts = new TreeMap<>();
        Map<List<Integer>, Integer> unannounced = new HashMap<>();
        Map<Integer, Integer> pulses = new HashMap<>();
        Map<UUID, Integer> doubted = new HashMap<>();
        for (int id : shop.orders.keySet()) {
            require(ended.containsKey(id), "job %d never ended", id);
            Job job = ended.get(id);
            counts.merge(
                    Setting.keyword(job.state() == Job.State.COMPLETED ? job.reason() : job.state()), 1, Integer::sum);
            require(job.state() != Job.State.ABORTED || job.reason() == Job.Reason.EXPIRED, "job %d was aborted", id);
            boolean isOneCommand = shop.orders.get(id).kind() == Order.Kind.TILL_PICTURE
                    && station(job).hardware.cable.isSerial();
            // Until a printer is known to ignore queries while it prints, that looks like a power cut behind an
            // adapter.
            boolean mayBeDeaf = station(job).hardware.quirks.contains(Quirk.DEAF_WHILE_PRINTING)
                    && job.reason() == Job.Reason.UNCONFIRMED
                    && doubted.merge(job.printer(), 1, Integer::sum) <= 2;
            if (gentle
                    && !isOneCommand
                    && !mayBeDeaf
                    && !distrustsMarker(station(job))
                    && !undiscovered.contains(id)
                    && job.state() == Job.State.COMPLETED
                    && hasTrueMarker(station(job).hardware)) {
                require(
                        job.reason() == Job.Reason.CONFIRMED,
                        "job %d is not confirmed, though its printer can do that",
                        id);
            }
        }
        counts.put("rerouted", movedAt.size());
        counts.put("met mixed stops", metMixedStops.size());
        for (Station station : shop.stations) {
            int last = 0;
            for (Run run : station.hardware.tape.runs.stream()
                    .filter(each -> each.firstRow == 0 && ended.containsKey(each.job))
                    .toList()) {
                boolean isBlind = unseen.contains(run.job) || mayHaveRunDry(station, run.job);
                require(
                        !run.under.isEmpty()
                                || run.slipFollows
                                || isBlind
                                || unannounced.merge(List.of(run.job, run.page), 1, Integer::sum) == 1,
                        "job %d came out again with no banner",
                        run.job);
                require(
                        !run.under.contains(Banner.REPRINT) || !mustPrintOnce(station, run),
                        "job %d was sent again, though nothing broke",
                        run.job);
                counts.merge("reprinted", run.under.contains(Banner.REPRINT) ? 1 : 0, Integer::sum);
                boolean isLate = run.isWhole()
                        && !ended.get(run.job).printer().equals(station.id)
                        && run.endedAt > movedAt.getOrDefault(run.job, 0L);
                require(
                        !isLate
                                || run.slipFollows
                                || slipMayBeLost.contains(run.job)
                                || !hasTrueMarker(station.hardware),
                        "job %d came out after it had moved, and no slip follows",
                        run.job);
                counts.merge("late originals", isLate ? 1 : 0, Integer::sum);
                if (!outOfTurn.contains(run.job)) {
                    require(run.job >= last, "job %d came out after a later one", run.job);
                    last = run.job;
                }
            }
            if (station.hardware.cable == Cable.NETWORK
                    && !station.hardware.quirks.contains(Quirk.DROPS_OVERFLOW)
                    && !slowedByMistake.contains(station.id)) {
                counts.merge("stops in ink", station.hardware.stopsInInk, Integer::sum);
                require(station.hardware.stopsInInk == 0, "the motor stopped inside ink, up to job %d", last);
            }
            station.hardware.pulsesByJob.forEach((job, count) -> pulses.merge(job, count, Integer::sum));
        }
        pulses.forEach((job, count) -> require(count == 1, "job %d opened a drawer more than once", job));
        counts.put("pulses", pulses.size());
        return counts;
    }

    /**
     * A stop inside a till's picture overruns a line that has no handshake. Queries that are ignored now and then look like a loss, behind an
     * adapter, or on a serial line with no marker. No host can tell an adapter from a network printer, so that may cost
     * copies of two jobs there too.
     */
    private boolean mustPrintOnce(Station station, Run run) {
        SimulatedPrinter hardware = station.hardware;
        boolean mayOverrun =
                !hardware.cable.holdsBack && shop.orders.get(run.job).kind() == Order.Kind.TILL_PICTURE;
        boolean seemsOff = hardware.quirks.contains(Quirk.DEAF_WHILE_PRINTING)
                && (hardware.cable == Cable.BRIDGE
                        || (hardware.cable.isSerial() && !hasTrueMarker(hardware))
                        || (hardware.cable == Cable.NETWORK && isAmongFirstTwoReprinted(station, run.job)));
        return gentle && !seemsOff && !metMixedStops.containsKey(run.job) && !mayOverrun && !seemsToLoseData(hardware);
    }

    /** Where numbered answers merge and there are none to count, a long wait looks the same as a loss. */
    private static boolean seemsToLoseData(SimulatedPrinter hardware) {
        return hardware.quirks.containsAll(List.of(Quirk.MERGES_NUMBERS, Quirk.NO_COUNTED_MARKER));
    }

    private boolean isAmongFirstTwoReprinted(Station station, int job) {
        Set<Integer> jobs = firstReprinted.computeIfAbsent(station.id, id -> new HashSet<>());
        return jobs.contains(job) || (jobs.size() < 2 && jobs.add(job));
    }

    private boolean isWhole(Job job) {
        return IntStream.range(0, shop.orders.get(job.id()).pages())
                .allMatch(page -> station(job).hardware.tape.hasWhole(job.id(), page));
    }

    private Station station(Job job) {
        return shop.stations.stream()
                .filter(station -> station.id.equals(job.printer()))
                .findFirst()
                .orElseThrow();
    }

    private void require(boolean holds, String fault, int job) {
        if (!holds) {
            StringBuilder report = new StringBuilder(
                    fault.formatted(job) + " at " + shop.nanos() / StepTimer.MILLI + " ms: " + shop.orders.get(job));
            for (Station station : shop.stations) {
                SimulatedPrinter hardware = station.hardware;
                report.append("%n %s %s %s %.0f mm/s, %s: %s"
                        .formatted(
                                station.id.equals(whereabouts.get(job)) ? "*" : " ",
                                shop.printer(station).uri(),
                                hardware.quirks,
                                hardware.mmPerS,
                                station.device.state().conditions(),
                                hardware.tape.runs.stream()
                                        .filter(run -> run.job == job)
                                        .toList()));
            }
            throw new AssertionError(report.toString());
        }
    }
}
