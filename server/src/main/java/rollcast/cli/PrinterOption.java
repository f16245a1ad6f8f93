package rollcast.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rollcast.setting.SettingException;

/** A printer that may be left out, or named either as a word or as {@code print} takes it. */
final class PrinterOption {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The printer.")
    private @Nullable String word;

    @Option(
            names = {"-p", "-d", "--printer"},
            paramLabel = "NAME",
            description = "The same as NAME.")
    private @Nullable String option;

    @Nullable
    String name() {
        if (word != null && option != null) {
            throw new SettingException("name the printer once: as NAME, or with --printer");
        }
        return word == null ? option : word;
    }
}
