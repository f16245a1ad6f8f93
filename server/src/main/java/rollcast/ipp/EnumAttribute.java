package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Enum;
import com.hp.jipp.encoding.Resolution;
import com.hp.jipp.encoding.ResolutionUnit;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.model.Finishing;
import com.hp.jipp.model.Orientation;
import com.hp.jipp.model.PrintQuality;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * A Job Template attribute that takes one of a few values. What is advertised and what is obeyed both come from here.
 *
 * @param options the default first
 */
record EnumAttribute(String name, List<Option> options) {
    /** A value, and the settings that it stands for. */
    record Option(Object value, Settings settings) {}

    /** Rollcast prints no banner page. */
    static final EnumAttribute JOB_SHEETS = choice("job-sheets", plain("none"));

    /** Where two choices touch the same setting, the later one wins. */
    static List<EnumAttribute> of(Printer printer) {
        int dpi = printer.profile().dpiAcross();
        return List.of(
                choice("sides", plain("one-sided")),
                // A face-up bin makes clients send the last page first.
                choice("output-bin", plain("face-down")),
                choice("printer-resolution", plain(new Resolution(dpi, dpi, ResolutionUnit.dotsPerInch))),
                choice("print-rendering-intent", plain("auto")),
                choice("job-hold-until", plain("no-hold"), plain("indefinite")),
                JOB_SHEETS,
                choice(
                        "multiple-document-handling",
                        plain("separate-documents-collated-copies"),
                        plain("separate-documents-uncollated-copies")),
                choice(
                        "orientation-requested",
                        // Not "none" by default: IPP/1.1 does not know it.
                        plain(Orientation.portrait),
                        plain(Orientation.none),
                        option(Orientation.landscape, "orientation=landscape"),
                        option(Orientation.reverseLandscape, "orientation=reverse-landscape"),
                        option(Orientation.reversePortrait, "orientation=reverse-portrait")),
                choice(
                        "print-scaling",
                        plain("auto"),
                        plain("auto-fit"),
                        option("fit", "fit=width"),
                        option("fill", "fit=width"),
                        option("none", "fit=actual")),
                choice(
                        "print-quality",
                        plain(PrintQuality.normal),
                        option(PrintQuality.draft, "dither=text"),
                        option(PrintQuality.high, "dither=auto")),
                choice(
                        "print-content-optimize",
                        plain("auto"),
                        option("text", "dither=text"),
                        option("photo", "dither=diffusion"),
                        option("graphic", "dither=auto"),
                        option("text-and-graphic", "dither=auto")),
                colorMode(),
                finishings(printer));
    }

    static EnumAttribute colorMode() {
        return choice("print-color-mode", plain("monochrome"), plain("auto"), option("bi-level", "dither=threshold"));
    }

    /** CUPS sends "none" unless told otherwise, so that value leaves the printer's own setting in force. */
    static EnumAttribute finishings(Printer printer) {
        Option none = plain(Finishing.none);
        if (!new Identity(printer).cuts()) {
            return choice("finishings", none);
        }
        Option trim = option(Finishing.trim, "cut=job");
        Option job = option(Finishing.trimAfterJob, "cut=job");
        Option page = option(Finishing.trimAfterPages, "cut=page");
        return switch (printer.settings().get(PrintSettings.CUT)) {
            case JOB -> choice("finishings", job, none, trim, page);
            case PAGE -> choice("finishings", page, none, trim, job);
            case NONE -> choice("finishings", none, trim, page, job);
        };
    }

    Attribute<?> byDefault(String as) {
        return new UnknownAttribute(as, options.get(0).value());
    }

    List<Attribute<?>> advertised() {
        return List.of(
                byDefault(name + "-default"),
                new UnknownAttribute(
                        name + "-supported", options.stream().map(Option::value).toList()));
    }

    Optional<Settings> read(Object given) {
        return options.stream()
                .filter(option -> (option.value() instanceof Enum known && given instanceof Enum asked)
                        ? known.getCode() == asked.getCode()
                        : word(option.value()).equals(word(given)))
                .map(Option::settings)
                .findFirst();
    }

    /** An enum's keyword also names it, as {@code finishing-template} does. */
    static String word(Object value) {
        return value instanceof Enum known ? known.getName() : IppValues.string(value);
    }

    private static EnumAttribute choice(String name, Option... options) {
        return new EnumAttribute(name, Arrays.asList(options));
    }

    private static Option plain(Object value) {
        return new Option(value, Settings.NONE);
    }

    private static Option option(Object value, String settings) {
        return new Option(value, Settings.fromQuery(settings));
    }
}
