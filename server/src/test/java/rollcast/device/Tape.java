package rollcast.device;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rollcast.printer.Banner;

/** A simulated printer's paper. Every row of an order spells its job, its page and its place, so the paper can be audited. */
final class Tape {
    static final int ROW_BYTES = 8;

    /** A run of rows of one page, in their order. */
    static final class Run {
        final int job;
        final int page;
        final int firstRow;
        final int pageRows;
        final Set<Banner> under;
        int rows;
        long endedAt;
        boolean slipFollows;

        Run(int job, int page, int firstRow, int pageRows, Set<Banner> under) {
            this.job = job;
            this.page = page;
            this.firstRow = firstRow;
            this.pageRows = pageRows;
            this.under = under;
        }

        boolean isWhole() {
            return rows == pageRows;
        }

        @Override
        public String toString() {
            return (under.isEmpty() ? "" : under + " ")
                    + job
                    + (page > 0 ? "." + page : "")
                    + (isWhole() ? "" : " part")
                    + (slipFollows ? " DUPLICATE" : "");
        }
    }

    final List<Run> runs = new ArrayList<>();
    private final Map<ByteBuffer, Banner> banners = new HashMap<>();
    private Set<Banner> announced = EnumSet.noneOf(Banner.class);
    private final int bladeRows;
    private Run open;
    int garbage;

    Tape(int dots, int bladeRows) {
        this.bladeRows = bladeRows;
        for (Banner banner : Banner.values()) {
            banners.put(ByteBuffer.wrap(banner.across(dots).row(24)), banner);
        }
    }

    /** Letters only, so that it serves as a row of dots and as a line of text. */
    static byte[] row(int job, int page, int row, int pageRows) {
        int[] digits = {job >> 6, job, page, row >> 6, row, pageRows >> 6, pageRows, 0};
        byte[] bytes = new byte[ROW_BYTES];
        for (int i = 0; i < ROW_BYTES; i++) {
            bytes[i] = (byte) (0x40 | (digits[i] & 0x3F));
        }
        bytes[ROW_BYTES - 1] = checksum(bytes);
        return bytes;
    }

    private static byte checksum(byte[] row) {
        int sum = 7;
        for (int i = 0; i < ROW_BYTES - 1; i++) {
            sum = (sum * 31 + row[i]) % 61;
        }
        return (byte) (0x40 | sum);
    }

    static boolean beginsJob(byte[] row) {
        return row[ROW_BYTES - 1] == checksum(row) && (row[2] & 0x3F) == 0 && number(row, 3) == 0;
    }

    static boolean continuesPage(byte[] row) {
        return row[ROW_BYTES - 1] == checksum(row) && number(row, 3) > 0;
    }

    void print(byte[] row, int length, int rows, long now) {
        int inked = length;
        while (inked > 0 && row[inked - 1] == 0) {
            inked--;
        }
        if (inked == 0) {
            feed(rows);
            return;
        }
        blankRows = 0;
        if (inked >= ROW_BYTES && (row[0] & 0xC0) == 0x40 && row[ROW_BYTES - 1] == checksum(row)) {
            add(number(row, 0), row[2] & 0x3F, number(row, 3), number(row, 5), now);
            return;
        }
        open = null;
        garbage++;
        byte[] whole = new byte[banners.keySet().iterator().next().capacity()];
        System.arraycopy(row, 0, whole, 0, Math.min(inked, whole.length));
        Banner banner = banners.get(ByteBuffer.wrap(whole));
        if (banner == Banner.DUPLICATE) {
            runs.forEach(run -> run.slipFollows |= run.job == runs.get(runs.size() - 1).job);
        } else if (banner != null) {
            announced = EnumSet.copyOf(announced);
            announced.add(banner);
            sinceBanner = 0;
        }
    }

    /** A banner with nothing under it ends where the paper is cut or torn off. Its job was canceled. */
    private void feed(int rows) {
        blankRows += rows;
        if (sinceBanner == 0 && blankRows >= bladeRows) {
            announced = EnumSet.noneOf(Banner.class);
        }
    }

    /** Whatever comes next is no part of the same run. */
    void tear() {
        open = null;
    }

    private int sinceBanner;
    private int blankRows;

    private void add(int job, int page, int row, int pageRows, long now) {
        if (open == null || open.job != job || open.page != page || open.firstRow + open.rows != row) {
            // A banner holds for the pages of one job that follow it, as far as the first that comes again.
            Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (sinceBanner++ > 0 && (last.job != job || (page <= last.page && row == 0))) {
                announced = EnumSet.noneOf(Banner.class);
            }
            open = new Run(job, page, row, pageRows, announced);
            runs.add(open);
        }
        open.rows++;
        open.endedAt = now;
    }

    private static int number(byte[] row, int at) {
        return (row[at] & 0x3F) << 6 | (row[at + 1] & 0x3F);
    }

    boolean hasWhole(int job, int page) {
        return runs.stream().anyMatch(run -> run.job == job && run.page == page && run.isWhole());
    }

    /** Such as "1 part" and "[REPRINT] 1". */
    List<String> read() {
        return runs.stream().map(Run::toString).toList();
    }
}
