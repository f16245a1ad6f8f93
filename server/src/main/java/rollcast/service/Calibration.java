package rollcast.service;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import rollcast.language.SampleSlip;
import rollcast.language.SampleSlip.Cut;
import rollcast.language.SampleSlip.Picture;
import rollcast.language.SampleSlip.Width;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Cutter;
import rollcast.profile.Profile.Raster;
import rollcast.profile.Profiles;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;

/** What a person has read off the {@link SampleSlip}, and the profile that follows from it. */
public record Calibration(Picture picture, Width width, Cutter cutter) {

    /** By the numbers on the slip. For the picture and the cut, 0 means none. */
    public static Calibration of(int picture, int width, int cut) {
        if (picture == 0) {
            throw new SettingException(MessageCode.NO_PICTURE_COMMAND.with());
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
        return found.orElseThrow(() -> new SettingException(MessageCode.BAD_SAMPLE_NUMBER.with(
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
        String parent = width.paperMm() < 80 ? "generic-58" : "generic-80";
        return String.join(
                "\n",
                "# Read off the slip of samples.",
                "[" + profileId() + "]",
                "like = " + parent,
                "model = " + width.paperMm() + " mm ESC/POS (" + width.dots() + " dots, sample " + picture.number()
                        + (cutter == Cutter.NONE ? ")" : ", cuts)"),
                "paper-mm = " + width.paperMm(),
                "dots = " + width.dots(),
                "dpi = " + width.dpi(),
                "raster = " + Setting.keyword(picture.raster()),
                "feed-units-per-inch = " + picture.feedUnitsPerRow() * width.dpi(),
                "cutter = " + Setting.keyword(cutter),
                "lacks = " + String.join(", ", lacks(Profiles.builtIn().get(parent))),
                "");
    }

    /**
     * The features that the printer lacks: those of the samples before the first complete one. For the rest, the
     * generic profile decides.
     */
    private Set<String> lacks(Profile generic) {
        Set<String> lacks = new LinkedHashSet<>(generic.lackedCommands());
        SampleSlip.PICTURES.stream()
                .filter(sample -> sample.number() < picture.number())
                .forEach(failed -> lacks.addAll(commands(failed.raster())));
        commands(picture.raster()).forEach(lacks::remove);
        return lacks;
    }

    private static List<String> commands(Raster raster) {
        return switch (raster) {
            case GS_V_0 -> List.of("GS v");
            case ESC_STAR -> List.of("ESC *");
            case GS_L -> List.of("GS ( L", "GS 8 L");
            case DC2_V, DC2_V_LSB, DC2_STAR -> List.of("DC2 V");
        };
    }
}
