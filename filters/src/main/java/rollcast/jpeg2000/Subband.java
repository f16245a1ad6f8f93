package rollcast.jpeg2000;

import java.io.IOException;
import java.util.Arrays;

/** A subband's coefficients, decoded one row of code-blocks at a time (T.800 B.7). */
final class Subband implements Rows {
    private final SampleArea area;
    private final int orientation;
    private final Coding coding;
    private final Quantization.QuantizationStep step;
    private final int log2Width;
    private final int log2Height;
    private final SampleArea grid;
    private final CodeBlock[] blocks;
    private float[][] rows = {};
    private int nextBlockRow;
    private int rowCount;
    private int nextRow;

    /** The precinct's size is as COD has it, and in this subband's samples. */
    Subband(
            SampleArea area,
            int orientation,
            Coding coding,
            Quantization.QuantizationStep step,
            int precinctSize,
            Budget budget)
            throws IOException {
        this.area = area;
        this.orientation = orientation;
        this.coding = coding;
        this.step = step;
        log2Width = Math.min(coding.blockWidth(), precinctSize & 15);
        log2Height = Math.min(coding.blockHeight(), precinctSize >> 4);
        grid = area.cells(log2Width, log2Height);
        budget.build(1 + grid.size());
        blocks = new CodeBlock[(int) grid.size()];
        Arrays.setAll(blocks, unused -> new CodeBlock());
        nextBlockRow = grid.y0();
    }

    Coding coding() {
        return coding;
    }

    int planes() {
        return step.planes();
    }

    SampleArea blocksOfPrecinct(int column, int row, int precinctSize) {
        return area.cell(column, row, precinctSize & 15, precinctSize >> 4).cells(log2Width, log2Height);
    }

    CodeBlock block(int column, int row) {
        return blocks[(row - grid.y0()) * grid.width() + column - grid.x0()];
    }

    long decodingSteps() {
        long passes = Arrays.stream(blocks).mapToLong(block -> block.passes).sum();
        return passes * area.size() / Math.max(1, blocks.length);
    }

    @Override
    public float[] next() throws IOException {
        if (area.width() == 0) {
            return new float[0];
        }
        if (rows.length == 0) {
            rows = new float[Math.min(area.height(), 1 << log2Height)][area.width()];
        }
        if (nextRow == rowCount) {
            for (int column = grid.x0(); column < grid.x1(); column++) {
                SampleArea cell = area.cell(column, nextBlockRow, log2Width, log2Height);
                BitPlanes planes = new BitPlanes(coding, orientation, cell.width(), cell.height());
                planes.decode(block(column, nextBlockRow));
                planes.copyTo(rows, cell.x0() - area.x0(), step.size());
                rowCount = cell.height();
            }
            nextBlockRow++;
            nextRow = 0;
        }
        return rows[nextRow++];
    }
}
