package org.cellbench.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The catalogue of commands, by the words that call them. */
final class Commands {
  private static final Map<String, Supplier<Object>> ALL = catalogue();

  private Commands() {}

  private static Map<String, Supplier<Object>> catalogue() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand::new);
    commands.put("chips", ChipsCommand::new);
    commands.put("adapters", AdaptersCommand::new);
    commands.put("doctor", DoctorCommand::new);
    commands.put("profile", ProfileCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("profile new", ProfileNewCommand::new);
    commands.put("profile show", ProfileShowCommand::new);
    commands.put("profile set", ProfileSetCommand::new);
    commands.put("profile check", ProfileCheckCommand::new);
    commands.put("profile diff", ProfileDiffCommand::new);
    commands.put("profile convert", ProfileConvertCommand::new);
    commands.put("read", ReadCommand::new);
    commands.put("write", WriteCommand::new);
    commands.put("program", ProgramCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("restore", RestoreCommand::new);
    commands.put("backups", BackupsCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("user-eeprom", UserEepromCommand::new);
    commands.put("batch", BatchCommand::new);
    commands.put("monitor", MonitorCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("chain", ChainCommand::new);
    commands.put("diagnose", DiagnoseCommand::new);
    commands.put("balance", BalanceCommand::new);
    commands.put("supervise", SuperviseCommand::new);
    commands.put("calibrate", CalibrateCommand::new);
    commands.put("design", DesignCommand::new);
    commands.put("control", ControlCommand::new);
    commands.put("transfer", TransferCommand::new);
    commands.put("pins", PinsCommand::new);
    commands.put("log", LogCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  static Set<String> names() {
    return ALL.keySet();
  }

  static CommandLine all() {
    return parser(name -> true);
  }

  /** Setting a command up costs more than most take to run, so only the one that is named is. */
  static CommandLine neededBy(List<String> arguments) {
    for (int words = Math.min(2, arguments.size()); words > 0; words--) {
      String named = String.join(" ", arguments.subList(0, words));
      if (ALL.containsKey(named)) {
        return parser(
            name ->
                name.equals(named) || name.startsWith(named + " ") || named.startsWith(name + " "));
      }
    }
    return all();
  }

  private static CommandLine parser(Predicate<String> wanted) {
    CommandLine root = new CommandLine(new Cli());
    ALL.forEach(
        (name, command) -> {
          if (wanted.test(name)) {
            int space = name.indexOf(' ');
            CommandLine parent =
                space < 0
                    ? root
                    : requireNonNull(root.getSubcommands().get(name.substring(0, space)));
            parent.addSubcommand(name.substring(space + 1), command.get());
          }
        });
    return root;
  }
}
