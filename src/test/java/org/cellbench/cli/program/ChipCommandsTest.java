package org.cellbench.cli.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.Samples;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Emulation;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChipCommandsTest extends CommandLineFixture {
  private static final String PROFILE = "profiles/isl94202-lifepo4-8s.json";
  private static final String CHIP = " -c virtual:isl94202?state=@chip.json ";

  @Test
  void programAsksFirstAndRestoreTakesItBack() {
    run("verify" + CHIP + PROFILE).exits(1);
    assertThat(run("program" + CHIP + PROFILE + " --dry-run").exits(0).out()).contains("3.650 V");
    assertThat(run("program" + CHIP + PROFILE).exits(2).err()).contains("--yes");
    typed = "n\n";
    run("program" + CHIP + PROFILE).exits(2);
    run("verify" + CHIP + PROFILE).exits(1);

    typed = "y\n";
    JsonObject report = run("program" + CHIP + PROFILE + " --json").exits(0).json();
    assertThat(report.get("outcome").getAsString()).isEqualTo("done");
    run("verify" + CHIP + PROFILE).exits(0);

    run("restore" + CHIP + "--yes").exits(0);
    run("read" + CHIP + "--eeprom -o @after.bin").exits(0);
    assertThat(folder.resolve("after.bin"))
        .hasBinaryContent(Samples.bytes(Samples.FACTORY.replace("FF 83", "FF FF")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"program --yes", "write"})
  void yesDoesNotOverrideACheckAgainstThePack(String command) {
    assertThat(
            run(command + " -c virtual:isl94202?chemistry=nmc&volts=4.1 " + PROFILE).exits(1).err())
        .contains("OVLO", "--force", "chemistry=nmc");
  }

  @Test
  void monitorPrintsTheFittedCellsAndADischargeAsNegative() {
    List<JsonObject> samples =
        run("monitor -c virtual:isl94202?cells=4&volts=3.1,3.2,3.3,3.4&load=2 --count 3 --interval"
                + " 100ms --json --csv @log.csv")
            .exits(0)
            .jsonLines();
    assertThat(samples).hasSize(3);
    JsonObject last = samples.get(2);
    assertThat(last.get("time").getAsDouble()).isCloseTo(0.2, within(0.05));
    assertThat(last.get("current").getAsDouble()).isCloseTo(-2, within(0.02));
    JsonObject device = last.getAsJsonArray("devices").get(0).getAsJsonObject();
    // 2 A through each cell's 10 mOhm takes 20 mV.
    assertThat(
            device.getAsJsonArray("cells").asList().stream()
                .mapToDouble(cell -> cell.getAsDouble())
                .toArray())
        .containsExactly(new double[] {3.08, 3.18, 3.28, 3.38}, within(0.003));
    assertThat(folder.resolve("log.csv")).content().startsWith("time_s,").hasLineCount(4);
  }

  @Test
  void explainNamesTheCauseAndTheCureAndGivesStatus0() {
    assertThat(run("explain -c virtual:isl94202?chemistry=nmc&volts=4.3").exits(0).out())
        .contains("CFET: off", "OVR (4.149 V)");
  }

  @Test
  void theTraceHoldsTheChipsOwnBytesAndTheirMeaning() throws Exception {
    run("write" + CHIP + PROFILE + " --trace @trace.jsonl").exits(0);
    assertThat(Files.readAllLines(folder.resolve("trace.jsonl")))
        .allMatch(line -> line.matches("\\{\"time\":[\\d.]+,\"bus\":\"i2c\".*}"))
        .anyMatch(line -> line.contains("\"tx\":\"00 2A 1C\"") && line.contains("OV"));
  }

  @Test
  void controlIsGivenBackWhenItsTimeIsUp() {
    VirtualIsl94202 chip = plugInAChip(write -> {});
    assertThat(run("control -c mcp2221 CFET=off --for 40s --json").exits(0).out().lines().skip(2))
        .as("held for longer than the watchdog's 31 s")
        .hasSizeGreaterThan(100)
        .allMatch(line -> line.contains("\"CFET\":false") && line.contains("\"DFET\":true"));
    assertThat(chip.registers()[0x87]).isZero();
  }

  @Test
  void psdIsNotRaisedWithoutAnAnswer() {
    VirtualIsl94202 chip = plugInAChip(write -> {});
    assertThat(run("control -c mcp2221 PSD=on --for 1s").exits(2).err()).contains("fuse");
    assertThat(chip.psdEverRaised()).isFalse();
  }

  @Test
  void anAnswerAloneNeitherRaisesPsdNorPowersDown() {
    VirtualIsl94202 chip = plugInAChip(write -> {});
    run("write -c mcp2221 OWPSD=true").exits(0);
    for (String request : List.of("PSD=on", "mode=powerdown", "open-wire-scan")) {
      assertThat(run("control -c mcp2221 CFET=off " + request + " --for 1s --yes").exits(2).err())
          .contains("Nothing was switched", "--force");
    }
    assertThat(chip.psdEverRaised()).isFalse();

    run("control -c mcp2221 PSD=on --for 1s --force").exits(2);
    run("control -c mcp2221 PSD=on --for 1s --force --yes").exits(0);
    assertThat(chip.psdEverRaised()).isTrue();
  }

  @Test
  void ctrlCInTheMiddleOfProgrammingPutsTheChipBack() {
    VirtualIsl94202[] chip = new VirtualIsl94202[1];
    chip[0] =
        plugInAChip(
            write -> {
              if (chip[0].pageCommits() == 3) {
                interrupt.run();
              }
            });
    byte[] before = chip[0].eeprom();
    assertThat(run("program -c mcp2221 --yes " + PROFILE).exits(130).err()).contains("Cancelled");
    assertThat(chip[0].pageCommits()).isGreaterThan(3);
    assertThat(chip[0].eeprom()).isEqualTo(before);
  }

  @Test
  void anUnplugEndsMonitoringWithStatus3AndAWholeLog() throws Exception {
    plugInAChip(
        write -> {
          if (clock.nanos() > 2_200_000_000L) {
            throw new BusException(BusException.Kind.UNPLUGGED, "It is gone.", "Plug it in.");
          }
        });
    assertThat(run("monitor -c mcp2221 --csv @log.csv").exits(3).err()).contains("Plug it in");
    List<String> lines = Files.readAllLines(folder.resolve("log.csv"));
    assertThat(lines).hasSize(6);
    assertThat(lines.stream().map(line -> line.split(",", -1).length).distinct()).hasSize(1);
  }

  static List<Emulation> emulations() {
    return EmulatedAdapters.all();
  }

  @ParameterizedTest
  @MethodSource("emulations")
  void aRealProductsSettingsAreProgrammedAndMonitoredThrough(Emulation emulation) throws Exception {
    VirtualIsl94202 chip =
        VirtualIsl94202.open(
            Endpoint.parse("virtual:isl94202?cells=7&chemistry=nmc&volts=3.8&address=0x29"), clock);
    Rig rig = emulation.open(chip.i2c(), clock);
    rig.adapter().close();
    plugIn((target, unused) -> rig.reopen());
    Samples.renesasFile(folder.resolve("product.txt"), Samples.SEVEN_CELLS);

    run("program -c mcp2221 @product.txt --yes").exits(0);
    assertThat(chip.eeprom()).startsWith(Samples.bytes(Samples.SEVEN_CELLS));
    assertThat(chip.registers()).startsWith(Samples.bytes(Samples.SEVEN_CELLS));
    assertThat(run("monitor -c mcp2221 --count 20 --interval 0 --json").exits(0).jsonLines())
        .hasSize(20)
        .flatMap(
            sample ->
                sample
                    .getAsJsonArray("devices")
                    .get(0)
                    .getAsJsonObject()
                    .getAsJsonArray("cells")
                    .asList())
        .hasSize(140)
        .allSatisfy(
            cell -> assertThat(((JsonElement) cell).getAsDouble()).isCloseTo(3.8, within(0.002)));
    run("doctor -c mcp2221").exits(0);
  }

  private VirtualIsl94202 plugInAChip(Tap tap) {
    VirtualIsl94202 chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock);
    plugIn(
        (target, unused) ->
            new BareAdapter(
                (address, write, length) -> {
                  tap.before(write);
                  return chip.i2c().transfer(address, write, length);
                }));
    return chip;
  }

  private interface Tap {
    void before(byte[] write) throws BusException;
  }
}
