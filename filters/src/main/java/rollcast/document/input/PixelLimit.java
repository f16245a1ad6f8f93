package rollcast.document.input;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import rollcast.document.DocumentException;
import rollcast.message.MessageCode;
import rollcast.setting.Setting;
import rollcast.setting.Settings;

/** How many pixels a header may announce, and the setting that says so. */
public record PixelLimit(String setting, int megapixels) {
    public static PixelLimit of(Setting<Integer> setting, Settings settings) {
        return new PixelLimit(setting.name(), settings.get(setting));
    }

    public void require(MessageCode refusal, long width, long height) throws DocumentException {
        if ((double) width * height > megapixels * 1e6) {
            throw new DocumentException(UNPRINTABLE, refusal.with(width, height, megapixels, setting));
        }
    }
}
