package rollcast.cups;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.document.Format;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;

/** Writes a profile's PPD (Adobe's PPD 4.3, with the extensions of CUPS). {@link QueuePpd} reads it back. */
public final class Ppd {
    /** What the filters of CUPS make of the formats that Rollcast cannot read. */
    private static final String CUPS_PDF = "application/vnd.cups-pdf";

    /** Facts that are left out of the PPD: they change no byte of a job, and may hold any text. */
    private static final Set<String> DESCRIPTIVE_FACTS = Set.of("make", "model", "usb-ids", "usb-models");

    private static final double MIN_MARGIN_MM = 0.5;
    private static final double MIN_CUSTOM_MM = 10;
    private static final double MAX_CUSTOM_LENGTH_MM = 10_000;
    private static final int POINTS_PER_INCH = 72;

    private static final String CUSTOM_SIZE = """
            *MaxMediaWidth: "%1$s"
            *MaxMediaHeight: "%4$s"
            *HWMargins: %2$s 0 %2$s 0
            *CustomPageSize True: "pop pop pop <</PageSize[5 -2 roll]/ImagingBBox null>>setpagedevice"
            *ParamCustomPageSize Width: 1 points %3$s %1$s
            *ParamCustomPageSize Height: 2 points %3$s %4$s
            *ParamCustomPageSize WidthOffset: 3 points 0 0
            *ParamCustomPageSize HeightOffset: 4 points 0 0
            *ParamCustomPageSize Orientation: 5 int 0 0
            """;

    /** Unless the printer collates, CUPS's imagetopdf makes collated copies itself, and each would be made twice. */
    private static final String COLLATE = """
            *OpenUI *Collate/Collate: Boolean
            *OrderDependency: 10 AnySetup *Collate
            *DefaultCollate: True
            *Collate True/Yes: ""
            *Collate False/No: ""
            *CloseUI: *Collate
            """;

    private record MediaSize(String name, String title, double widthMm, double lengthMm) {
        static MediaSize receipt(int widthMm, int lengthMm) {
            return new MediaSize(
                    widthMm + "x" + lengthMm + "mm", "Roll %s x %s mm".formatted(widthMm, lengthMm), widthMm, lengthMm);
        }

        String dimensions() {
            return points(widthMm) + " " + points(lengthMm);
        }

        String code() {
            return "<</PageSize[" + dimensions() + "]/ImagingBBox null>>setpagedevice";
        }

        String area(double marginMm) {
            return points(marginMm) + " 0 " + points(widthMm - marginMm) + " " + points(lengthMm);
        }
    }

    private Ppd() {}

    public static String of(Profile profile) {
        return header(profile)
                + facts(profile)
                + filters()
                + sizes(profile)
                + COLLATE
                + options(profile).stream().map(Ppd::option).collect(joining());
    }

    private static String header(Profile profile) {
        String make = ppdSafe(profile.make());
        String name = ppdSafe(make + " " + profile.model());
        return """
            *PPD-Adobe: "4.3"
            *%% Made by: rollcast ppd --profile %1$s
            *FormatVersion: "4.3"
            *FileVersion: "1.0"
            *LanguageVersion: English
            *LanguageEncoding: ISOLatin1
            *PCFileName: "ROLLCAST.PPD"
            *Manufacturer: "%2$s"
            *Product: "(%3$s)"
            *ModelName: "%3$s"
            *ShortNickName: "%3$.31s"
            *NickName: "%3$s, Rollcast"
            *PSVersion: "(3010.000) 0"
            *LanguageLevel: "3"
            *ColorDevice: False
            *DefaultColorSpace: Gray
            *DefaultResolution: %4$sdpi
            *cupsVersion: 2.2
            *cupsManualCopies: False
            *cupsMaxCopies: 99
            *cupsSNMPSupplies: False
            *RollcastProfile: "%1$s"
            """.formatted(ppdSafe(profile.id()), make, name, profile.dpiAcross());
    }

    /** The profile itself, since the filter runs as lp, who cannot read a state folder. */
    private static String facts(Profile profile) {
        return Profile.FACTS.stream()
                .filter(fact -> profile.facts().has(fact) && !DESCRIPTIVE_FACTS.contains(fact.name()))
                .map(fact -> "*RollcastFact %s: \"%s\"\n"
                        .formatted(fact.name(), profile.facts().text(fact)))
                .collect(joining());
    }

    /** A filter line for each format, at no cost, so that CUPS puts no filter that scales pages before this one. */
    private static String filters() {
        return Stream.concat(
                        Arrays.stream(Format.values())
                                .filter(format -> !format.isMarkup())
                                .map(Format::mediaType),
                        Stream.of(CUPS_PDF))
                .map(type -> "*cupsFilter2: \"" + type + " application/vnd.rollcast-printout 0 rollcast-filter\"\n")
                .collect(joining());
    }

    private static String sizes(Profile profile) {
        int rollMm = profile.paperMm();
        double marginMm = Math.max(MIN_MARGIN_MM, (rollMm - profile.headMm()) / 2);
        // A sheet is the default, since a program clips a page that is wider than its paper.
        List<MediaSize> sizes = List.of(
                new MediaSize("A4", "A4", 210, 297),
                new MediaSize("Letter", "US Letter", 215.9, 279.4),
                MediaSize.receipt(rollMm, 297),
                MediaSize.receipt(rollMm, 100),
                MediaSize.receipt(rollMm, 1000));
        return pickOne("PageSize", "Media Size", table("PageSize", sizes, MediaSize::code))
                + pickOne("PageRegion", "Media Size", table("PageRegion", sizes, MediaSize::code))
                + table("ImageableArea", sizes, size -> size.area(marginMm))
                + table("PaperDimension", sizes, MediaSize::dimensions)
                + CUSTOM_SIZE.formatted(
                        points(rollMm), points(marginMm), points(MIN_CUSTOM_MM), points(MAX_CUSTOM_LENGTH_MM));
    }

    /** One line for each size. The first is the default. */
    private static String table(String keyword, List<MediaSize> sizes, Function<MediaSize, String> value) {
        return "*Default" + keyword + ": " + sizes.get(0).name() + "\n"
                + sizes.stream()
                        .map(size -> entry(keyword, size.name(), size.title(), value.apply(size)))
                        .collect(joining());
    }

    private static List<Setting<?>> options(Profile profile) {
        List<Setting<?>> options =
                new ArrayList<>(List.of(PrintSettings.FIT, PrintSettings.DITHER, PrintSettings.DARKNESS));
        if (profile.cutter() != Profile.Cutter.NONE && profile.cutter() != Profile.Cutter.FORM_FEED) {
            options.add(PrintSettings.CUT);
        }
        if (profile.has(Profile.Feature.DRAWER)) {
            options.add(PrintSettings.DRAWER);
        }
        return options;
    }

    /** A setting as a PickOne option. A PPD has only lists, so a number is offered in tens. */
    private static String option(Setting<?> setting) {
        Stream<String> choices = setting.choices().isEmpty()
                ? IntStream.rangeClosed(0, 10).mapToObj(tens -> Integer.toString(10 * tens))
                : setting.choices().stream();
        String name = setting.name();
        return pickOne(
                name,
                title(name),
                "*Default" + name + ": " + setting.defaultText() + "\n"
                        + choices.map(choice -> entry(name, choice, title(choice), ""))
                                .collect(joining()));
    }

    private static String pickOne(String keyword, String title, String entries) {
        return "*OpenUI *%1$s/%2$s: PickOne\n*OrderDependency: 10 AnySetup *%1$s\n%3$s*CloseUI: *%1$s\n"
                .formatted(keyword, title, entries);
    }

    private static String entry(String keyword, String choice, String title, String value) {
        return "*%s %s/%s: \"%s\"\n".formatted(keyword, choice, title, value);
    }

    private static String title(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    /** The characters that a ModelName may have, and few enough for a line. */
    private static String ppdSafe(String text) {
        String ppdSafe = text.replaceAll("[^A-Za-z0-9./+-]+", " ").strip();
        return ppdSafe.isEmpty() ? "Generic" : "%.80s".formatted(ppdSafe);
    }

    private static String points(double mm) {
        return String.format(Locale.ROOT, "%.2f", mm * POINTS_PER_INCH / Profile.MM_PER_INCH);
    }
}
