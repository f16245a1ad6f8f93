package rollcast.worker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.setting.Settings;

/** Renders a receipt and an A4 page for nothing, so that the first real job finds the code loaded and compiled. */
public final class WarmUp {
    private static final List<String> PAGES = List.of("1", "1", "1", "2", "1", "2");

    private WarmUp() {}

    /** Stops between two pages once there is real work. */
    public static void run(Path folder, BooleanSupplier hasWork) {
        Path file = folder.resolve("warm-up-" + ProcessHandle.current().pid());
        try (InputStream pdf = Objects.requireNonNull(WarmUp.class.getResourceAsStream("warm-up.pdf"))) {
            Files.copy(pdf, file, StandardCopyOption.REPLACE_EXISTING);
            Profile profile = Profiles.builtIn().get(Profiles.DEFAULT_ID);
            for (int i = 0; i < PAGES.size() && !hasWork.getAsBoolean(); i++) {
                Pipeline.render(
                        List.of(new Source(file, Format.SNIFFED)),
                        profile,
                        Settings.fromQuery("page-ranges=" + PAGES.get(i)));
            }
        } catch (IOException | DocumentException | RuntimeException | LinkageError e) {
            LoggerFactory.getLogger(WarmUp.class).warn("The render worker could not warm up: {}", e.toString());
        } finally {
            file.toFile().delete();
        }
    }
}
