package rollcast.setting;

import java.util.List;

/** The settings that decide what a job looks like on paper. A printer gives defaults, and a job overrides them. */
public final class PrintSettings {
    private PrintSettings() {}

    public enum Fit {
        AUTO,
        WIDTH,
        ACTUAL
    }

    public enum Dither {
        AUTO,
        THRESHOLD,
        DIFFUSION,
        ORDERED
    }

    public enum Cut {
        JOB,
        PAGE,
        NONE
    }

    public static final Setting<Fit> FIT = Setting.choice("fit", Fit.AUTO, "How a page is fitted to the roll.");
    public static final Setting<Dither> DITHER = Setting.choice("dither", Dither.AUTO, "How greys become dots.");
    public static final Setting<Integer> DARKNESS =
            Setting.integer("darkness", 50, 0, 100, "Lighter below 50, darker above.");
    public static final Setting<Cut> CUT =
            Setting.choice("cut", Cut.JOB, "Cut after each copy of the job, after each page, or never.");
    public static final Setting<Integer> COPIES = Setting.integer("copies", 1, 1, 99, "How many times to print.");
    public static final Setting<PageRanges> PAGES =
            new Setting<>("page-ranges", "1-", "pages such as 1-3,7,9-", "Which pages to print.", PageRanges::parse);
    public static final Setting<Double> MAX_LENGTH_MM =
            Setting.lengthMm("max-length", "10m", "10mm", "100m", "The most paper that one job may use.");

    public static final List<Setting<?>> ALL = List.of(FIT, DITHER, DARKNESS, CUT, COPIES, PAGES, MAX_LENGTH_MM);
}
