package rollcast.layout.paint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rollcast.barcode.Barcode;
import rollcast.document.DocumentException;
import rollcast.document.Resampler;
import rollcast.layout.Fitted;
import rollcast.layout.Step;
import rollcast.layout.model.Grid;
import rollcast.layout.model.PageArea;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Pictures on square dots, one under another, with what was done to fit them. */
public final class PaintedRoll {
    private static final double CODE_GAP_MM = 2.5;

    private final Profile profile;
    private final List<Greymap> pictures = new ArrayList<>();
    private final List<Integer> tops = new ArrayList<>();
    private int rows;
    private int gapRows;
    private Step step = Step.CROP;
    private double smallestMm = Double.POSITIVE_INFINITY;
    private double figureDotMm = Double.POSITIVE_INFINITY;

    PaintedRoll(Profile profile) {
        this.profile = profile;
    }

    /** Asks for at least this many blank rows before the next picture. */
    void feed(int rows) {
        gapRows = Math.max(gapRows, rows);
    }

    /** Adds a picture, centred if it is narrower than the head. */
    void add(Greymap picture) {
        rows += pictures.isEmpty() ? 0 : gapRows;
        pictures.add(picture);
        tops.add(rows);
        rows += picture.height();
        gapRows = 0;
    }

    /** Draws a code by itself, along the roll if it is too wide. Returns false if that cannot be done. */
    boolean addCode(Barcode code, double scale) {
        Optional<Greymap> drawn = BarcodePlacement.draw(code, scale, profile.dots(), profile);
        drawn.ifPresent(picture -> {
            feed((int) (CODE_GAP_MM / profile.dotMm()));
            add(picture);
        });
        return drawn.isPresent();
    }

    /** Records that an area was fitted by a step, so that one dot of its sheet takes {@code dotMm} of paper. */
    void note(Step taken, PageArea area, double dotMm) {
        step = taken.compareTo(step) > 0 ? taken : step;
        smallestMm = Math.min(smallestMm, area.smallestSize() * dotMm);
        if (area.phrases().stream().anyMatch(phrase -> !phrase.isText() && !phrase.isCode())) {
            figureDotMm = Math.min(figureDotMm, dotMm);
        }
    }

    /** How much paper one dot of the sheet takes in the figure that was shrunk most. */
    public double figureDotMm() {
        return figureDotMm;
    }

    public double smallestTextMm() {
        return smallestMm;
    }

    public Fitted fitted() throws DocumentException {
        int dots = profile.dots();
        Grid.requireRoom((double) dots * rows);
        Greymap all = new Greymap(dots, Math.max(1, rows));
        for (int i = 0; i < pictures.size(); i++) {
            Greymap picture = pictures.get(i);
            int width = Math.min(dots, picture.width());
            all.paste(
                    picture,
                    new Box((picture.width() - width) / 2, 0, width, picture.height()),
                    (dots - width) / 2,
                    tops.get(i));
        }
        int along = Math.max(1, profile.rows(rows * profile.dotMm()));
        Greymap picture = profile.dpiAlong() == profile.dpiAcross() ? all : Resampler.scaled(all, dots, along);
        return new Fitted(picture, step);
    }
}
