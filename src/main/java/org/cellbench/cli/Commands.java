package org.cellbench.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
  private record Group(String heading, List<String> commands) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Program a chip",
              List.of(
                  "program", "verify", "prove", "restore", "backups", "read", "write", "compare",
                  "demo")),
          new Group(
              "Work on a profile",
              List.of(
                  "profile",
                  "profile new",
                  "profile show",
                  "profile set",
                  "profile check",
                  "profile diff",
                  "profile convert",
                  "design")),
          new Group(
              "Watch a pack, live or from a log", List.of("monitor", "explain", "log", "simulate")),
          new Group("Produce boards", List.of("batch", "user-eeprom")),
          new Group(
              "Daisy chains, self-tests and balancing", List.of("chain", "diagnose", "balance")),
          new Group(
              "Stand in for the microcontroller", List.of("control", "supervise", "calibrate")),
          new Group("Test firmware", List.of("serve", "decode")),
          new Group(
              "Set up a bench",
              List.of("chips", "adapters", "doctor", "pins", "transfer", "completion")));

  private static final String EXAMPLES =
      """

      Examples:
        cellbench profile new --chemistry nmc --cells 7 --discharge 20A -o pack.json
        cellbench program -c "virtual:isl94202?cells=7&chemistry=nmc" pack.json
        cellbench explain -c mcp2221
      """;

  private static final List<String> ANYWHERE = List.of("--json", "--debug");
  private static final Set<String> ALL = new LinkedHashSet<>();

  static {
    // No option has these types, and picocli would look them up for each command, and Groovy too.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    for (Group group : GROUPS) {
      ALL.addAll(group.commands());
    }
  }

  private Commands() {}

  static Set<String> names() {
    return ALL;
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
      for (String command : group.commands()) {
        CommandLine.Help own = help.subcommands().get(command);
        if (own != null) {
          rows.put("%-11s".formatted(command), own.commandSpec().usageMessage().description()[0]);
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
            && ALL.contains(String.join(" ", rest.subList(0, words)));
    return named ? only(rest.subList(0, words)) : all();
  }

  /** A table of classes or constructors would load every command at every start. */
  private static Object made(String name) {
    return switch (name) {
      case "program" -> new ProgramCommand();
      case "verify" -> new VerifyCommand();
      case "prove" -> new ProveCommand();
      case "restore" -> new RestoreCommand();
      case "backups" -> new BackupsCommand();
      case "read" -> new ReadCommand();
      case "write" -> new WriteCommand();
      case "compare" -> new CompareCommand();
      case "demo" -> new DemoCommand(Cli::run);
      case "profile" -> new ProfileCommand();
      case "profile new" -> new ProfileNewCommand();
      case "profile show" -> new ProfileShowCommand();
      case "profile set" -> new ProfileSetCommand();
      case "profile check" -> new ProfileCheckCommand();
      case "profile diff" -> new ProfileDiffCommand();
      case "profile convert" -> new ProfileConvertCommand();
      case "design" -> new DesignCommand();
      case "monitor" -> new MonitorCommand();
      case "explain" -> new ExplainCommand();
      case "log" -> new LogCommand();
      case "simulate" -> new SimulateCommand();
      case "batch" -> new BatchCommand();
      case "user-eeprom" -> new UserEepromCommand();
      case "chain" -> new ChainCommand();
      case "diagnose" -> new DiagnoseCommand();
      case "balance" -> new BalanceCommand();
      case "control" -> new ControlCommand();
      case "supervise" -> new SuperviseCommand();
      case "calibrate" -> new CalibrateCommand();
      case "serve" -> new ServeCommand();
      case "decode" -> new DecodeCommand();
      case "chips" -> new ChipsCommand();
      case "adapters" -> new AdaptersCommand();
      case "doctor" -> new DoctorCommand();
      case "pins" -> new PinsCommand();
      case "transfer" -> new TransferCommand();
      case "completion" -> new CompletionCommand(Commands::all);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static CommandLine tree() {
    CommandLine root = new CommandLine(new Cli());
    for (String name : ALL) {
      int space = name.indexOf(' ');
      CommandLine parent =
          space < 0 ? root : requireNonNull(root.getSubcommands().get(name.substring(0, space)));
      parent.addSubcommand(name.substring(space + 1), parserOf(name));
    }
    return root;
  }

  private static CommandLine parserOf(String name) {
    CommandLine line = new CommandLine(made(name));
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
