package rollcast.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rollcast.document.DocumentException;
import rollcast.document.FirstBytes;
import rollcast.document.Source;
import rollcast.emulator.Preview;
import rollcast.emulator.Printed;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.layout.Explanation;
import rollcast.profile.Profile;
import rollcast.render.Pipeline;
import rollcast.setting.PrintSettings;
import rollcast.setting.RawSettings;
import rollcast.setting.RenderLimits;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

@Command(
        name = "convert",
        description = "Turns a document into printer bytes, or into a picture of the paper.",
        footer = "  rollcast convert receipt.pdf --profile generic-58 --output paper.png")
final class ConvertCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The document.")
    private Path document = Path.of("");

    @Mixin
    private ProfileOption profileOption;

    @Mixin
    private FormatOption format;

    @Spec
    private CommandSpec spec;

    @Option(names = "-o", paramLabel = "KEY=VALUE", description = "A print setting or a limit, such as cut=page.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--output",
            paramLabel = "FILE",
            required = true,
            description = "Where to write. A name that ends in .png gets a picture.")
    private Path output = Path.of("");

    @Option(
            names = "--explain",
            paramLabel = "DIR",
            description = "A folder for a picture of each stage of fitting, and a list of the ways that were tried.")
    private Optional<Path> explanation = Optional.empty();

    @Override
    public Integer call() throws DocumentException, IOException {
        Profile profile = profileOption.load();
        Settings settings = new Settings(options)
                .checked(Stream.of(
                                PrintSettings.ALL,
                                RenderLimits.ALL,
                                List.of(PrintSettings.DOCUMENT_PASSWORD, RawSettings.RAW))
                        .<Setting<?>>flatMap(List::stream)
                        .toList());
        checkFiles();
        Source source = FirstBytes.of(new Source(
                        rereadable(), format.mediaTypeOf(document), settings.get(PrintSettings.DOCUMENT_PASSWORD)))
                .source();
        Printout printout = render(source, profile, settings);
        byte[] bytes = printout.withReset(Language.of(profile, settings)).bytes();
        boolean picture = output.toString().toLowerCase(Locale.ROOT).endsWith(".png");
        write(
                picture
                        ? Preview.png(
                                Printed.decode(profile, bytes, settings.get(PrintSettings.CODE_PAGE)), profile.dots())
                        : bytes);
        printout.warnings()
                .forEach(warning -> new Terminal(spec.commandLine().getErr()).println("Warning: " + warning));
        return 0;
    }

    private Printout render(Source source, Profile profile, Settings settings) throws DocumentException, IOException {
        if (explanation
                .filter(folder -> Files.exists(folder) && !Files.isDirectory(folder))
                .isPresent()) {
            throw new SettingException("--explain needs a folder, and " + explanation.get() + " is a file");
        }
        try {
            return Pipeline.render(
                    List.of(source),
                    profile,
                    settings,
                    explanation.isPresent() ? Explanation.into(explanation.get()) : Explanation.NONE);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void checkFiles() throws IOException {
        if (!Files.exists(document)) {
            throw new NoSuchFileException(document.toString());
        }
        List.of(document, output).forEach(DocumentArguments::requireNotFolder);
        if (Files.exists(output) && Files.isSameFile(document, output)) {
            throw new SettingException("--output names the document itself, which would be lost");
        }
    }

    /** The document, or a copy if it is a pipe such as /dev/stdin. */
    private Path rereadable() throws IOException {
        if (Files.isRegularFile(document)) {
            return document;
        }
        try (InputStream pipe = new FileInputStream(document.toFile())) {
            return DocumentArguments.copyOf(pipe, Settings.NONE.get(ServerSettings.MAX_DOCUMENT_MB));
        }
    }

    /**
     * A file is replaced whole or not at all, and keeps its permissions. A device or a pipe is written to, and stays
     * what it is.
     */
    private void write(byte[] bytes) throws IOException {
        boolean exists = Files.exists(output);
        if (exists && !Files.isRegularFile(output)) {
            Files.write(output, bytes);
            return;
        }
        Path target = exists ? output.toRealPath() : output;
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
        try {
            Files.write(draft, bytes);
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            throw new IOException("the folder for " + output + " does not exist", e);
        } catch (AccessDeniedException e) {
            throw new IOException(output + ": permission denied", e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
