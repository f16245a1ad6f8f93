package rollcast.ipp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedEnum;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import rollcast.message.HumanLanguage;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.ServiceName;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** A printer as IPP describes it. */
record PrinterAttributes(
        PrinterCondition condition,
        List<Operation> operations,
        Settings server,
        Addresses addresses,
        UpTime upTime,
        HumanLanguage language) {
    /** CUPS's bits for a printer that prints black (0x4), makes copies (0x40), and takes small and custom sizes. */
    static final int CUPS_PRINTER_TYPE = 0x4 | 0x40 | 0x1000 | 0x8000;

    /**
     * The attributes that cups-browsed asks for before each job. It sends only to an idle printer, and drops the job
     * after five tries at a stopped one. The spool can always take a job, so the answer to this one question is always
     * "idle".
     */
    private static final RequestedAttributes OF_CUPS_BROWSED =
            RequestedAttributes.of("printer-name", "printer-state", "printer-is-accepting-jobs");

    private static final List<String> LANGUAGES =
            Stream.of(HumanLanguage.values()).map(HumanLanguage::tag).toList();
    private static final int SHORT_TEXT_BYTES = 127;

    AttributeGroup group(RequestedAttributes requested) {
        Capabilities capabilities = new Capabilities(condition.printer());
        List<Attribute<?>> description = Stream.of(
                        identity(), protocol(), state(requested), roll(), ofCups(), capabilities.description())
                .flatMap(List::stream)
                .toList();
        List<Attribute<?>> chosen = new ArrayList<>(requested.from("printer-description", description));
        chosen.addAll(requested.from("job-template", capabilities.template(server.get(RenderLimits.COPIES))));
        return AttributeGroup.groupOf(Tag.printerAttributes, chosen);
    }

    private List<Attribute<?>> identity() {
        Printer printer = condition.printer();
        Identity identity = new Identity(printer);
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "0");
        List<Attribute<?>> all = new ArrayList<>(List.of(
                Types.printerName.of(printer.name()),
                Types.printerInfo.of(IppValues.fitted(identity.displayName(), SHORT_TEXT_BYTES)),
                Types.printerLocation.of(IppValues.fitted(identity.location(), SHORT_TEXT_BYTES)),
                Types.printerMakeAndModel.of(IppValues.fitted(identity.makeAndModel(), SHORT_TEXT_BYTES)),
                Types.printerDnsSdName.of(ServiceName.of(printer).at(1)),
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
                Types.printerMoreInfo.of(addresses.web(identity.webPath())),
                Types.printerStringsUri.of(addresses.web(new StringsFile(printer, language).path())),
                Types.printerStringsLanguagesSupported.of(LANGUAGES),
                Types.printerIcons.of(Stream.of(48, 128, 512)
                        .map(pixels -> addresses.web("static/icon-" + pixels + ".png"))
                        .toList()),
                Types.printerConfigChangeTime.of(upTime.ofPrinter(printer.changedAt())),
                Types.printerConfigChangeDateTime.of(IppValues.dateTime(printer.changedAt()))));
        String mopria = server.get(ServerSettings.MOPRIA_CERTIFIED);
        if (!mopria.isEmpty()) {
            all.add(new UnknownAttribute("mopria-certified", new Text(mopria)));
        }
        return all;
    }

    private List<Attribute<?>> protocol() {
        List<Boolean> securities = addresses.securities(server.get(ServerSettings.ANNOUNCE));
        return List.of(
                Types.printerUriSupported.of(securities.stream()
                        .map(secure -> addresses.printer(condition.printer(), secure))
                        .toList()),
                Types.uriSecuritySupported.of(securities.stream()
                        .map(secure -> secure ? "tls" : "none")
                        .toList()),
                Types.uriAuthenticationSupported.of(Collections.nCopies(securities.size(), "none")),
                Types.ippVersionsSupported.of("1.0", "1.1", "2.0"),
                Types.ippFeaturesSupported.of("ipp-everywhere"),
                Types.operationsSupported.of(operations),
                Types.charsetConfigured.of("utf-8"),
                Types.charsetSupported.of("utf-8", "us-ascii"),
                Types.naturalLanguageConfigured.of("en"),
                Types.generatedNaturalLanguageSupported.of(LANGUAGES),
                Types.identifyActionsDefault.of("sound"),
                Types.identifyActionsSupported.of("sound"),
                Types.jobIdsSupported.of(true),
                Types.jobSettableAttributesSupported.of(JobControl.SETTABLE),
                Types.whichJobsSupported.of(JobQueries.WHICH_JOBS),
                Types.multipleDocumentJobsSupported.of(true),
                Types.multipleOperationTimeOut.of(server.get(ServerSettings.OPEN_JOB_SECONDS)),
                Types.multipleOperationTimeOutAction.of("process-job"),
                Types.preferredAttributesSupported.of(false),
                Types.printerGetAttributesSupported.of("document-format"));
    }

    private List<Attribute<?>> state(RequestedAttributes requested) {
        Instant since = condition.device().since();
        return List.of(
                Types.printerState.of(requested.equals(OF_CUPS_BROWSED) ? PrinterState.idle : condition.state()),
                Types.printerStateReasons.of(condition.reasons()),
                Types.printerStateMessage.of(IppValues.text(condition.message().text(language))),
                Types.printerStateChangeTime.of(upTime.ofPrinter(since)),
                Types.printerStateChangeDateTime.of(IppValues.dateTime(since)),
                Types.printerIsAcceptingJobs.of(true),
                Types.queuedJobCount.of(condition.queue().size()),
                Types.printerUpTime.of(upTime.current()),
                Types.printerCurrentTime.of(IppValues.dateTime(upTime.now())));
    }

    /** A client that saw these on a printer's own address might take it for a shared queue of CUPS's. */
    private List<Attribute<?>> ofCups() {
        return addresses.dialect() != IppDialect.CUPS
                ? List.of()
                : List.of(
                        new UnknownAttribute("printer-type", new UntypedEnum(CUPS_PRINTER_TYPE)),
                        new UnknownAttribute("printer-is-shared", true),
                        // libcups prints to this if it was given a host. The real device's address is the admin's.
                        new UnknownAttribute("device-uri", addresses.printer(condition.printer())));
    }

    /** CUPS, Android and Home Assistant read the supply from {@code marker-*}, and want the whole set. */
    private List<Attribute<?>> roll() {
        Printer printer = condition.printer();
        int level = condition.paperLevel();
        String supply = printer.profile().paperMm() + " mm paper roll";
        String tray = "type=continuousRoll;mediafeed=0;mediaxfeed=0;maxcapacity=100;status=0;level=" + level;
        return List.of(
                octets(
                        "printer-supply",
                        Stream.of("index=1;class=supplyThatIsConsumed;type=other;unit=percent;maxcapacity=100;level="
                                + level + ";colorantname=no-color;")),
                Types.printerSupplyDescription.of(supply),
                new UnknownAttribute("marker-names", new Name(supply)),
                new UnknownAttribute("marker-types", "other"),
                new UnknownAttribute("marker-colors", new Name("none")),
                new UnknownAttribute("marker-levels", level),
                new UnknownAttribute("marker-low-levels", PrinterCondition.LOW_LEVEL),
                new UnknownAttribute("marker-high-levels", 100),
                Types.printerSupplyInfoUri.of(addresses.web(new Identity(printer).webPath())),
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
