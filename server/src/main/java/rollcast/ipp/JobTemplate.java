package rollcast.ipp;

import static java.util.stream.Collectors.joining;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.EmptyAttribute;
import com.hp.jipp.encoding.Stringable;
import com.hp.jipp.encoding.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kotlin.ranges.IntRange;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/** A request's Job Template attributes as settings. Every print setting is also an attribute of its own name. */
record JobTemplate(Settings settings, List<Attribute<?>> unsupported) {
    static JobTemplate read(List<Attribute<?>> given) {
        Settings settings = Settings.NONE;
        List<Attribute<?>> unsupported = new ArrayList<>();
        for (Attribute<?> attribute : given) {
            Optional<Setting<?>> setting = PrintSettings.ALL.stream()
                    .filter(each -> each.name().equals(attribute.getName()))
                    .findFirst();
            if (setting.isEmpty()) {
                unsupported.add(new EmptyAttribute<>(attribute.getName(), Tag.unsupported));
                continue;
            }
            try {
                settings = settings.with(
                        setting.get(), attribute.stream().map(JobTemplate::text).collect(joining(",")));
            } catch (SettingException e) {
                unsupported.add(attribute);
            }
        }
        return new JobTemplate(settings, unsupported);
    }

    private static String text(Object value) {
        if (value instanceof IntRange range) {
            return range.getFirst() + "-" + range.getLast();
        }
        return value instanceof Stringable text ? text.asString() : value.toString();
    }
}
