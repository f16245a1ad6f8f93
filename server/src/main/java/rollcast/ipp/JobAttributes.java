package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcast.document.Source;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.spool.Job;

/**
 * A job as IPP describes it.
 *
 * @param disclosed whether the client may know what the job is and whose
 */
record JobAttributes(
        JobCondition condition,
        Printer printer,
        String printerUri,
        Addresses addresses,
        UpTime upTime,
        boolean disclosed,
        HumanLanguage language) {
    private static final String DESCRIPTION = "job-description";

    /** {@code documents} costs a look at the disk, so it is asked only if their size is wanted. */
    AttributeGroup group(RequestedAttributes requested, Supplier<List<Source>> documents) {
        StoredRequest echo = StoredRequest.read(condition.job().ticket().echo());
        List<Attribute<?>> chosen = new ArrayList<>(requested.from(DESCRIPTION, description(echo)));
        // Whoever has the UUID can read the job through the API. Sent as "unknown", it would stop cups4j's parser.
        if (disclosed && requested.covers(DESCRIPTION, Types.jobUuid.getName())) {
            chosen.add(Types.jobUuid.of(URI.create("urn:uuid:" + condition.job().uuid())));
        }
        if (requested.covers(DESCRIPTION, Types.jobKOctets.getName())) {
            chosen.add(size(documents.get()));
        }
        if (!requested.isMetBy(chosen)) {
            chosen.addAll(requested.from("job-template", template(echo)));
        }
        return AttributeGroup.groupOf(Tag.jobAttributes, chosen);
    }

    private List<Attribute<?>> description(StoredRequest echo) {
        Job job = condition.job();
        return List.of(
                Types.jobId.of(job.id()),
                Types.jobUri.of(addresses.job(printer, job)),
                IppValues.tagged("job-printer-uri", Tag.uri, printerUri),
                Types.jobName.of(disclosed ? IppValues.name(job.ticket().name()) : "Private"),
                Types.jobOriginatingUserName.of(
                        disclosed ? IppValues.name(job.ticket().user()) : "private"),
                Types.attributesCharset.of(echo.charset()),
                Types.attributesNaturalLanguage.of(echo.language()),
                Types.jobState.of(condition.state()),
                Types.jobStateReasons.of(condition.reasons()),
                Types.jobStateMessage.of(IppValues.text(message(echo).text(language))),
                Types.jobDetailedStatusMessages.of(details()),
                Types.jobImpressions.of(job.progress().pages()),
                Types.jobImpressionsCompleted.of(job.progress().pagesPrinted()),
                Types.jobPrinterUpTime.of(upTime.current()),
                time(Types.timeAtCreation, job.createdAt(), upTime::ofJob),
                time(Types.timeAtProcessing, job.startedAt(), upTime::ofJob),
                time(Types.timeAtCompleted, condition.endedAt(), upTime::ofJob),
                time(Types.dateTimeAtCreation, job.createdAt(), IppValues::dateTime),
                time(Types.dateTimeAtProcessing, job.startedAt(), IppValues::dateTime),
                time(Types.dateTimeAtCompleted, condition.endedAt(), IppValues::dateTime));
    }

    /** The reason why a job was aborted may quote its document. Not every client gives its user's name when it asks. */
    private Message message(StoredRequest echo) {
        Job job = condition.job();
        boolean mayRead = disclosed
                || job.ticket().host().equals(addresses.caller().visitor().host());
        return condition.state().equals(JobState.aborted) && !mayRead
                ? MessageCode.IPP_NOT_PRINTED.with()
                : Message.join(MessageCode.SENTENCES, List.of(echo.notice(), condition.message()));
    }

    /** A warning may quote the document. */
    private List<Text> details() {
        String layout = condition.job().progress().extent().layout();
        return Stream.concat(
                        Stream.of("Layout: " + (layout.isEmpty() ? "not chosen yet" : layout)),
                        disclosed
                                ? condition.job().warnings().stream().map(warning -> warning.text(language))
                                : Stream.of())
                .map(sentence -> new Text(IppValues.text(sentence)))
                .toList();
    }

    /** Rounded up (RFC 8011, 5.3.17.1), and 0 once the documents are no longer kept. */
    private static Attribute<?> size(List<Source> documents) {
        long bytes = documents.stream()
                .mapToLong(document -> document.file().toFile().length())
                .sum();
        return Types.jobKOctets.of((int) ((bytes + 1023) / 1024));
    }

    private List<Attribute<?>> template(StoredRequest echo) {
        Job job = condition.job();
        Map<String, Attribute<?>> all = new LinkedHashMap<>();
        all.put("copies", Types.copies.of(job.settingsOn(printer).get(PrintSettings.COPIES)));
        all.put("media", new UnknownAttribute("media", new Media(printer).byDefault()));
        EnumAttribute.of(printer).forEach(choice -> all.put(choice.name(), choice.byDefault(choice.name())));
        for (Attribute<?> given : echo.template()) {
            // A collection, such as media-col, stands in for its plain form.
            all.remove(given.getName().replaceFirst("-col$", ""));
            all.put(given.getName(), given);
        }
        all.put(
                "job-hold-until",
                new UnknownAttribute("job-hold-until", job.state() == Job.State.HELD ? "indefinite" : "no-hold"));
        return List.copyOf(all.values());
    }

    private static <T> Attribute<T> time(AttributeType<T> type, @Nullable Instant time, Function<Instant, T> form) {
        return time == null ? type.noValue() : type.of(form.apply(time));
    }
}
