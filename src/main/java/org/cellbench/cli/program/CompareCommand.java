package org.cellbench.cli.program;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.LinkOptions;
import org.cellbench.cli.print.ChainText;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.profile.ProfileDiffCommand;
import org.cellbench.register.Finding;
import org.cellbench.service.comparison.ComparisonSide;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Target;
import org.cellbench.service.programming.Programmer;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Compare any two of: a file or backup, the registers, the EEPROM, the factory defaults.")
public final class CompareCommand extends BaseCommand {
  private static final String REGISTERS = "registers";
  private static final String EEPROM = "eeprom";
  private static final String FACTORY = "factory";

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "registers, eeprom, factory, or a file in any input format.")
  private String first;

  @Parameters(index = "1", paramLabel = "B", description = "Another of these.")
  private String second;

  @Option(
      names = {"-c", "--connect"},
      paramLabel = "URI",
      description = "The adapter, for registers or eeprom.")
  private @Nullable String uri;

  @Option(
      names = "--force",
      description =
          "Select the EEPROM even on a chip that looks like another, or has another host.")
  private boolean force;

  @Mixin private LinkOptions link;

  private final Map<String, ComparisonSide> sides = new HashMap<>();

  @Override
  protected int run() throws InputException, BusException {
    Chip chip = link.chip(Objects.requireNonNullElse(uri, "virtual"));
    List<String> onChip = new ArrayList<>();
    // One file may stand on both sides, with a pick for each.
    List<ComparisonSide> files = new ArrayList<>();
    for (String source : List.of(first, second)) {
      if (source.equalsIgnoreCase(REGISTERS) || source.equalsIgnoreCase(EEPROM)) {
        onChip.add(source);
      } else if (isFile(source)) {
        ComparisonSide file = ComparisonSide.of(Path.of(source), open(Path.of(source), chip));
        files.add(file);
        chip = file.profile().chip();
      }
    }
    if (!onChip.isEmpty()) {
      read(onChip, chip);
    }
    ComparisonSide factory = ComparisonSide.factory(chip);
    ComparisonSide a = isFile(first) ? files.get(0) : sides.getOrDefault(first, factory);
    ComparisonSide b =
        isFile(second) ? files.get(files.size() - 1) : sides.getOrDefault(second, factory);
    output().warn(Finding.merge(a.content().remarks(), b.content().remarks()));
    return ProfileDiffCommand.print(output(), a.against(b), a.name(), b.name());
  }

  private static boolean isFile(String source) {
    return Stream.of(REGISTERS, EEPROM, FACTORY).noneMatch(source::equalsIgnoreCase);
  }

  private void read(List<String> words, Chip chip) throws InputException, BusException {
    if (uri == null) {
      throw new InputException(
          "\"%s\" is read from a chip. Add -c URI; `cellbench adapters` lists them."
              .formatted(words.get(0)));
    }
    Target target = link.target(uri, chip, force);
    link.traced(
        output().files(),
        trace -> {
          try (Connection connection = terminal().connector().connect(target, trace)) {
            output().catchInterrupts();
            output().warn(connection.foundState());
            output().warn(Programmer.interruptedRun(connection).stream().toList());
            output().warn(ChainText.breakWarning(connection.survey()));
            for (String word : words) {
              sides.put(
                  word,
                  word.equalsIgnoreCase(EEPROM)
                      ? ComparisonSide.eeprom(connection, output())
                      : ComparisonSide.registers(connection));
            }
            return Exit.DONE;
          }
        });
  }
}
