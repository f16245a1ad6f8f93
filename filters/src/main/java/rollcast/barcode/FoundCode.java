package rollcast.barcode;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.common.BitMatrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** A symbol and its place on a page. It chooses a module's size in dots, and keeps the pictures that it has drawn. */
final class FoundCode implements Barcode {
    private static final int MIN_DOTS = 2;
    private static final int MIN_MATRIX_DOTS = 3;

    /** A hand-held scanner is hard to aim at lower bars. */
    private static final double MIN_BAR_MM = 8;

    private final DecodedSymbol symbol;
    private final Region region;
    private final Map<Plan, Optional<Greymap>> pictures = new HashMap<>();

    /** The size of a module and the margins, in dots across and rows along the roll. */
    private record Plan(boolean turned, int dots, int rows, int sideDots, int endRows) {}

    FoundCode(DecodedSymbol symbol, Region region) {
        this.symbol = symbol;
        this.region = region;
    }

    DecodedSymbol symbol() {
        return symbol;
    }

    @Override
    public Region region() {
        return region;
    }

    @Override
    public double moduleMm() {
        return Math.min(cellMm(false), cellMm(true));
    }

    private double cellMm(boolean down) {
        return down
                ? region.heightMm() / symbol.modules().getHeight()
                : region.widthMm() / symbol.modules().getWidth();
    }

    @Override
    public Optional<Greymap> draw(double scale, int dots, Profile profile) {
        return plan(false, scale, dots, profile)
                .or(() -> plan(true, scale, dots, profile))
                .flatMap(plan -> pictures.computeIfAbsent(plan, this::checked));
    }

    private Optional<Plan> plan(boolean turned, double scale, int room, Profile profile) {
        int columns = turned ? symbol.modules().getHeight() : symbol.modules().getWidth();
        double dotsPerMm = profile.dpiAcross() / Profile.MM_PER_INCH;
        double rowsPerDot = (double) profile.dpiAlong() / profile.dpiAcross();
        int quiet = symbol.quietZone();
        boolean stacked = symbol.format() == BarcodeFormat.PDF_417;
        int least = symbol.isBars() || stacked ? MIN_DOTS : MIN_MATRIX_DOTS;
        // A dot to spare is kept if the page had it.
        int ample = (int) Math.max(least, Math.min(least + 1, Math.round(moduleMm() * dotsPerMm)));
        int wanted = Math.max(ample, (int) Math.round(moduleMm() * scale * dotsPerMm));
        double barMm = Math.max(cellMm(false), cellMm(true));
        barMm = Math.max(barMm * scale, Math.min(barMm, MIN_BAR_MM));
        if (columns == 1) {
            int rows = Math.max(MIN_DOTS, (int) Math.round(wanted * rowsPerDot));
            int dots = Math.min(room, (int) Math.round(barMm * dotsPerMm));
            return Optional.of(new Plan(turned, dots, rows, 0, quiet * rows)).filter(plan -> dots > 0);
        }
        double shape = stacked ? cellMm(!turned) / cellMm(turned) : 1;
        int wide = (int) Math.max(1, Math.round(1 / shape));
        int high = (int) Math.max(1, Math.round(shape));
        // The roll's own margin stands in for the quiet zone before a module gets too small.
        int whole = room / (columns * wide + 2 * quiet);
        int module = Math.min(wanted, Math.max(whole, Math.min(least, room / (columns * wide))));
        if (module < MIN_DOTS) {
            return Optional.empty();
        }
        int side = Math.min(quiet * module, (room - columns * wide * module) / 2);
        int rows = Math.max(MIN_DOTS, (int) Math.round(module * rowsPerDot));
        return Optional.of(
                symbol.isBars()
                        ? new Plan(turned, module, Math.max(1, profile.rows(barMm)), side, 0)
                        : new Plan(turned, module * wide, rows * high, side, quiet * rows));
    }

    private Optional<Greymap> checked(Plan plan) {
        BitMatrix modules = symbol.modules().clone();
        modules.rotate(plan.turned() ? 270 : 0);
        Greymap picture = new Greymap(
                modules.getWidth() * plan.dots() + 2 * plan.sideDots(),
                modules.getHeight() * plan.rows() + 2 * plan.endRows());
        Box first = new Box(plan.sideDots(), plan.endRows(), plan.dots(), plan.rows());
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                if (modules.get(x, y)) {
                    picture.fill(first.moved(x * plan.dots(), y * plan.rows()), 0);
                }
            }
        }
        return picture.inkBox()
                .flatMap(ink -> new SymbolSampler(picture.part(ink)).read())
                .filter(symbol::readsAs)
                .map(same -> picture);
    }
}
