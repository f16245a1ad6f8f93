package rollcast.ipp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import rollcast.device.DeviceState;
import rollcast.ipp.IppRequest.Caller;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.status.Condition;
import rollcast.store.ServerSettings;

/** A printer as IPP describes it. */
record PrinterAttributes(
        Printer printer,
        DeviceState device,
        List<Job> queue,
        List<Operation> operations,
        Settings server,
        Caller caller) {
    private static final int SHORT_TEXT_BYTES = 127;
    private static final int DNS_LABEL_BYTES = 63;

    AttributeGroup group(Requested requested) {
        Capabilities capabilities = new Capabilities(printer);
        List<Attribute<?>> description = Stream.of(identity(), protocol(), state(), roll(), capabilities.description())
                .flatMap(List::stream)
                .toList();
        List<Attribute<?>> chosen = new ArrayList<>(requested.from("printer-description", description));
        chosen.addAll(requested.from("job-template", capabilities.template(server.get(RenderLimits.COPIES))));
        return AttributeGroup.groupOf(Tag.printerAttributes, chosen);
    }

    private List<Attribute<?>> identity() {
        Identity identity = new Identity(printer);
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "0");
        List<Attribute<?>> all = new ArrayList<>(List.of(
                Types.printerName.of(printer.name()),
                Types.printerInfo.of(IppValues.fitted(identity.displayName(), SHORT_TEXT_BYTES)),
                Types.printerLocation.of(IppValues.fitted(identity.location(), SHORT_TEXT_BYTES)),
                Types.printerMakeAndModel.of(IppValues.fitted(identity.makeAndModel(), SHORT_TEXT_BYTES)),
                Types.printerDnsSdName.of(IppValues.fitted(identity.displayName(), DNS_LABEL_BYTES)),
                Types.printerUuid.of(URI.create("urn:uuid:" + printer.id())),
                Types.printerDeviceId.of("MFG:%s;MDL:%s;CMD:PDF,PWGRaster,URF,JPEG,PNG;CLS:PRINTER;"
                        .formatted(
                                field(printer.profile().make()),
                                field(printer.profile().model()))),
                new UnknownAttribute("printer-kind", Identity.KINDS),
                new UnknownAttribute("printer-firmware-name", new Name("Rollcast")),
                new UnknownAttribute("printer-firmware-string-version", new Text(version)),
                Types.printerGeoLocation.unknown(),
                Types.printerOrganization.of(""),
                Types.printerOrganizationalUnit.of(""),
                Types.printerMoreInfo.of(Addresses.web(caller, identity.webPath())),
                Types.printerIcons.of(Stream.of(48, 128, 512)
                        .map(pixels -> Addresses.web(caller, "static/icon-" + pixels + ".png"))
                        .toList()),
                Types.printerConfigChangeTime.of(IppValues.upTime(printer.changedAt())),
                Types.printerConfigChangeDateTime.of(IppValues.dateTime(printer.changedAt()))));
        String mopria = server.get(ServerSettings.MOPRIA_CERTIFIED);
        if (!mopria.isEmpty()) {
            all.add(new UnknownAttribute("mopria-certified", new Text(mopria)));
        }
        return all;
    }

    private List<Attribute<?>> protocol() {
        return List.of(
                Types.printerUriSupported.of(
                        Addresses.printer(caller, printer, false), Addresses.printer(caller, printer, true)),
                Types.uriSecuritySupported.of("none", "tls"),
                Types.uriAuthenticationSupported.of("none", "none"),
                Types.ippVersionsSupported.of("1.1", "2.0"),
                Types.ippFeaturesSupported.of("ipp-everywhere"),
                Types.operationsSupported.of(operations),
                Types.charsetConfigured.of("utf-8"),
                Types.charsetSupported.of("utf-8", "us-ascii"),
                Types.naturalLanguageConfigured.of("en"),
                Types.generatedNaturalLanguageSupported.of("en"),
                Types.identifyActionsDefault.of("sound"),
                Types.identifyActionsSupported.of("sound"),
                Types.jobIdsSupported.of(true),
                Types.whichJobsSupported.of(JobQueries.WHICH_JOBS),
                Types.multipleDocumentJobsSupported.of(true),
                Types.multipleOperationTimeOut.of(server.get(ServerSettings.OPEN_JOB_SECONDS)),
                Types.multipleOperationTimeOutAction.of("process-job"),
                Types.preferredAttributesSupported.of(false),
                Types.printerGetAttributesSupported.of("document-format"));
    }

    private List<Attribute<?>> state() {
        PrinterCondition condition = new PrinterCondition(printer, device, queue);
        Instant now = Instant.now();
        return List.of(
                Types.printerState.of(condition.state()),
                Types.printerStateReasons.of(condition.reasons()),
                Types.printerStateMessage.of(IppValues.text(device.summary(printer, queue))),
                Types.printerStateChangeTime.of(IppValues.upTime(device.since())),
                Types.printerStateChangeDateTime.of(IppValues.dateTime(device.since())),
                Types.printerIsAcceptingJobs.of(true),
                Types.queuedJobCount.of(queue.size()),
                Types.printerUpTime.of(IppValues.upTime(now)),
                Types.printerCurrentTime.of(IppValues.dateTime(now)));
    }

    /** In the Printer MIB's terms (RFC 3805), a level of -3 is "some", and -2 is "unknown". */
    private List<Attribute<?>> roll() {
        List<Condition> conditions = device.conditions();
        int level = conditions.contains(Condition.PAPER_OUT)
                ? 0
                : conditions.contains(Condition.PAPER_LOW) ? 10 : printer.hasAnswered() ? -3 : -2;
        String tray = "type=continuousRoll;mediafeed=0;mediaxfeed=0;maxcapacity=100;status=0;level=" + level;
        return List.of(
                octets(
                        "printer-supply",
                        Stream.of("index=1;class=supplyThatIsConsumed;type=other;unit=percent;maxcapacity=100;level="
                                + level + ";colorantname=no-color;")),
                Types.printerSupplyDescription.of(printer.profile().paperMm() + " mm paper roll"),
                Types.printerSupplyInfoUri.of(Addresses.web(caller, new Identity(printer).webPath())),
                octets("printer-input-tray", Media.SOURCES.stream().map(source -> tray + ";name=" + source + ";")),
                octets(
                        "printer-output-tray",
                        Stream.of(
                                "type=unRemovableBin;maxcapacity=-2;remaining=-2;status=0;name=face-down;stackingorder=firstToLast;pagedelivery=faceDown;")));
    }

    private static Attribute<?> octets(String name, Stream<String> values) {
        return new UnknownAttribute(
                name, values.map(value -> value.getBytes(US_ASCII)).toList());
    }

    /** IEEE 1284 has no way to quote its separators. */
    private static String field(String text) {
        return IppValues.fitted(text.replaceAll("[:;,]", " "), SHORT_TEXT_BYTES);
    }
}
