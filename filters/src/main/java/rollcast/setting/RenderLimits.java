package rollcast.setting;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import rollcast.message.MessageCode;

/** The limits that rendering applies. They belong to the server, and neither a job nor a printer can give them. */
public final class RenderLimits {
    private RenderLimits() {}

    public static final Setting<Integer> PAGES =
            Setting.integer("max-pages", 1000, 1, 1_000_000, "How many pages one job may print, not counting copies.");
    public static final Setting<Integer> COPIES =
            Setting.integer("max-copies", 99, 1, PrintSettings.MAX_COPIES, "How many copies one job may ask for.");
    public static final Setting<Integer> PICTURE_MEGAPIXELS =
            Setting.integer("max-picture-megapixels", 250, 1, 2000, "The largest picture.");
    public static final Setting<Integer> RASTER_MEGAPIXELS =
            Setting.integer("max-raster-megapixels", 1000, 1, 2000, "The largest page of a PWG or Apple raster.");

    public static final List<Setting<?>> ALL = List.of(PAGES, COPIES, PICTURE_MEGAPIXELS, RASTER_MEGAPIXELS);

    /** Every limit is written out, defaults too, so that laid over other settings it leaves none of theirs. */
    public static Settings of(Settings server) {
        return new Settings(ALL.stream().collect(toMap(Setting::name, server::text)));
    }

    public static String tooManyCopies(int most) {
        return MessageCode.TOO_MANY_COPIES.with(most).text();
    }
}
