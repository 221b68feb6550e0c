package org.cellbench.cli.setup;

import org.cellbench.cli.Commands;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.")
public final class CompletionCommand extends BaseCommand {
  @Override
  protected int run() {
    output().line(AutoComplete.bash("cellbench", Commands.all()));
    return Exit.DONE;
  }
}
