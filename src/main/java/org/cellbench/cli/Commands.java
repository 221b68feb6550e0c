package org.cellbench.cli;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.chain.BalanceCommand;
import org.cellbench.cli.chain.ChainCommand;
import org.cellbench.cli.chain.DiagnoseCommand;
import org.cellbench.cli.firmware.DecodeCommand;
import org.cellbench.cli.firmware.ServeCommand;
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
import org.cellbench.cli.program.ProveCommand;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The catalogue of commands, by task and by the words that call them. */
final class Commands {
  private record Group(String heading, List<Map.Entry<String, Class<?>>> commands) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Program a chip",
              List.of(
                  entry("program", ProgramCommand.class),
                  entry("verify", VerifyCommand.class),
                  entry("prove", ProveCommand.class),
                  entry("restore", RestoreCommand.class),
                  entry("backups", BackupsCommand.class),
                  entry("read", ReadCommand.class),
                  entry("write", WriteCommand.class),
                  entry("compare", CompareCommand.class),
                  entry("demo", DemoCommand.class))),
          new Group(
              "Work on a profile",
              List.of(
                  entry("profile", ProfileCommand.class),
                  entry("profile new", ProfileNewCommand.class),
                  entry("profile show", ProfileShowCommand.class),
                  entry("profile set", ProfileSetCommand.class),
                  entry("profile check", ProfileCheckCommand.class),
                  entry("profile diff", ProfileDiffCommand.class),
                  entry("profile convert", ProfileConvertCommand.class),
                  entry("design", DesignCommand.class))),
          new Group(
              "Watch a pack, live or from a log",
              List.of(
                  entry("monitor", MonitorCommand.class),
                  entry("explain", ExplainCommand.class),
                  entry("log", LogCommand.class),
                  entry("simulate", SimulateCommand.class))),
          new Group(
              "Produce boards",
              List.of(
                  entry("batch", BatchCommand.class),
                  entry("user-eeprom", UserEepromCommand.class))),
          new Group(
              "Daisy chains, self-tests and balancing",
              List.of(
                  entry("chain", ChainCommand.class),
                  entry("diagnose", DiagnoseCommand.class),
                  entry("balance", BalanceCommand.class))),
          new Group(
              "Stand in for the microcontroller",
              List.of(
                  entry("control", ControlCommand.class),
                  entry("supervise", SuperviseCommand.class),
                  entry("calibrate", CalibrateCommand.class))),
          new Group(
              "Test firmware",
              List.of(entry("serve", ServeCommand.class), entry("decode", DecodeCommand.class))),
          new Group(
              "Set up a bench",
              List.of(
                  entry("chips", ChipsCommand.class),
                  entry("adapters", AdaptersCommand.class),
                  entry("doctor", DoctorCommand.class),
                  entry("pins", PinsCommand.class),
                  entry("transfer", TransferCommand.class),
                  entry("completion", CompletionCommand.class))));

  private static final String EXAMPLES =
      """

      Examples:
        cellbench profile new --chemistry nmc --cells 7 --discharge 20A -o pack.json
        cellbench program -c "virtual:isl94202?cells=7&chemistry=nmc" pack.json
        cellbench explain -c mcp2221
      """;

  private static final List<String> ANYWHERE = List.of("--json", "--debug");
  private static final Map<String, Class<?>> ALL = new LinkedHashMap<>();

  static {
    // No option has these types, and picocli would look them up for each command, and Groovy too.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    for (Group group : GROUPS) {
      for (Map.Entry<String, Class<?>> command : group.commands()) {
        ALL.put(command.getKey(), command.getValue());
      }
    }
  }

  private Commands() {}

  static Set<String> names() {
    return ALL.keySet();
  }

  static CommandLine all() {
    CommandLine root = tree();
    Map<String, CommandLine.IHelpSectionRenderer> sections =
        new LinkedHashMap<>(root.getHelpSectionMap());
    sections.put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    sections.put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::listByTask);
    sections.put(UsageMessageSpec.SECTION_KEY_FOOTER, help -> EXAMPLES);
    root.getCommandSpec().usageMessage().sectionMap(sections);
    return root;
  }

  private static String listByTask(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      Map<String, String> rows = new LinkedHashMap<>();
      for (Map.Entry<String, Class<?>> command : group.commands()) {
        CommandLine.Help own = help.subcommands().get(command.getKey());
        if (own != null) {
          rows.put(
              "%-11s".formatted(command.getKey()),
              own.commandSpec().usageMessage().description()[0]);
        }
      }
      text.append("\n" + group.heading() + ":\n").append(help.createTextTable(rows));
    }
    return text.toString();
  }

  /** Setting a command up costs more than most take to run, so only the one that is named is. */
  static CommandLine neededBy(List<String> arguments) {
    List<String> rest = new ArrayList<>(arguments);
    rest.removeAll(ANYWHERE);
    int words = rest.indexOf("profile") == 0 ? 2 : 1;
    boolean named =
        rest.size() >= words
            && !rest.get(0).contains(" ")
            && ALL.containsKey(String.join(" ", rest.subList(0, words)));
    return named ? only(rest.subList(0, words)) : all();
  }

  /** The catalogue holds classes, since linking a constructor reference for each slows a start. */
  private static Object made(Class<?> command) {
    if (command == DemoCommand.class) {
      return new DemoCommand(Cli::run);
    }
    if (command == CompletionCommand.class) {
      return new CompletionCommand(Commands::all);
    }
    try {
      return command.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(command + " needs a public constructor without parameters.", e);
    }
  }

  private static CommandLine tree() {
    CommandLine root = new CommandLine(new Cli());
    for (String name : ALL.keySet()) {
      int space = name.indexOf(' ');
      CommandLine parent =
          space < 0 ? root : requireNonNull(root.getSubcommands().get(name.substring(0, space)));
      parent.addSubcommand(name.substring(space + 1), parserOf(name));
    }
    return root;
  }

  private static CommandLine parserOf(String name) {
    CommandLine line = new CommandLine(made(requireNonNull(ALL.get(name))));
    if (line.getCommand() instanceof BaseCommand base) {
      base.complete(line.getCommandSpec());
    }
    return line;
  }

  /** The words before a command's last need only be passed, so they get no command of their own. */
  private static CommandLine only(List<String> words) {
    CommandLine line = parserOf(String.join(" ", words));
    // What it would inherit from Cli.
    line.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new Cli.Version());
    line.getCommandSpec().usageMessage().autoWidth(true).sortOptions(false);
    for (int i = words.size() - 1; i >= 0; i--) {
      CommandSpec parent = CommandSpec.create().name(i == 0 ? "cellbench" : words.get(i - 1));
      for (String flag : ANYWHERE) {
        parent.addOption(OptionSpec.builder(flag).build());
      }
      line = new CommandLine(parent).addSubcommand(words.get(i), line);
    }
    return line;
  }
}
