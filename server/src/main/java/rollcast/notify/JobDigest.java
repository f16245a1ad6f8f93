package rollcast.notify;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import rollcast.notify.Notice.JobNews;
import rollcast.printer.Printer;
import rollcast.spool.Job;

/**
 * Batches one printer's job notices. The first of a kind is sent at once. More of that kind are joined into one notice
 * after each pause, and the pauses grow while more come, so that a long stop does not flood a phone.
 */
final class JobDigest {
    private static final int FIRST_PAUSE_SECONDS = 4;
    private static final int MAX_PAUSE_SECONDS = 600;

    private static final class Batch {
        final List<Job> jobs = new ArrayList<>();
        int pauseSeconds;
        int secondsSinceNotice;
    }

    private final Map<JobNews, Batch> batches = new EnumMap<>(JobNews.class);

    void add(JobNews news, Job job) {
        batches.computeIfAbsent(news, first -> new Batch()).jobs.add(job);
    }

    /** Returns the notices that are due. Call it every second. */
    List<Notice> check(Printer printer) {
        List<Notice> due = new ArrayList<>();
        batches.forEach((news, batch) -> {
            if (++batch.secondsSinceNotice >= batch.pauseSeconds && !batch.jobs.isEmpty()) {
                due.add(Notice.ofJobs(news, printer, batch.jobs));
                batch.jobs.clear();
                batch.pauseSeconds = Math.min(MAX_PAUSE_SECONDS, Math.max(FIRST_PAUSE_SECONDS, 3 * batch.pauseSeconds));
                batch.secondsSinceNotice = 0;
            }
        });
        batches.values().removeIf(batch -> batch.secondsSinceNotice > MAX_PAUSE_SECONDS);
        return due;
    }
}
