package org.cellbench.ui.controls;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The services give their advice in the command line's terms. This says it in the window's, and
 * leaves all other text, such as a file's name, as it is.
 */
public final class WindowWording {
  private static final List<String> SIGNS =
      List.of(
          "`cellbench",
          " --",
          "(--",
          "URI",
          "adc=",
          "adc-address= ",
          "vref=",
          " force ",
          "wiring.",
          "supervisor.");

  private WindowWording() {}

  public static String of(String message) {
    if (SIGNS.stream().noneMatch(message::contains)) {
      return message;
    }
    String said = message;
    for (Rule rule : Rule.ALL) {
      said = rule.commandLine.matcher(said).replaceAll(rule.window);
    }
    return said;
  }

  private record Rule(Pattern commandLine, String window) {
    /** In order: whole phrases first, then a command by itself. */
    static final List<Rule> ALL =
        List.of(
            rule(" or with `cellbench [^`]*`", ""),
            rule("`cellbench explain` and the Live screen say", "the Live screen says"),
            rule("`cellbench user-eeprom` and the Batch screen", "\"User EEPROM...\" in Program"),
            rule("Use `cellbench balance` or the", "Use the"),
            rule("the backup \\(`cellbench restore`\\)", "the backup in Program"),
            rule(
                "`cellbench balance --stop` ends",
                "Stop, under Balancing on the Chain screen, ends"),
            rule("with `cellbench balance --stop`", "under Balancing on the Chain screen"),
            rule(
                "with `cellbench control --automatic`",
                "with \"Clear all overrides\" on Live's Control tab"),
            rule("with `cellbench control[^`]*`", "on Live's Control tab"),
            rule("`cellbench control`", "Live's Control tab"),
            rule("Run `cellbench diagnose`", "Run the self-tests on the Chain screen"),
            rule("`cellbench diagnose`", "the self-tests"),
            rule("with `cellbench chain`", "on the Chain screen"),
            rule("`cellbench (chain|balance)`", "the Chain screen"),
            rule("with `cellbench (monitor|explain)`", "on the Live screen"),
            rule("`cellbench (monitor|explain)`", "the Live screen"),
            rule("with `cellbench doctor`", "with the Doctor button"),
            rule("`cellbench doctor`", "the Doctor button"),
            rule("`cellbench read`", "\"From the chip\" in Settings"),
            rule("`cellbench profile new` writes", "any saved profile is"),
            rule("`cellbench profile new`", "\"New...\" in Settings"),
            rule("`cellbench profile check`", "the Settings screen"),
            rule(" See `cellbench --help` for[^.]*\\.", ""),
            rule("(^|[.!?] )the (Live|Chain|Settings) screen", "$1The $2 screen"),
            rule("after all, use --force", "after all, press \"Allow writes...\""),
            rule("unless you force it", "unless you allow that"),
            rule(", or force (it|the write)", ", or write anyway"),
            rule(" \\(--chip[^)]*\\)", " in the bar above"),
            rule("name it with --chip", "choose it in the bar above"),
            rule(
                "Name the board's chip with --chip, or",
                "Choose the board's chip in the bar above, or name"),
            rule("; --device picks one device of a chain", ""),
            rule(" \\(on the command line, with [^)]*\\)", ""),
            rule("manual mode with --for", "manual mode with a time limit"),
            rule("(Set|Correct) wiring\\.cells", "$1 the number of cells under Wiring"),
            rule(" once in wiring\\.unused1 and[^.]*", " once among the unused inputs"),
            rule("below supervisor\\.ov", "below the supervisor's over-voltage limit"),
            rule("supervisor\\.uv is", "The supervisor's under-voltage limit is"),
            rule(" Leave --pick out\\.", ""),
            rule("Choose one with --pick and its [^.]+", "Open the file to choose one"),
            rule(", with -c URI", " in the bar above"),
            rule("by its URI, as in \\S+", "by the controls beside Live's chart."),
            rule(
                "connect with adc=ads1115 or adc=mcp2221 \\([^)]*\\)",
                "choose it in the ADC menu above"),
            rule(
                " \\(adc-address= gives another\\), or connect with adc=none",
                ", or choose no ADC in the ADC menu above"),
            rule(
                "vref=4096 on an MCP2221 with a 5 V supply",
                "the ADC menu's MCP2221 with a 5 V supply"));

    private static Rule rule(String commandLine, String window) {
      return new Rule(Pattern.compile(commandLine), window);
    }
  }
}
