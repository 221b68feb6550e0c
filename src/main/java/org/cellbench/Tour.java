package org.cellbench;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.Cli;
import org.cellbench.cli.print.Terminal;
import org.cellbench.cli.profile.ProfileNewCommand;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.files.ScratchFolder;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/**
 * Runs the commands on every chip and format, so that installer/list-classes sees which classes
 * they load. One that it misses is read from the jar and verified at every start.
 */
final class Tour {
  private static final Terminal.Window NO_WINDOW = (profile, target) -> Optional.empty();

  /** An @ stands for the scratch folder. */
  private static final String ON_EVERY_CHIP =
      """
      profile new --chip CHIP --from START -o @CHIP.json
      profile new --chip CHIP -o @CHIP-plain.json
      profile check @CHIP.json
      profile show @CHIP.json
      profile diff @CHIP.json @CHIP-plain.json
      compare @CHIP.json factory
      profile convert @CHIP.json @CHIP.html
      profile convert @CHIP.json @CHIP.csv
      profile convert @CHIP.json @CHIP.h
      profile check @CHIP.csv
      read -c virtual:CHIP
      explain -c virtual:CHIP
      monitor -c virtual:CHIP --count 2 --interval 0 --csv @CHIP-log.csv --trace @CHIP.jsonl
      log @CHIP-log.csv
      """;

  private static final String ONCE =
      """
      profile new --chemistry nmc --cells 7 --discharge 20A --shunt 1mOhm -o @pack.json
      profile set @pack.json OV=4.15V COT=48C
      profile set @pack.json shunt=2mOhm --keep values
      profile convert @pack.json @pack.txt
      profile convert @pack.txt @pack.bin
      profile convert @pack.bin @pack.hex
      profile convert @pack.hex @pack.h
      profile convert @pack.h @again.json --profile @pack.json
      profile check @pack.txt
      profile show @pack.hex
      simulate @pack.json --scenario short-circuit
      simulate @isl94202.json --replay @isl94202-log.csv
      decode @isl94202.jsonl
      design --chip isl94208 sense-resistor overcurrent=5A short-circuit=15A resistor=25mOhm
      doctor -c virtual:isl94202
      profile check @missing.json
      profile check --no-such-option
      profile check --help
      chips
      backups
      """;

  private Tour() {}

  /** A refusal is no failure: errors have classes too. */
  public static void main(String[] unused) throws InputException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Chip chip : Chips.all()) {
      String start = ProfileNewCommand.shortName(chip, chip.startingPoints().get(0));
      lines.addAll(
          ON_EVERY_CHIP.replace("CHIP", chip.id()).replace("START", start).lines().toList());
    }
    lines.addAll(ONCE.lines().toList());
    // The demo mostly waits for its EEPROM.
    Thread demo = new Thread(() -> Cli.run(Terminal.ofProcess(NO_WINDOW), "demo"));
    demo.start();
    for (String form : List.of("", " --json")) {
      try (ScratchFolder scratch = ScratchFolder.create()) {
        lines.forEach(line -> run(line + form, scratch.path()));
      }
    }
    demo.join();
    Main.main(new String[] {"--help"});
  }

  private static void run(String line, Path folder) {
    Terminal real = Terminal.ofProcess(NO_WINDOW);
    Cli.run(
        new Terminal(
            real.in(),
            real.out(),
            real.err(),
            false,
            new Connector(Clock.SYSTEM, new Home(folder)),
            action -> {},
            NO_WINDOW),
        Arrays.stream(line.split(" "))
            .map(word -> word.replace("@", folder + File.separator))
            .toArray(String[]::new));
  }
}
