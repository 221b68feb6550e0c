package org.cellbench.cli.setup;

import java.util.function.Supplier;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.")
public final class CompletionCommand extends BaseCommand {
  private final Supplier<CommandLine> everyCommand;

  public CompletionCommand(Supplier<CommandLine> everyCommand) {
    this.everyCommand = everyCommand;
  }

  @Override
  protected int run() {
    output().line(AutoComplete.bash("cellbench", everyCommand.get()));
    return Exit.DONE;
  }
}
