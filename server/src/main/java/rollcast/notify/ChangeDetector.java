package rollcast.notify;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rollcast.device.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.Whereabouts;
import rollcast.spool.Job;

/** What has been told of one printer, and so what is news. */
final class ChangeDetector {
    /** A stop or a recovery must last this many looks, so that a link that only stumbles wakes nobody. */
    private static final int LOOKS_TO_SETTLE = 3;

    private boolean toldStopped;
    private int looksChanged;
    private Set<Integer> toldHeld = Set.of();
    private Optional<Whereabouts.Change> toldChange;

    /** A move from before the watch began, as before a restart, is no news. */
    ChangeDetector(Printer printer) {
        toldChange = printer.whereabouts().change();
    }

    List<Notice> noticesFor(Printer printer, DeviceState device, List<Job> queue) {
        List<Notice> news = new ArrayList<>();
        Optional<Whereabouts.Change> change = printer.whereabouts().change();
        if (!change.equals(toldChange)) {
            change.ifPresent(latest -> news.add(Notice.changed(printer, latest)));
            toldChange = change;
        }
        looksChanged = device.isStopped() == toldStopped ? 0 : looksChanged + 1;
        if (looksChanged == LOOKS_TO_SETTLE) {
            looksChanged = 0;
            toldStopped = device.isStopped();
            news.add(toldStopped ? Notice.stopped(printer, device, queue) : Notice.recovered(printer));
        }

        List<Job> held = queue.stream()
                .filter(job -> job.state() == Job.State.HELD && !job.isHeldByPerson())
                .toList();
        held.stream().filter(job -> !toldHeld.contains(job.id())).forEach(job -> news.add(Notice.held(printer, job)));
        toldHeld = held.stream().map(Job::id).collect(toSet());
        return news;
    }
}
