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
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

/** Renders some made-up pages for nothing, so that the first real job finds the code loaded and compiled. */
public final class WarmUp {
    private static final int ROUNDS = 3;

    record Sample(String resource, int page) {}

    /** The commonest first. Each kind of font has a parser of its own. */
    static final List<Sample> SAMPLES = List.of(
            new Sample("warm-up.pdf", 1), // A receipt with codes, in composite TrueType
            new Sample("warm-up.receipt", 1),
            new Sample("warm-up-fonts.pdf", 4), // The standard fonts, not embedded
            new Sample("warm-up-fonts.pdf", 3), // Simple TrueType, from Cairo
            new Sample("warm-up-fonts.pdf", 2), // CFF and a picture, from Ghostscript
            new Sample("warm-up-fonts.pdf", 1), // Type 3 and a masked picture, from Chromium
            new Sample("warm-up.pdf", 2)); // An A4 page

    private WarmUp() {}

    /** Stops between two pages once there is real work. */
    public static void run(Path folder, BooleanSupplier hasWork) {
        try {
            for (int i = 0; i < ROUNDS * SAMPLES.size() && !hasWork.getAsBoolean(); i++) {
                render(SAMPLES.get(i % SAMPLES.size()), folder);
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            LoggerFactory.getLogger(WarmUp.class).warn("The render worker could not warm up: {}", e.toString());
        }
    }

    private static void render(Sample sample, Path folder) throws IOException {
        // The printout takes the place of its document.
        Path file = folder.resolve("warm-up-" + ProcessHandle.current().pid());
        try (InputStream document = Objects.requireNonNull(WarmUp.class.getResourceAsStream(sample.resource()))) {
            Files.copy(document, file, StandardCopyOption.REPLACE_EXISTING);
            RenderResult result = new RenderRequest(
                            List.of(new Source(file, Format.mediaTypeOf(sample.resource()))),
                            Profiles.builtIn().get(Profiles.DEFAULT_ID),
                            Settings.fromQuery("page-ranges=" + sample.page()),
                            file,
                            RenderRequest.Kind.PRINTOUT)
                    .render();
            if (!(result instanceof RenderResult.Rendered)) {
                throw new IOException(result.toString());
            }
        } finally {
            file.toFile().delete();
        }
    }
}
