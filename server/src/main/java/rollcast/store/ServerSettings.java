package rollcast.store;

import java.util.List;
import rollcast.setting.Setting;

/** The settings of the server as a whole, given with {@code serve -o}. */
public final class ServerSettings {
    private ServerSettings() {}

    public static final Setting<Integer> MAX_DOCUMENT_MB =
            Setting.integer("max-document-mb", 256, 1, 4096, "The largest document, after decompression.");
    public static final Setting<Integer> RENDER_SECONDS =
            Setting.integer("render-seconds", 120, 1, 3600, "How long one job may take to render.");
    public static final Setting<Integer> RENDER_HEAP_MB =
            Setting.integer("render-heap-mb", 192, 32, 8192, "How much memory one job may take to render.");

    public static final List<Setting<?>> ALL = List.of(MAX_DOCUMENT_MB, RENDER_SECONDS, RENDER_HEAP_MB);
}
