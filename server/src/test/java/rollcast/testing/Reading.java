package rollcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.DataBufferByte;
import java.awt.image.Kernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import rollcast.picture.Bitmap;

/** What Tesseract and ZBar make of a piece of paper. */
public record Reading(List<Word> words, List<String> codes) {
    public record Word(String text, double heightDots) {}

    private static final int ZOOM = 2;
    private static final int MARGIN_DOTS = 24;

    /** A straight run of ink is a rule if it is this long, and a panel if it is also this thick. */
    private static final int RULE_DOTS = 64;

    private static final int PANEL_DOTS = 5;

    /** Leaves its files in the folder. */
    public static Reading of(Bitmap paper, Path folder) throws IOException {
        Path whole = photograph(paper, folder.resolve("whole.bmp"));
        Path unruled = photograph(withoutRules(paper), folder.resolve("unruled.bmp"));
        return new Reading(words(unruled, folder), codes(whole));
    }

    /** Reads what is printed along the roll. */
    public static Reading ofTurned(Bitmap paper, Path folder) throws IOException {
        Bitmap turned = new Bitmap(/* width= */ paper.height(), /* height= */ paper.width());
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                if (paper.isInk(x, y)) {
                    turned.ink(y, paper.width() - 1 - x);
                }
            }
        }
        return of(turned, folder);
    }

    /** The words in the order of reading. */
    public String text() {
        return String.join(
                " ",
                words.stream().map(Word::text).filter(text -> !text.isBlank()).toList());
    }

    /** Of the words that have letters. */
    public double medianHeightDots() {
        double[] heights = words.stream()
                .filter(word -> word.text().matches("\\p{L}{3,}"))
                .mapToDouble(Word::heightDots)
                .sorted()
                .toArray();
        return heights.length == 0 ? 0 : heights[heights.length / 2];
    }

    private static List<Word> words(Path picture, Path folder) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Tools.require("tesseract"),
                picture.toString(),
                folder.resolve("words").toString(),
                "--psm",
                "6",
                "--dpi",
                "406",
                "tsv");
        command.environment().put("OMP_THREAD_LIMIT", "1");
        Tools.Result result = Tools.attempt(command);
        assertThat(result.exit()).as(result.output()).isZero();
        return Files.readAllLines(folder.resolve("words.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(fields -> new Word(fields[11], Double.parseDouble(fields[9]) / ZOOM))
                .toList();
    }

    private static List<String> codes(Path picture) {
        Tools.Result result = Tools.attempt(Tools.require("zbarimg"), "--quiet", "--raw", "--nodbus", picture);
        // ZBar exits with 4 when it finds no code.
        assertThat(result.exit()).as(result.output()).isIn(0, 4);
        return result.output().lines().toList();
    }

    /** Enlarged and a little soft, as heated dots are. */
    private static Path photograph(Bitmap paper, Path file) throws IOException {
        int width = ZOOM * (paper.width() + 2 * MARGIN_DOTS);
        BufferedImage sharp =
                new BufferedImage(width, ZOOM * (paper.height() + 2 * MARGIN_DOTS), BufferedImage.TYPE_BYTE_GRAY);
        byte[] tones = ((DataBufferByte) sharp.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < tones.length; i++) {
            tones[i] = (byte) (isInk(paper, i % width / ZOOM - MARGIN_DOTS, i / width / ZOOM - MARGIN_DOTS) ? 0 : 255);
        }
        float[] weights = new float[9];
        Arrays.fill(weights, 1f / weights.length);
        ImageIO.write(
                new ConvolveOp(new Kernel(3, 3, weights), ConvolveOp.EDGE_NO_OP, null).filter(sharp, null),
                "bmp",
                file.toFile());
        return file;
    }

    /** A table's rules confuse Tesseract, though not a person. */
    private static Bitmap withoutRules(Bitmap paper) {
        Bitmap rest = new Bitmap(paper.width(), paper.height());
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                if (paper.isInk(x, y)) {
                    int across = run(paper, x, y, 1, 0);
                    int down = run(paper, x, y, 0, 1);
                    // Where two rules cross, both runs are long, but not the slanting one.
                    boolean panel = Math.min(across, down) >= PANEL_DOTS && run(paper, x, y, 1, 1) >= PANEL_DOTS;
                    if (Math.max(across, down) < RULE_DOTS || panel) {
                        rest.ink(x, y);
                    }
                }
            }
        }
        return rest;
    }

    /** The length of the run of ink through a dot, counted only as far as a rule's. */
    private static int run(Bitmap paper, int x, int y, int across, int down) {
        int length = 1;
        for (int way = -1; way <= 1; way += 2) {
            for (int step = way; length < RULE_DOTS && isInk(paper, x + step * across, y + step * down); step += way) {
                length++;
            }
        }
        return length;
    }

    private static boolean isInk(Bitmap paper, int x, int y) {
        return x >= 0 && y >= 0 && x < paper.width() && y < paper.height() && paper.isInk(x, y);
    }
}
