package rollcast.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import rollcast.document.Document;
import rollcast.document.Page;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Trace;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings.Fit;

/** A page as {@link Layout} fits it, with what was found on the way. */
final class Paper implements Trace {
    /** None if the page was scaled whole. */
    List<LayoutStrip> strips = List.of();

    final Map<LayoutStrip, Greymap> pictures = new HashMap<>();

    /** The page as it was drawn, before any analysis. */
    Greymap sheet;

    Fitting fitting;

    static Paper of(Page page, Profile profile) throws Exception {
        Paper paper = new Paper();
        paper.fitting = new Layout(profile, paper).fit(page, Fit.AUTO, true).orElseThrow();
        assertThat(paper.fitting.analysisFailed()).as("the analysis failed").isFalse();
        return paper;
    }

    static Paper of(MadePage made, Path folder, Profile profile) throws Exception {
        try (Document document = made.open(folder)) {
            return of(document.nextPage().orElseThrow(), profile);
        }
    }

    /** The phrases strip by strip, each strip from the top. */
    List<String> reading() {
        return strips.stream()
                .flatMap(strip -> strip.area().phrases().stream().sorted(Comparator.comparingInt(Phrase::baseline)))
                .map(Phrase::text)
                .toList();
    }

    Greymap picture() {
        return fitting.fitted().picture();
    }

    @Override
    public void stage(String name, Supplier<Greymap> picture) {
        if (name.equals("page")) {
            sheet = picture.get().part(picture.get().bounds());
        }
    }

    @Override
    public void planned(List<LayoutStrip> planned) {
        strips = planned;
    }

    @Override
    public void painted(LayoutStrip strip, Greymap picture) {
        pictures.put(strip, picture);
    }
}
