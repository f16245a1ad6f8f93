package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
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

    private static final String A4 = "iso_a4_210x297mm";
    private static final String LETTER = "na_letter_8.5x11in";

    /** Android and Windows list only sizes that they know, and none of those is a receipt. */
    private static final List<String> STANDARD =
            List.of("na_index-4x6_4x6in", "na_index-3x5_3x5in", "om_card_54x86mm", A4, LETTER);

    /** The sizes of Android's fixed list that a label can come near. It shows no size that is not on that list. */
    private static final List<String> ANDROID_LABELS = List.of(
            "om_card_54x86mm",
            "om_dsc-photo_89x119mm",
            "oe_photo-l_3.5x5in",
            "jpn_hagaki_100x148mm",
            "na_index-4x6_4x6in");

    record MediaDimensions(int width, int length) {
        /** Reads a self-describing name (PWG 5101.1). */
        static Optional<MediaDimensions> named(String name) {
            Matcher parts = NAME.matcher(name);
            if (!parts.matches()) {
                return Optional.empty();
            }
            int unit = parts.group(3).equals("mm") ? 100 : 2540;
            return Optional.of(new MediaDimensions((int) Math.round(Double.parseDouble(parts.group(1)) * unit), (int)
                    Math.round(Double.parseDouble(parts.group(2)) * unit)));
        }

        boolean isNear(MediaDimensions other) {
            return Math.abs((long) width - other.width) <= TOLERANCE
                    && Math.abs((long) length - other.length) <= TOLERANCE;
        }

        /** How far apart two sizes are, whichever way round they lie. */
        int distanceTo(MediaDimensions other) {
            return Math.abs(Math.min(width, length) - Math.min(other.width, other.length))
                    + Math.abs(Math.max(width, length) - Math.max(other.width, other.length));
        }
    }

    /**
     * The default media: a whole sheet, which Rollcast then fits, since a program clips a page that is wider than its
     * paper.
     */
    String byDefault() {
        return label().orElseGet(() -> switch (printer.settings().get(PrinterSettings.DEFAULT_PAPER)) {
            case AUTO -> LocalPaper.isLetter() ? LETTER : A4;
            case A4 -> A4;
            case LETTER -> LETTER;
            case ROLL -> loaded();
        });
    }

    /** The names of the roll's fixed sizes, the usual one first. */
    List<String> rolls() {
        return List.of(roll("om_roll", "297"), roll("om_roll-short", "100"), roll("om_roll-long", "1000"));
    }

    boolean isRoll(MediaDimensions size) {
        return size.width() <= rollWidth() + TOLERANCE;
    }

    boolean supports(MediaDimensions size) {
        return isRoll(size) || fixed().stream().map(Media::size).anyMatch(size::isNear);
    }

    /** The attributes that belong to the Job Template group. */
    List<Attribute<?>> template() {
        List<String> names = new ArrayList<>(fixed());
        names.addAll(List.of(roll("roll_min", "25.4"), roll("roll_max", "10000")));
        List<UntypedCollection> ready = readyCols();
        return List.of(
                new UnknownAttribute("media-default", byDefault()),
                new UnknownAttribute("media-supported", names),
                new UnknownAttribute("media-ready", ready()),
                new UnknownAttribute("media-col-default", ready.get(0)),
                new UnknownAttribute("media-col-ready", ready),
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
        Stream<List<Attribute<?>>> entries = Stream.concat(
                fixed().stream().map(this::members), Stream.of(members(dimensions(rollWidth(), ROLL_LENGTH))));
        return new UnknownAttribute(
                "media-col-database", entries.map(UntypedCollection::new).toList());
    }

    /** The ready media. Android starts with the first of these that it knows, and iOS offers no others. */
    private List<String> ready() {
        return Stream.of(byDefault(), loaded(), forAndroid()).distinct().toList();
    }

    /**
     * The ready media with their sources. iOS needs a different source for each size, and accepts the numbered ones
     * that CUPS gives it.
     */
    private List<UntypedCollection> readyCols() {
        Iterator<String> otherSources = List.of("auto", "auto.2").iterator();
        List<UntypedCollection> cols = new ArrayList<>();
        for (String name : ready()) {
            List<Attribute<?>> members = members(name);
            members.add(
                    new UnknownAttribute("media-source", name.equals(loaded()) ? "main-roll" : otherSources.next()));
            members.add(new UnknownAttribute("media-type", "stationery"));
            cols.add(new UntypedCollection(members));
        }
        return cols;
    }

    /** The media that is really in the printer. */
    private String loaded() {
        return label().orElse(rolls().get(0));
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
        return Stream.of(Stream.of(loaded()), rolls().stream(), STANDARD.stream(), Stream.of(forAndroid()))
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

    private List<Attribute<?>> members(String name) {
        List<Attribute<?>> members =
                members(dimensions(size(name).width(), size(name).length()));
        members.add(new UnknownAttribute("media-size-name", name));
        return members;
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

    static MediaDimensions size(String name) {
        return MediaDimensions.named(name).orElseThrow();
    }
}
