package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;

/** The paper sizes that a printer offers. Lengths are in hundredths of a millimetre, as in IPP. */
record Media(Printer printer) {
    static final List<String> SOURCES = List.of("auto", "main-roll");
    static final List<String> MEMBERS = List.of(
            "media-size",
            "media-size-name",
            "media-source",
            "media-type",
            "media-left-margin",
            "media-right-margin",
            "media-top-margin",
            "media-bottom-margin");

    private static final List<String> TYPES = List.of("stationery", "continuous", "auto");
    private static final IntRange ROLL_LENGTH = new IntRange(2540, 1_000_000);

    /** Sizes are skewed by rounding to points and pixels. */
    private static final int TOLERANCE = 100;

    private static final Pattern NAME =
            Pattern.compile("[^_]+_.+_(\\d{1,5}(?:\\.\\d+)?)x(\\d{1,5}(?:\\.\\d+)?)(mm|in)");

    /** Android and Windows list only sizes that they know, and none of those is a receipt. */
    private static final List<String> STANDARD = List.of(
            "na_index-4x6_4x6in", "na_index-3x5_3x5in", "om_card_54x86mm", "iso_a4_210x297mm", "na_letter_8.5x11in");

    /** The sizes of Android's fixed list that a label can come near. It shows no size that is not on that list. */
    private static final List<String> ANDROID_LABELS = List.of(
            "om_card_54x86mm",
            "om_dsc-photo_89x119mm",
            "oe_photo-l_3.5x5in",
            "jpn_hagaki_100x148mm",
            "na_index-4x6_4x6in");

    record Size(int width, int length) {
        /** Reads a self-describing name (PWG 5101.1). */
        static Optional<Size> named(String name) {
            Matcher parts = NAME.matcher(name);
            if (!parts.matches()) {
                return Optional.empty();
            }
            int unit = parts.group(3).equals("mm") ? 100 : 2540;
            return Optional.of(new Size((int) Math.round(Double.parseDouble(parts.group(1)) * unit), (int)
                    Math.round(Double.parseDouble(parts.group(2)) * unit)));
        }

        boolean isNear(Size other) {
            return Math.abs((long) width - other.width) <= TOLERANCE
                    && Math.abs((long) length - other.length) <= TOLERANCE;
        }

        /** How far apart two sizes are, whichever way round they lie. */
        int distanceTo(Size other) {
            return Math.abs(Math.min(width, length) - Math.min(other.width, other.length))
                    + Math.abs(Math.max(width, length) - Math.max(other.width, other.length));
        }
    }

    String byDefault() {
        return label().orElse(roll("om_receipt", "297"));
    }

    boolean isRoll(Size size) {
        return size.width() <= rollWidth() + TOLERANCE;
    }

    boolean supports(Size size) {
        return isRoll(size) || fixed().stream().map(Media::size).anyMatch(size::isNear);
    }

    /** Those that belong to the Job Template group. */
    List<Attribute<?>> template() {
        List<String> names = new ArrayList<>(fixed());
        names.addAll(List.of(roll("roll_min", "25.4"), roll("roll_max", "10000")));
        return List.of(
                new UnknownAttribute("media-default", byDefault()),
                new UnknownAttribute("media-supported", names),
                // Android takes the first ready size that it knows, and iOS lists only ready sizes, one for each
                // source.
                new UnknownAttribute(
                        "media-ready",
                        Stream.of(byDefault(), forAndroid()).distinct().toList()),
                new UnknownAttribute("media-col-default", loaded(byDefault(), "main-roll")),
                new UnknownAttribute(
                        "media-col-ready", List.of(loaded(byDefault(), "main-roll"), loaded(forAndroid(), "auto"))),
                new UnknownAttribute("media-col-supported", MEMBERS),
                new UnknownAttribute("media-size-supported", sizes()),
                new UnknownAttribute("media-source-supported", SOURCES),
                new UnknownAttribute("media-type-supported", TYPES),
                new UnknownAttribute("media-left-margin-supported", sideMargin()),
                new UnknownAttribute("media-right-margin-supported", sideMargin()),
                new UnknownAttribute("media-top-margin-supported", 0),
                new UnknownAttribute("media-bottom-margin-supported", 0));
    }

    Attribute<?> database() {
        return new UnknownAttribute(
                "media-col-database",
                sizes().stream()
                        .map(size -> new UntypedCollection(members(size)))
                        .toList());
    }

    /** A label of a standard size goes by that size's name, since Android and Windows know no other. */
    private Optional<String> label() {
        return printer.settings().get(PrintSettings.LABEL).map(label -> {
            String own = "om_label_" + Math.round(label.widthMm()) + "x" + Math.round(label.lengthMm()) + "mm";
            return Stream.concat(ANDROID_LABELS.stream(), STANDARD.stream())
                    .filter(name -> size(name).isNear(size(own)))
                    .findFirst()
                    .orElse(own);
        });
    }

    private String forAndroid() {
        return label().map(Media::size)
                .flatMap(label -> ANDROID_LABELS.stream()
                        .min(Comparator.comparingInt(name -> size(name).distanceTo(label))))
                .orElse(rollWidth() >= 7600 ? "na_index-4x6_4x6in" : "om_card_54x86mm");
    }

    private List<String> fixed() {
        Stream<String> own = Stream.of(
                byDefault(),
                roll("om_receipt", "297"),
                roll("om_receipt-short", "100"),
                roll("om_receipt-long", "1000"));
        return Stream.of(own, STANDARD.stream(), Stream.of(forAndroid()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private List<UntypedCollection> sizes() {
        return Stream.concat(
                        fixed().stream().map(Media::size).map(size -> dimensions(size.width(), size.length())),
                        Stream.of(dimensions(rollWidth(), ROLL_LENGTH)))
                .toList();
    }

    private String roll(String name, String lengthMm) {
        return name + "_" + printer.profile().paperMm() + "x" + lengthMm + "mm";
    }

    private int rollWidth() {
        return printer.profile().paperMm() * 100;
    }

    /** In half millimetres. With no margin at all, CUPS makes a PPD whose default size does not exist. */
    private int sideMargin() {
        Profile profile = printer.profile();
        return 50 * Math.max(1, (int) Math.round(profile.paperMm() - profile.headMm()));
    }

    private UntypedCollection loaded(String name, String source) {
        List<Attribute<?>> members =
                members(dimensions(size(name).width(), size(name).length()));
        members.add(new UnknownAttribute("media-size-name", name));
        members.add(new UnknownAttribute("media-source", source));
        members.add(new UnknownAttribute("media-type", "stationery"));
        return new UntypedCollection(members);
    }

    private List<Attribute<?>> members(UntypedCollection size) {
        return new ArrayList<>(List.of(
                new UnknownAttribute("media-size", size),
                new UnknownAttribute("media-left-margin", sideMargin()),
                new UnknownAttribute("media-right-margin", sideMargin()),
                new UnknownAttribute("media-top-margin", 0),
                new UnknownAttribute("media-bottom-margin", 0)));
    }

    private static UntypedCollection dimensions(int width, Object length) {
        return new UntypedCollection(
                List.of(new UnknownAttribute("x-dimension", width), new UnknownAttribute("y-dimension", length)));
    }

    private static Size size(String name) {
        return Size.named(name).orElseThrow();
    }
}
