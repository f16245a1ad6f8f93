package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Resolution;
import com.hp.jipp.encoding.ResolutionUnit;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;

/** What a job may ask of a printer. */
record Capabilities(Printer printer) {
    /** The advertised number of page ranges. More work too, as long as the request stays within max-ipp-values. */
    private static final int MAX_PAGE_RANGES = 100;

    List<Attribute<?>> template(int maxCopies) {
        List<Attribute<?>> all = new ArrayList<>(List.of(
                Types.copiesDefault.of(printer.settings().get(PrintSettings.COPIES)),
                Types.copiesSupported.of(new IntRange(1, maxCopies)),
                Types.pageRangesSupported.of(true),
                new UnknownAttribute("overrides-supported", JobTemplate.OVERRIDABLE),
                new UnknownAttribute("print-darkness-default", 0),
                new UnknownAttribute("print-darkness-supported", 100),
                new UnknownAttribute("job-sheets-col-supported", "job-sheets"),
                new UnknownAttribute(
                        "job-sheets-col-default",
                        new UntypedCollection(List.of(EnumAttribute.JOB_SHEETS.byDefault("job-sheets"))))));
        all.addAll(new Finishings(printer).template());
        EnumAttribute.of(printer).forEach(choice -> all.addAll(choice.advertised()));
        all.addAll(new Media(printer).template());
        return all;
    }

    List<Attribute<?>> description() {
        int dpi = printer.profile().dpiAcross();
        List<Attribute<?>> all = new ArrayList<>(List.of(
                Types.documentFormatDefault.of(Format.SNIFFED),
                Types.documentFormatSupported.of(Stream.of(
                                List.of(Format.SNIFFED),
                                Identity.formats(),
                                printer.takesRaw() ? Source.RAW_TYPES : List.<String>of())
                        .flatMap(List::stream)
                        .toList()),
                IppValues.tagged("document-format-preferred", Tag.mimeMediaType, Format.PDF.mediaType()),
                Types.documentPasswordSupported.of(Upload.MAX_PASSWORD_BYTES),
                Types.compressionSupported.of(Upload.COMPRESSIONS),
                Types.pdlOverrideSupported.of("attempted"),
                Types.pdfVersionsSupported.of(
                        "adobe-1.3", "adobe-1.4", "adobe-1.5", "adobe-1.6", "adobe-1.7", "iso-32000-1_2008"),
                Types.pwgRasterDocumentResolutionSupported.of(new Resolution(dpi, dpi, ResolutionUnit.dotsPerInch)),
                Types.pwgRasterDocumentTypeSupported.of("black_1", "sgray_8"),
                Types.pwgRasterDocumentSheetBack.of("normal"),
                new UnknownAttribute("urf-supported", new Identity(printer).urf()),
                Types.colorSupported.of(false),
                Types.pagesPerMinute.of(Math.max(1, printer.profile().speedMmPerS() * 60 / 297)),
                new UnknownAttribute(
                        "printer-darkness-configured", printer.settings().get(PrintSettings.DARKNESS)),
                new UnknownAttribute("printer-darkness-supported", 100),
                new UnknownAttribute("max-page-ranges-supported", MAX_PAGE_RANGES),
                new UnknownAttribute("job-hold-until-time-supported", false),
                Types.jobCreationAttributesSupported.of(creationAttributes())));
        all.addAll(new Finishings(printer).description());
        all.add(new Media(printer).database());
        return all;
    }

    private List<String> creationAttributes() {
        return Stream.of(
                        Stream.of(
                                "ipp-attribute-fidelity",
                                "job-name",
                                "media",
                                "media-col",
                                "finishings-col",
                                "print-darkness"),
                        EnumAttribute.of(printer).stream().map(EnumAttribute::name),
                        PrintSettings.ALL.stream().map(Setting::name))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }
}
