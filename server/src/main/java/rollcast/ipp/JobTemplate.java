package rollcast.ipp;

import static java.util.stream.Collectors.joining;
import static rollcast.ipp.IppValues.member;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeCollection;
import com.hp.jipp.encoding.EmptyAttribute;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import rollcast.access.Visitor;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.setting.Overrides;
import rollcast.setting.PageRanges;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** Reads a request's Job Template attributes as settings. Each print setting is also an attribute of its own name. */
final class JobTemplate {
    /** What {@code overrides} may change for some pages (PWG 5100.6). CUPS's test asks for "document-number". */
    static final List<String> OVERRIDABLE = List.of(
            "pages",
            "document-number",
            "document-numbers",
            "orientation-requested",
            "print-color-mode",
            "print-content-optimize",
            "print-darkness",
            "print-quality",
            "print-scaling",
            "media",
            "media-col");

    private final Printer printer;
    private final Visitor visitor;
    private final int maxCopies;
    private final Map<String, Attribute<?>> unread = new LinkedHashMap<>();
    private final List<Attribute<?>> accepted = new ArrayList<>();
    private final List<Attribute<?>> unsupported = new ArrayList<>();
    private final List<Attribute<?>> substituted = new ArrayList<>();
    private final List<Attribute<?>> overruled = new ArrayList<>();
    private Message notice = Message.NONE;
    private Settings settings = Settings.NONE;
    private boolean onSheet;

    JobTemplate(List<Attribute<?>> given, Printer printer, Visitor visitor, int maxCopies) {
        this.maxCopies = maxCopies;
        this.printer = printer;
        this.visitor = visitor;
        given.forEach(attribute -> unread.put(attribute.getName(), attribute));
        limitCopies();
        orderPageRanges();
        readMedia();
        // The older name of print-color-mode, which cups4j sends with every job.
        readOne("output-mode", EnumAttribute.colorMode()::read);
        for (EnumAttribute choice : EnumAttribute.of(printer)) {
            // Scaling to a sheet says nothing of how that sheet meets the roll, and Android sends "none" with A4.
            boolean moot = onSheet && choice.name().equals("print-scaling");
            readEach(choice.name(), value -> choice.read(value).map(meant -> moot ? Settings.NONE : meant));
        }
        readEach("finishings-col", new Finishings(printer)::read);
        readOne("job-sheets-col", value -> member(value, "job-sheets").flatMap(EnumAttribute.JOB_SHEETS::read));
        readOne("print-darkness", this::darkness);
        read("overrides", this::overrides);
        for (Setting<?> setting : PrintSettings.ALL) {
            read(
                    setting.name(),
                    attribute -> visitor.maySet(setting.name())
                            ? set(setting, text(attribute)).filter(one -> one.get(PrintSettings.COPIES) <= maxCopies)
                            : Optional.empty());
        }
        unread.keySet().forEach(name -> unsupported.add(new EmptyAttribute<>(name, Tag.unsupported)));
    }

    Settings settings() {
        return settings;
    }

    List<Attribute<?>> accepted() {
        return accepted;
    }

    List<Attribute<?>> unsupported() {
        return unsupported;
    }

    /** A sentence for the user if the job will not be what was asked for, or else empty. */
    Message notice() {
        return notice;
    }

    IppReply reportIn(IppReply success) {
        return success.ignoring(unsupported)
                .ignoring(substituted)
                .resolving(overruled)
                .saying(notice);
    }

    boolean isHeld() {
        return accepted.stream()
                .anyMatch(each ->
                        each.getName().equals("job-hold-until") && text(each).equals("indefinite"));
    }

    /** CUPS passes any number on and hides the status, so the nearest number is better than the default. */
    private void limitCopies() {
        Attribute<?> asked = unread.get("copies");
        if (asked != null && asked.size() == 1 && asked.get(0) instanceof Integer copies && copies > maxCopies) {
            unsupported.add(asked);
            unread.put("copies", Types.copies.of(maxCopies));
            // So many copies may pass max-length, and a request for too many has always printed something.
            settings = settings.with(PrintSettings.EXCESS_COPIES, "drop");
            notice = MessageCode.IPP_COPIES_LIMITED.with(maxCopies, copies);
        }
    }

    /** RFC 8011, 5.2.7, refuses ranges that descend or overlap. Here each of their pages prints once, in order. */
    private void orderPageRanges() {
        Attribute<?> asked = unread.get("page-ranges");
        if (asked != null) {
            Ranges.inOrder(asked)
                    .filter(ordered -> !ordered.equals(List.copyOf(asked)))
                    .ifPresent(ordered -> {
                        substituted.add(asked);
                        unread.put("page-ranges", Types.pageRanges.of(ordered));
                    });
        }
    }

    /** PWG 5100.7 forbids the two together. If they name different sizes, media-col wins. */
    private void readMedia() {
        Attribute<?> media = unread.get("media");
        Attribute<?> col = unread.get("media-col");
        Optional<Media.MediaDimensions> ofCol = col == null || col.size() != 1 ? Optional.empty() : sizeIn(col.get(0));
        if (media != null
                && ofCol.isPresent()
                && Media.MediaDimensions.named(text(media))
                        .filter(size -> !size.isNear(ofCol.get()))
                        .isPresent()) {
            overruled.add(media);
            unread.remove("media");
        }
        readOne(
                "media",
                value -> Media.MediaDimensions.named(IppValues.string(value)).flatMap(this::media));
        readOne("media-col", this::mediaCol);
    }

    private void read(String name, Function<Attribute<?>, Optional<Settings>> meaning) {
        Attribute<?> attribute = unread.remove(name);
        if (attribute != null && !attribute.isEmpty()) {
            Optional<Settings> meant = meaning.apply(attribute);
            (meant.isPresent() ? accepted : unsupported).add(attribute);
            settings = meant.orElse(Settings.NONE).over(settings);
        }
    }

    private void readOne(String name, Function<Object, Optional<Settings>> meaning) {
        read(name, attribute -> attribute.size() == 1 ? meaning.apply(attribute.get(0)) : Optional.empty());
    }

    private void readEach(String name, Function<Object, Optional<Settings>> meaning) {
        read(
                name,
                attribute -> attribute.stream()
                        .map(meaning)
                        .reduce(
                                Optional.of(Settings.NONE),
                                (all, one) -> all.flatMap(sum -> one.map(more -> more.over(sum)))));
    }

    /** The size changes no setting: a document's own page size is believed. */
    private Optional<Settings> media(Media.MediaDimensions size) {
        Media media = new Media(printer);
        onSheet = !media.isRoll(size);
        return media.supports(size) ? Optional.of(Settings.NONE) : Optional.empty();
    }

    private Optional<Settings> mediaCol(Object value) {
        if (!(value instanceof AttributeCollection)) {
            return Optional.empty();
        }
        boolean namesASize = member(value, "media-size")
                .or(() -> member(value, "media-size-name"))
                .isPresent();
        return namesASize ? sizeIn(value).flatMap(this::media) : Optional.of(Settings.NONE);
    }

    private static Optional<Media.MediaDimensions> sizeIn(Object mediaCol) {
        Optional<Object> size = member(mediaCol, "media-size");
        if (size.isEmpty()) {
            return member(mediaCol, "media-size-name").map(IppValues::string).flatMap(Media.MediaDimensions::named);
        }
        return member(size.get(), "x-dimension").orElse("") instanceof Integer width
                        && member(size.get(), "y-dimension").orElse("") instanceof Integer length
                ? Optional.of(new Media.MediaDimensions(width, length))
                : Optional.empty();
    }

    /** An offset to the printer's own darkness. */
    private Optional<Settings> darkness(Object value) {
        if (!(value instanceof Integer offset) || offset < -100 || offset > 100) {
            return Optional.empty();
        }
        int darkness = Math.max(0, Math.min(100, printer.settings().get(PrintSettings.DARKNESS) + offset));
        return set(PrintSettings.DARKNESS, Integer.toString(darkness));
    }

    private Optional<Settings> overrides(Attribute<?> attribute) {
        List<Overrides.Entry> entries = new ArrayList<>();
        for (Object value : attribute) {
            if (!(value instanceof AttributeCollection collection)) {
                return Optional.empty();
            }
            Map<String, Attribute<?>> members = new LinkedHashMap<>();
            collection.getAttributes().forEach(member -> members.put(member.getName(), member));
            if (!OVERRIDABLE.containsAll(members.keySet())) {
                return Optional.empty();
            }
            Optional<PageRanges> pages = PageRanges.parse(take(members, "pages", ""));
            Optional<PageRanges> documents =
                    PageRanges.parse(take(members, "document-numbers", take(members, "document-number", "1-")));
            JobTemplate inner = new JobTemplate(List.copyOf(members.values()), printer, visitor, maxCopies);
            if (pages.isEmpty() || documents.isEmpty() || !inner.unsupported.isEmpty()) {
                return Optional.empty();
            }
            if (!inner.settings.given().isEmpty()) {
                entries.add(new Overrides.Entry(documents.get(), pages.get(), inner.settings));
            }
        }
        return set(PrintSettings.OVERRIDES, new Overrides(entries).toText());
    }

    private static String take(Map<String, Attribute<?>> members, String name, String otherwise) {
        Attribute<?> member = members.remove(name);
        return member == null ? otherwise : text(member);
    }

    private static Optional<Settings> set(Setting<?> setting, String text) {
        try {
            return Optional.of(Settings.NONE.with(setting, text));
        } catch (SettingException e) {
            return Optional.empty();
        }
    }

    static String text(Attribute<?> attribute) {
        return attribute.stream().map(IppValues::string).collect(joining(","));
    }
}
