package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Resolution;
import com.hp.jipp.encoding.ResolutionUnit;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;
import rollcast.device.DeviceState;
import rollcast.document.Format;
import rollcast.ipp.IppRequest.Caller;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.spool.Job;

/** A printer as IPP describes it. */
record PrinterAttributes(
        Printer printer, DeviceState device, List<Job> queue, List<Operation> operations, Caller caller) {
    static final List<String> FORMATS = Stream.concat(
                    Stream.of(Format.SNIFFED), Arrays.stream(Format.values()).map(Format::mediaType))
            .toList();

    AttributeGroup group(Requested requested) {
        List<Attribute<?>> chosen = new ArrayList<>(requested.from("printer-description", description()));
        chosen.addAll(requested.from("job-template", template()));
        return AttributeGroup.groupOf(Tag.printerAttributes, chosen);
    }

    private List<Attribute<?>> description() {
        Profile profile = printer.profile();
        PrinterCondition condition = new PrinterCondition(printer, device, queue);
        return List.of(
                Types.printerUriSupported.of(Addresses.printer(caller, printer)),
                Types.uriAuthenticationSupported.of("none"),
                Types.uriSecuritySupported.of("none"),
                Types.printerName.of(printer.name()),
                Types.printerUuid.of(URI.create("urn:uuid:" + printer.id())),
                Types.printerMakeAndModel.of(profile.make() + " " + profile.model()),
                Types.printerState.of(condition.state()),
                Types.printerStateReasons.of(condition.reasons()),
                Types.printerStateMessage.of(IppValues.text(device.summary(printer, queue))),
                Types.printerIsAcceptingJobs.of(true),
                Types.queuedJobCount.of(queue.size()),
                Types.printerUpTime.of(IppValues.upTime(Instant.now())),
                Types.ippVersionsSupported.of("1.1", "2.0"),
                Types.operationsSupported.of(operations),
                Types.charsetConfigured.of("utf-8"),
                Types.charsetSupported.of("utf-8", "us-ascii"),
                Types.naturalLanguageConfigured.of("en"),
                Types.generatedNaturalLanguageSupported.of("en"),
                Types.documentFormatDefault.of(Format.SNIFFED),
                Types.documentFormatSupported.of(FORMATS),
                Types.compressionSupported.of("none"),
                Types.pdlOverrideSupported.of("attempted"),
                Types.pwgRasterDocumentResolutionSupported.of(
                        new Resolution(profile.dpiAcross(), profile.dpiAcross(), ResolutionUnit.dotsPerInch)),
                Types.pwgRasterDocumentTypeSupported.of("black_1", "sgray_8"));
    }

    private List<Attribute<?>> template() {
        return List.of(
                Types.copiesDefault.of(1),
                Types.copiesSupported.of(new IntRange(1, 99)),
                Types.pageRangesSupported.of(true));
    }
}
