package rollcast.service;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import rollcast.language.SampleSlip;
import rollcast.language.SampleSlip.Cut;
import rollcast.language.SampleSlip.Picture;
import rollcast.language.SampleSlip.Width;
import rollcast.profile.Profile.Cutter;
import rollcast.profile.Profile.Raster;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;

/** What a person has read off the {@link SampleSlip}, and the profile that follows from it. */
public record Calibration(Picture picture, Width width, Cutter cutter) {
    private static final String NO_PICTURE = "the printer takes none of the picture commands. If even the words are"
            + " wrong, check a serial printer's baud. If it is a label printer or a Star, set it to ESC/POS, or choose"
            + " its model from the list";

    /** By the numbers on the slip. For the picture and the cut, 0 means none. */
    public static Calibration of(int picture, int width, int cut) {
        if (picture == 0) {
            throw new SettingException(NO_PICTURE);
        }
        return new Calibration(
                numbered("picture", SampleSlip.PICTURES, Picture::number, picture),
                numbered("width", SampleSlip.WIDTHS, Width::number, width),
                cut == 0
                        ? Cutter.NONE
                        : numbered("cut", SampleSlip.CUTS, Cut::number, cut).cutter());
    }

    private static <T> T numbered(String what, List<T> samples, ToIntFunction<T> numberOf, int number) {
        Optional<T> found = samples.stream()
                .filter(sample -> numberOf.applyAsInt(sample) == number)
                .findFirst();
        return found.orElseThrow(() -> new SettingException("the samples of the %s are %d to %d, not %d"
                .formatted(
                        what,
                        numberOf.applyAsInt(samples.get(0)),
                        numberOf.applyAsInt(samples.get(samples.size() - 1)),
                        number)));
    }

    /** The same answers always give the same profile, and other answers another, so no stored job is drawn wrongly. */
    String profileId() {
        return "slip-%d-%d-%s".formatted(picture.number(), width.dots(), Setting.keyword(cutter));
    }

    /** As a profile file. What it inherits about status is only tried, and never relied on unproven. */
    String profileText() {
        // Only the first whole picture is known, so a till's other pictures are drawn.
        String lacks = picture.raster() == Raster.GS_V_0 ? "" : "GS v, GS ( L, GS 8 L, DC2 V, DC2 v, DC2 *";
        return String.join(
                "\n",
                "# Read off the slip of samples.",
                "[" + profileId() + "]",
                "like = " + (width.paperMm() < 80 ? "generic-58" : "generic-80"),
                "model = " + width.paperMm() + " mm ESC/POS (" + width.dots() + " dots, sample " + picture.number()
                        + (cutter == Cutter.NONE ? ")" : ", cuts)"),
                "paper-mm = " + width.paperMm(),
                "dots = " + width.dots(),
                "dpi = " + width.dpi(),
                "raster = " + Setting.keyword(picture.raster()),
                "feed-units-per-inch = " + picture.feedUnitsPerRow() * width.dpi(),
                "cutter = " + Setting.keyword(cutter),
                "lacks = " + lacks,
                "");
    }
}
