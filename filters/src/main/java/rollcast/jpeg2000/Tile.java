package rollcast.jpeg2000;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A tile, divided into resolutions, subbands and precincts (T.800 B.5), which yields its rows of samples. */
final class Tile {
    private final SampleArea area;
    private final Header header;
    private final int reduction;
    private final Budget budget;
    private final List<Size.Component> components;
    private final List<Precinct> precincts = new ArrayList<>();
    private final List<Subband> needed = new ArrayList<>();
    private final List<Rows> planes = new ArrayList<>();

    Tile(Size size, int index, Codestream.TileParts parts, int reduction, Budget budget) throws IOException {
        this.reduction = reduction;
        this.budget = budget;
        area = size.tile(index);
        header = parts.header();
        components = size.components();
        Header.CodingStyle style = header.style();
        ByteReader.require(
                !style.componentTransform() || components.size() >= 3, "transforms components that it lacks");
        for (int c = 0; c < components.size(); c++) {
            planes.add(divide(c));
        }
        style.progression().readPackets(precincts, style.layers(), new Packets(parts.bodies(), budget));
        budget.work(needed.stream().mapToLong(Subband::decodingSteps).sum());
    }

    /** Where the rows belong. */
    SampleArea area() {
        return area.halved(reduction);
    }

    /** Fills a row for each component, with samples that count from 0 (G.1.2). */
    void nextRow(int[][] samples) throws IOException {
        float[][] rows = new float[planes.size()][];
        for (int c = 0; c < rows.length; c++) {
            rows[c] = planes.get(c).next();
        }
        if (header.style().componentTransform()) {
            ComponentTransform.invert(rows, header.coding(0).reversible());
        }
        for (int c = 0; c < rows.length; c++) {
            int most = (1 << components.get(c).bits()) - 1;
            float shiftAndRounding = (most + 2) / 2f;
            float[] row = rows[c];
            int[] target = samples[c];
            for (int x = 0; x < target.length; x++) {
                int sample = (int) (row[x] + shiftAndRounding);
                target[x] = sample < 0 ? 0 : sample > most ? most : sample;
            }
        }
    }

    private Rows divide(int c) throws IOException {
        Size.Component component = components.get(c);
        Coding coding = header.coding(c);
        Wavelet wavelet = coding.reversible() ? Wavelet.REVERSIBLE_5_3 : Wavelet.IRREVERSIBLE_9_7;
        SampleArea full = area.sampled(component.stepX(), component.stepY());
        List<Subband> lowest = resolution(c, 0, full.halved(coding.levels()));
        needed.addAll(lowest);
        Rows rows = lowest.get(0);
        for (int r = 1; r <= coding.levels(); r++) {
            SampleArea level = full.halved(coding.levels() - r);
            List<Subband> bands = resolution(c, r, level);
            if (r <= coding.levels() - reduction) {
                needed.addAll(bands);
                rows = new Synthesis(level, wavelet, List.of(rows, bands.get(0), bands.get(1), bands.get(2)));
            }
        }
        return component.stepX() * component.stepY() == 1
                ? rows
                : new Upsampling(rows, full.halved(reduction), area(), component);
    }

    private List<Subband> resolution(int c, int r, SampleArea level) throws IOException {
        Size.Component component = components.get(c);
        Coding coding = header.coding(c);
        int size = coding.precincts().get(r);
        int sizeInBand = r == 0 ? size : size - 0x11;
        List<Subband> bands = new ArrayList<>();
        for (int orientation : r == 0 ? List.of(0) : List.of(1, 2, 3)) {
            Quantization.QuantizationStep step = header.quantization(c).step(r, orientation, component.bits());
            SampleArea band = r == 0 ? level : level.subband(orientation);
            bands.add(new Subband(band, orientation, coding, step, sizeInBand, budget));
        }
        SampleArea grid = level.cells(size & 15, size >> 4);
        budget.build(4 * grid.size());
        for (int row = grid.y0(); row < grid.y1(); row++) {
            for (int column = grid.x0(); column < grid.x1(); column++) {
                List<Precinct.Part> parts = new ArrayList<>(bands.size());
                for (Subband band : bands) {
                    SampleArea blocks = band.blocksOfPrecinct(column, row, sizeInBand);
                    if (blocks.size() > 0) {
                        parts.add(new Precinct.Part(band, blocks));
                    }
                }
                long x = ((long) column * component.stepX()) << ((size & 15) + coding.levels() - r);
                long y = ((long) row * component.stepY()) << ((size >> 4) + coding.levels() - r);
                precincts.add(new Precinct(c, r, Math.max(x, area.x0()), Math.max(y, area.y0()), parts));
            }
        }
        return bands;
    }
}
