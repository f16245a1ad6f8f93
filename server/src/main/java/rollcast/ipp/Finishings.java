package rollcast.ipp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Text;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.Finishing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** The cutter as IPP Finishings (PWG 5100.1) describes it, beyond the plain {@code finishings}. */
record Finishings(Printer printer) {
    static final List<String> MEMBERS = List.of(
            "finishing-template",
            "trimming",
            "trimming-offset",
            "trimming-reference-edge",
            "trimming-type",
            "trimming-when");

    /** The values of trimming-when. A set is one copy. */
    private static final Map<String, Finishing> WHEN = new TreeMap<>(Map.of(
            "after-job", Finishing.trimAfterJob,
            "after-sets", Finishing.trim,
            "after-sheets", Finishing.trimAfterPages));

    /** The attributes that belong to the Job Template group. */
    List<Attribute<?>> template() {
        return List.of(
                new UnknownAttribute("finishings-ready", values()),
                new UnknownAttribute("finishings-col-supported", MEMBERS.subList(0, cuts() ? 2 : 1)),
                new UnknownAttribute("finishings-col-default", cols().get(0)),
                new UnknownAttribute("finishings-col-ready", cols()));
    }

    List<Attribute<?>> description() {
        List<Attribute<?>> all = new ArrayList<>(List.of(
                new UnknownAttribute("finishing-template-supported", templates()),
                new UnknownAttribute("finishings-col-database", cols())));
        if (cuts()) {
            String finisher = "index=1;type=trimmer;unit=sheets;maxcapacity=-2;capacity=-2;";
            all.add(new UnknownAttribute("printer-finisher", List.of(finisher.getBytes(US_ASCII))));
            all.add(new UnknownAttribute("printer-finisher-description", new Text("Paper cutter")));
            trimming().forEach((member, values) -> all.add(new UnknownAttribute(member + "-supported", values)));
        }
        return all;
    }

    /** What one value of {@code finishings-col} asks for. Its trimming overrides its template. */
    Optional<Settings> read(Object col) {
        Optional<Object> trimming = IppValues.member(col, "trimming");
        Optional<Object> asked =
                trimming.isPresent() ? finishingOf(trimming.get()) : IppValues.member(col, "finishing-template");
        return asked.flatMap(EnumAttribute.finishings(printer)::read);
    }

    /** The finishing for a value of {@code trimming}; empty if it asks for a cut that the printer cannot make. */
    private Optional<Object> finishingOf(Object trimming) {
        boolean possible = IppValues.members(trimming).stream()
                .allMatch(member -> trimming().getOrDefault(member.getName(), List.of()).stream()
                        .anyMatch(value -> value.toString().equals(JobTemplate.text(member))));
        String when = IppValues.member(trimming, "trimming-when")
                .map(IppValues::string)
                .orElse("after-sets");
        return possible ? Optional.ofNullable(WHEN.get(when)) : Optional.empty();
    }

    /** The members of {@code trimming}, each with its supported values. */
    private Map<String, List<?>> trimming() {
        Profile.Cutter cutter = printer.profile().cutter();
        boolean partial = cutter == Profile.Cutter.GS_V_66 || cutter == Profile.Cutter.GS_V_1;
        return new TreeMap<>(Map.of(
                "trimming-offset", List.of(0),
                "trimming-reference-edge", List.of("bottom"),
                "trimming-type", List.of(partial ? "partial" : "full"),
                "trimming-when", List.copyOf(WHEN.keySet())));
    }

    private boolean cuts() {
        return new Identity(printer).cuts();
    }

    private List<Object> values() {
        return EnumAttribute.finishings(printer).options().stream()
                .map(EnumAttribute.Option::value)
                .toList();
    }

    private List<String> templates() {
        return values().stream().map(EnumAttribute::word).toList();
    }

    private List<UntypedCollection> cols() {
        return templates().stream()
                .map(name -> new UntypedCollection(List.of(new UnknownAttribute("finishing-template", name))))
                .toList();
    }
}
