package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns components into 8-bit grey, RGB or CMYK (T.800 I.5.3). What is transparent shows the white paper. */
final class Colours {
    private static final int SRGB = 16;
    private static final int GREY = 17;
    private static final int SYCC = 18;
    private static final int COLOUR = 0;
    private static final int OPACITY = 1;
    private static final int PREMULTIPLIED_OPACITY = 2;

    private static final class Channel {
        final int component;
        final int[] levels;

        Channel(int component, IntStream levels) {
            this.component = component;
            this.levels = levels.toArray();
        }

        float[] levelsOf(int[][] samples) {
            int[] source = samples[component];
            float[] row = new float[source.length];
            for (int x = 0; x < row.length; x++) {
                row[x] = levels[source[x]];
            }
            return row;
        }
    }

    private final List<Channel> colours = new ArrayList<>();
    private final boolean ycc;
    private @Nullable Channel opacity;
    private boolean premultiplied;

    Colours(Boxes boxes, List<Size.Component> components) throws IOException {
        List<Channel> channels = channels(boxes, components);
        List<Boxes.Definition> definitions =
                boxes.definitions.isEmpty() ? implied(boxes.colourSpace, channels.size()) : boxes.definitions;
        for (Boxes.Definition definition : definitions.stream()
                .sorted(Comparator.comparingInt(Boxes.Definition::colour))
                .toList()) {
            require(definition.channel() < channels.size(), "defines a channel that it lacks");
            if (definition.type() == COLOUR) {
                colours.add(channels.get(definition.channel()));
            } else if (definition.type() <= PREMULTIPLIED_OPACITY) {
                opacity = channels.get(definition.channel());
                premultiplied = definition.type() == PREMULTIPLIED_OPACITY;
            }
        }
        require(count() == 1 || count() == 3 || count() == 4, "has " + count() + " colour channels");
        ycc = boxes.colourSpace == SYCC && count() == 3;
    }

    static int level(int sample, int bits) {
        int most = (1 << bits) - 1;
        return ((sample & most) * 255 + most / 2) / most;
    }

    int count() {
        return colours.size();
    }

    /** Writes a row of pixels, with their channels side by side. */
    void paint(int[][] samples, byte[] pixels) {
        int count = count();
        float[][] rows =
                colours.stream().map(colour -> colour.levelsOf(samples)).toArray(float[][]::new);
        if (ycc) {
            for (int x = 0; x < rows[0].length; x++) {
                rows[1][x] -= 128;
                rows[2][x] -= 128;
            }
            ComponentTransform.invert(rows, false);
        }
        if (opacity != null) {
            layOnPaper(rows, opacity.levelsOf(samples));
        }
        for (int c = 0; c < count; c++) {
            float[] row = rows[c];
            for (int x = 0; x < row.length; x++) {
                int level = (int) (row[x] + 0.5f);
                pixels[x * count + c] = (byte) (level < 0 ? 0 : level > 255 ? 255 : level);
            }
        }
    }

    private void layOnPaper(float[][] rows, float[] opacities) {
        int paper = count() == 4 ? 0 : 255;
        for (float[] row : rows) {
            for (int x = 0; x < row.length; x++) {
                float cover = opacities[x] / 255;
                row[x] = row[x] * (premultiplied ? 1 : cover) + paper * (1 - cover);
            }
        }
    }

    private static List<Boxes.Definition> implied(int colourSpace, int channels) {
        int colours = colourSpace == GREY || channels < 3 ? 1 : colourSpace == SRGB || colourSpace == SYCC ? 3 : 4;
        return IntStream.range(0, Math.min(channels, colours + 1))
                .mapToObj(c -> new Boxes.Definition(c, c < colours ? COLOUR : OPACITY, c + 1))
                .toList();
    }

    private static List<Channel> channels(Boxes boxes, List<Size.Component> components) throws IOException {
        List<Boxes.Mapping> mappings = boxes.mappings.isEmpty()
                ? IntStream.range(0, components.size())
                        .mapToObj(c -> new Boxes.Mapping(c, -1))
                        .toList()
                : boxes.mappings;
        List<Channel> channels = new ArrayList<>();
        for (Boxes.Mapping mapping : mappings) {
            require(mapping.component() < components.size(), "maps a component that it lacks");
            require(mapping.column() < boxes.palette.size(), "has a damaged palette");
            int bits = components.get(mapping.component()).bits();
            IntStream samples = IntStream.range(0, 1 << bits);
            if (mapping.column() < 0) {
                channels.add(new Channel(mapping.component(), samples.map(sample -> level(sample, bits))));
            } else {
                List<Integer> levels = boxes.palette.get(mapping.column()).levels();
                channels.add(new Channel(
                        mapping.component(), samples.map(i -> levels.get(Math.min(i, levels.size() - 1)))));
            }
        }
        return channels;
    }
}
