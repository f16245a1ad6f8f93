package rollcast.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rollcast.setting.SettingException;

@Command(
        name = "completion",
        description = "Writes a script that completes commands in bash and zsh.",
        footer = {"  source <(rollcast completion bash)", "  source <(rollcast completion zsh)"})
final class CompletionCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    private String shell = "bash";

    @Override
    public Integer call() {
        if (!List.of("bash", "zsh").contains(shell)) {
            throw new SettingException("there is completion for bash and zsh, but not for " + shell);
        }
        spec.commandLine().getOut().print(AutoComplete.bash("rollcast", Main.commandLine(Shell.of(spec))));
        spec.commandLine().getOut().flush();
        return 0;
    }
}
