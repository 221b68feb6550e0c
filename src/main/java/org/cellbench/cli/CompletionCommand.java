package org.cellbench.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.")
final class CompletionCommand extends BaseCommand {
  @Override
  int run() {
    output().line(AutoComplete.bash("cellbench", Commands.all()));
    return Exit.DONE;
  }
}
