package rollcast.layout;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.Trace;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Says why each page was fitted as it was. For each page, it writes a picture of each stage and of each way that was
 * tried, and a text that lists the ways with their costs.
 */
public final class Explanation {
    public static final Explanation NONE = new Explanation(Optional.empty());

    /** Limits the pictures, since a dense form can have thousands of tries. The later ones are only listed. */
    private static final int MAX_PICTURES_OF_TRIES = 300;

    private final Optional<Path> folder;
    private int pages;

    private Explanation(Optional<Path> folder) {
        this.folder = folder;
    }

    /** Writes into that folder, which is created if needed. Files of the same names are replaced. */
    public static Explanation into(Path folder) throws IOException {
        return new Explanation(Optional.of(Files.createDirectories(folder)));
    }

    Trace nextPage() {
        return folder.<Trace>map(path -> new PageTrace(path, "page-" + ++pages)).orElse(Trace.NONE);
    }

    private static final class PageTrace implements Trace {
        private final Path folder;
        private final String name;
        private Greymap sheet = new Greymap(1, 1);
        private String section = "";
        private int stages;
        private int tries;
        private boolean isStarted;

        PageTrace(Path folder, String name) {
            this.folder = folder;
            this.name = name;
        }

        @Override
        public void note(Supplier<String> line) {
            section = "";
            write(line.get());
        }

        @Override
        public void stage(String stage, Supplier<Greymap> picture) {
            save(++stages + "-" + stage, picture.get().asImage());
        }

        @Override
        public void segmented(Supplier<Greymap> drawn, PageArea page) {
            sheet = drawn.get();
            BufferedImage image = inColour(sheet);
            page.rules().forEach(rule -> outline(image, rule.box(), Color.GREEN));
            page.phrases()
                    .forEach(phrase -> outline(
                            image,
                            phrase.box(),
                            !phrase.isText() ? Color.MAGENTA : phrase.isNumber() ? Color.RED : Color.BLUE));
            save(++stages + "-parts", image);
        }

        @Override
        public void tried(PageArea area, String way, List<LayoutStrip> strips, Supplier<String> outcome) {
            if (!area.describe().equals(section)) {
                section = area.describe();
                write("Section " + section);
            }
            String file = "";
            if (!strips.isEmpty() && ++tries <= MAX_PICTURES_OF_TRIES) {
                file = " (" + save("try-" + tries, sketch(strips).asImage()) + ")";
            }
            write("  " + way + ": " + outcome.get() + file);
        }

        @Override
        public void planned(List<LayoutStrip> strips) {
            BufferedImage image = inColour(sheet);
            strips.forEach(strip -> outline(image, strip.area().box(), strip.isSideways() ? Color.RED : Color.BLUE));
            save(++stages + "-strips", image);
        }

        /** The strips one under another, at the scale of the page, and not turned. */
        private static Greymap sketch(List<LayoutStrip> strips) {
            int gap = 12;
            Greymap all = new Greymap(
                    strips.stream()
                            .mapToInt(strip -> strip.left() + strip.block().width())
                            .max()
                            .orElseThrow(),
                    strips.stream()
                            .mapToInt(strip -> strip.block().height() + gap)
                            .sum());
            int top = 0;
            for (LayoutStrip strip : strips) {
                Greymap words = strip.block().paintWords();
                strip.block()
                        .rules()
                        .forEach(rule -> rule.within(words.bounds()).ifPresent(line -> words.fill(line, 0)));
                all.paste(words, words.bounds(), strip.left(), top);
                top += words.height() + gap;
            }
            return all;
        }

        private static BufferedImage inColour(Greymap picture) {
            BufferedImage image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
            for (int y = 0; y < picture.height(); y++) {
                for (int x = 0; x < picture.width(); x++) {
                    image.setRGB(x, y, picture.tone(x, y) * 0x010101);
                }
            }
            return image;
        }

        private static void outline(BufferedImage image, Box box, Color colour) {
            Graphics2D graphics = image.createGraphics();
            graphics.setColor(colour);
            graphics.drawRect(box.left() - 1, box.top() - 1, box.width() + 1, box.height() + 1);
            graphics.dispose();
        }

        private String save(String picture, BufferedImage image) {
            String file = name + "-" + picture + ".png";
            try {
                ImageIO.write(image, "png", folder.resolve(file).toFile());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return file;
        }

        private void write(String line) {
            try {
                Files.writeString(
                        folder.resolve(name + ".txt"),
                        line + "\n",
                        StandardOpenOption.CREATE,
                        isStarted ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
                isStarted = true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
