package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.profile.Profile.MM_PER_POINT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.Format;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.Source;
import rollcast.layout.model.Grid;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/**
 * Sets made-up pages for both rolls, as PDF and as raster, and finds no fact changed. To try others:
 * {@code mvn test -pl filters -Dtest=MadePagesTest -Dpages.first=1000 -Dpages.count=2000}.
 * With {@code -Dpages.folder=DIR}, the pages are kept.
 */
@Tag("slow")
class MadePagesTest {
    private static final int FIRST = Integer.getInteger("pages.first", 0);
    private static final int COUNT = Integer.getInteger("pages.count", 100);
    private static final List<Profile> ROLLS =
            List.of(Profiles.builtIn().get("generic-80"), Profiles.builtIn().get("generic-58"));

    @TempDir
    Path folder;

    private final List<String> faults = new ArrayList<>();
    private final int[] uprightWords = new int[ROLLS.size()];
    private int words;

    @Test
    void noFactChanges() throws Exception {
        for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
            check(seed, PageMaker.page(seed));
        }

        assertThat(faults).isEmpty();
        // Sending everything sideways would change no fact either.
        assertThat((double) uprightWords[0] / words).as("upright on 80 mm").isGreaterThan(0.95);
        assertThat((double) uprightWords[1] / words).as("upright on 58 mm").isGreaterThan(0.9);
    }

    /** Uneven spaces in typewritten prose, and tables that were cut in two. */
    @ParameterizedTest
    @ValueSource(ints = {1106, 1125, 1270, 2163, 3051, 3057})
    void rarePagesKeepTheirFactsToo(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 11));

        assertThat(faults).isEmpty();
    }

    /** A comma by itself, addresses and fields that were taken for records, a table cut into lines, and a slip. */
    @ParameterizedTest
    @ValueSource(ints = {836597, 836697, 7917471, 7917593, 7917637, 2916804, 2917137, 2916909})
    void rarePagesWithRecordsKeepTheirFactsToo(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 16));

        assertThat(faults).isEmpty();
    }

    /**
     * Typewritten words and lines that were parted, a last row that was taken for a total, a cell that was read from the
     * right, and Arabic: with dots under it, without tall letters, with a loose alef, and taken for Latin.
     */
    @ParameterizedTest
    @ValueSource(
            ints = {
                5178686, 5179541, 2916765, 2917134, 3715140, 5179196, 2916832, 5178887, 5179085, 5179477, 3715211,
                3715391, 3715282
            })
    void pagesThatAreHardToReadKeepTheirFactsToo(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 16));

        assertThat(faults).isEmpty();
    }

    /** Two tables taken for one, a headline taken for a cell, thousands after a low 1, and columns that moved at a cut. */
    @ParameterizedTest
    @ValueSource(ints = {5680976, 5681016, 5681321, 1557399})
    void neighboursAreNotMixedUp(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 16));

        assertThat(faults).isEmpty();
    }

    /**
     * A list's last line, a typewritten amount, a large number under a table, words among stacked numbers, loose dots
     * in Arabic, fields under a price list, framed addresses under a table, stripes that are no watermark, a sparse column, and a last row.
     */
    @ParameterizedTest
    @ValueSource(
            ints = {
                2968862, 2969584, 1556856, 1557119, 1557231, 1557361, 5602312, 5602458, 1234194, 1234521, 1876728,
                1876849
            })
    void partsThatLookAlikeAreNotMixedUp(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 16));

        assertThat(faults).isEmpty();
    }

    /**
     * Digits that touch, a last row between two columns, short words that ran together, a typewritten list, and
     * Arabic: with a word that hangs low, and without dots.
     */
    @ParameterizedTest
    @ValueSource(ints = {4947206, 4947742, 4948080, 1876946, 1876938, 1234231, 1234705, 16651697})
    void shapesThatMisleadChangeNoFact(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 16));

        assertThat(faults).isEmpty();
    }

    /**
     * Fields under a table or under columns of prose, addresses under a table, a table cut at a centred amount, a
     * minus in typewritten prose, and the last line of the longest of four addresses.
     */
    @ParameterizedTest
    @ValueSource(
            ints = {5300245, 5300342, 5300367, 5200017, 5400804, 5500106, 5600349, 5600721, 5400083, 5500014, 9405833})
    void whatFollowsATableIsNoPartOfIt(int seed) throws Exception {
        check(seed, PageMaker.page(seed, 20));

        assertThat(faults).isEmpty();
    }

    private void check(int seed, MadePage made) throws Exception {
        Path file = Files.write(
                Path.of(System.getProperty("pages.folder", folder.toString()), seed + ".pdf"), made.bytes());
        try (Document document = Document.open(new Source(file, Format.SNIFFED))) {
            Page pdf = document.nextPage().orElseThrow();
            check(made, pdf, "seed " + seed + " as PDF");
            check(made, raster(pdf, seed % 2 == 0 ? 203 : 300), "seed " + seed + " as raster");
        }
    }

    private static Page raster(Page pdf, int dpi) throws Exception {
        Greymap pixels =
                pdf.draw(PageImage.whole(pdf), (int) (pdf.widthMm() * dpi / 25.4), (int) (pdf.heightMm() * dpi / 25.4));
        return new GreymapPage(pixels, pdf.widthMm(), pdf.heightMm());
    }

    private void check(MadePage made, Page page, String name) throws Exception {
        words += made.tokens.size();
        for (int roll = 0; roll < ROLLS.size(); roll++) {
            Paper paper = Paper.of(page, ROLLS.get(roll));
            String where = name + " on " + ROLLS.get(roll).id() + ": ";
            if (paper.strips.isEmpty()) {
                // A page that is scaled whole changes no fact, but it may not be made too small for that.
                assertThat(paper.fitting.smallestTextMm()).as(where + "size").isGreaterThan(4.5 * MM_PER_POINT);
                uprightWords[roll] += made.tokens.size();
                continue;
            }
            Reader reader = new Reader(made, paper, Grid.square(ROLLS.get(roll)));
            reader.faults().stream().limit(1).forEach(fault -> faults.add(where + fault));
            uprightWords[roll] += reader.uprightWords();
            for (LayoutStrip strip : paper.pictures.keySet()) {
                assertThat((strip.left() + strip.block().width()) * strip.scale())
                        .as(where + "width")
                        .isLessThan(ROLLS.get(roll).dots() + 1);
            }
        }
    }
}
