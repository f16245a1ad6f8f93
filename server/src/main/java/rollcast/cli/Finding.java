package rollcast.cli;

import java.util.Map;
import rollcast.setting.Setting;

/** One thing that {@code doctor} has looked at. */
record Finding(Level level, String subject, String message) {
    enum Level {
        OK,
        NOTE,
        FAULT
    }

    Map<String, String> members() {
        return Map.of("level", Setting.keyword(level), "subject", subject, "message", message);
    }
}
