package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.BareAdapter;
import org.cellbench.Samples;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chips;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a hurried engineer types. */
class SlipsTest extends CommandLineFixture {
  /** What Ctrl-C does to a program that does not catch it. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private Path shipped(String name) throws IOException {
    return Files.copy(Path.of("profiles", name + ".json"), folder.resolve(name + ".json"));
  }

  /** EEEN left set keeps the watchdog armed (7.1.8). */
  @ParameterizedTest
  @CsvSource({
    "read --eeprom -o @out.json, 130",
    "program @isl94202-lifepo4-8s.json --yes, 130",
    "compare eeprom registers, 0"
  })
  void ctrlCWhileTheEepromIsReadLeavesTheChipAsItWas(String command, int status) throws Exception {
    shipped("isl94202-lifepo4-8s");
    VirtualIsl94202 chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock);
    interrupt =
        () -> {
          throw new Killed();
        };
    I2cBus cable =
        (address, write, length) -> {
          if (write.length > 0 && write[0] == 0x20 && chip.registers()[0x89] == 1) {
            interrupt.run();
          }
          return chip.i2c().transfer(address, write, length);
        };
    plugIn((target, time) -> new BareAdapter(cable));

    run(command + " -c mcp2221").exits(status);

    assertThat(chip.registers()[0x89]).isZero();
    assertThat(chip.pageCommits()).isZero();
    assertThat(folder.resolve("out.json")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"monitor -n 1 --csv", "monitor -n 1 --trace", "supervise FILE -y --for 0 --csv"})
  void aProfileIsNotOverwrittenByALogOrATrace(String command) throws Exception {
    Path file = shipped("isl94208-nmc-6s");
    String before = Files.readString(file);

    Run run = run((command + " FILE -c virtual:isl94208").replace("FILE", "@isl94208-nmc-6s.json"));

    assertThat(file).hasContent(before);
    assertThat(run.exits(2).err()).contains("holds settings");
  }

  @Test
  void theBoardOfAnotherChipIsNotUsed() throws Exception {
    shipped("isl94208-nmc-6s");
    shipped("isl94202-nmc-7s");
    String other = " --profile @isl94208-nmc-6s.json";

    run("read -c virtual:isl94202" + other).exits(2);
    run("profile convert @isl94202-nmc-7s.json @out.json" + other).exits(2);
  }

  @Test
  void theProfileNamesTheChipWhereNothingElseDoes() throws Exception {
    shipped("isl94208-nmc-6s");
    plugIn((target, time) -> VirtualFrontEnd.open(Endpoint.parse("virtual:isl94208"), clock));

    Run run = run("read --json -c mcp2221 --profile @isl94208-nmc-6s.json").exits(0);

    assertThat(run.out()).contains("OCDV");
  }

  @Test
  void aProfileThatStatesItsBoardIsNotMovedToAnother() throws Exception {
    shipped("isl94208-nmc-6s");
    shipped("isl94208-lifepo4-4s");

    run("profile convert @isl94208-lifepo4-4s.json @out.json --profile @isl94208-nmc-6s.json")
        .exits(2);
  }

  /** 20 A through 6 mOhm is the 120 mV step, code 1 in bits 6:5 of register 6. */
  @Test
  void aChargeShuntChangesTheBoardAsTheShuntDoes() throws Exception {
    Path file = shipped("isl94208-nmc-6s");
    String command = "profile set @isl94208-nmc-6s.json wiring.charge-shunt=6mOhm";

    assertThat(run(command).exits(2).err()).contains("--keep");
    run(command + " --keep values").exits(0);

    assertThat(ProfileFiles.open(file, Chips.byDefault()).profile().image().get(6) >> 5 & 3)
        .isEqualTo(1);
  }

  @Test
  void amperesTypedIntoAFileWithNoBoardNameTheShuntThatWasAssumed() throws Exception {
    Samples.renesasFile(folder.resolve("pack.txt"), Samples.SEVEN_CELLS);

    assertThat(run("profile set @pack.txt DOC=16A").exits(0).err()).contains("1 mOhm shunt");
  }
}
