package org.cellbench.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cellbench.cli.chain.BalanceCommand;
import org.cellbench.cli.chain.ChainCommand;
import org.cellbench.cli.chain.DiagnoseCommand;
import org.cellbench.cli.host.CalibrateCommand;
import org.cellbench.cli.host.ControlCommand;
import org.cellbench.cli.host.SuperviseCommand;
import org.cellbench.cli.production.BatchCommand;
import org.cellbench.cli.production.UserEepromCommand;
import org.cellbench.cli.profile.DesignCommand;
import org.cellbench.cli.profile.ProfileCheckCommand;
import org.cellbench.cli.profile.ProfileCommand;
import org.cellbench.cli.profile.ProfileConvertCommand;
import org.cellbench.cli.profile.ProfileDiffCommand;
import org.cellbench.cli.profile.ProfileNewCommand;
import org.cellbench.cli.profile.ProfileSetCommand;
import org.cellbench.cli.profile.ProfileShowCommand;
import org.cellbench.cli.program.BackupsCommand;
import org.cellbench.cli.program.CompareCommand;
import org.cellbench.cli.program.DemoCommand;
import org.cellbench.cli.program.ProgramCommand;
import org.cellbench.cli.program.ReadCommand;
import org.cellbench.cli.program.RestoreCommand;
import org.cellbench.cli.program.VerifyCommand;
import org.cellbench.cli.program.WriteCommand;
import org.cellbench.cli.setup.AdaptersCommand;
import org.cellbench.cli.setup.ChipsCommand;
import org.cellbench.cli.setup.CompletionCommand;
import org.cellbench.cli.setup.DoctorCommand;
import org.cellbench.cli.setup.PinsCommand;
import org.cellbench.cli.setup.TransferCommand;
import org.cellbench.cli.watch.ExplainCommand;
import org.cellbench.cli.watch.LogCommand;
import org.cellbench.cli.watch.MonitorCommand;
import org.cellbench.cli.watch.SimulateCommand;
import picocli.CommandLine;

/** The catalogue of commands, by the words that call them. */
public final class Commands {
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

  public static CommandLine all() {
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
