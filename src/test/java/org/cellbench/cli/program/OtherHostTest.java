package org.cellbench.cli.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.bus.Endpoint;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.Fixture;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A board whose own microcontroller uses the chip too. */
class OtherHostTest extends CommandLineFixture {
  private static final String SELECT_EEPROM = "89 01";

  private final VirtualIsl94202 chip =
      VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock);
  private final byte[] original = chip.eeprom();
  private final List<String> sent = new ArrayList<>();
  private Fixture.Hook hook = write -> {};
  private int millisATransfer = 5;
  private String profile;

  @BeforeEach
  void plugInTheBoard() {
    plugIn(
        (target, time) ->
            new BareAdapter(
                (address, write, length) -> {
                  hook.before(write);
                  sent.add(Numbers.hex(write));
                  clock.sleep(Duration.ofMillis(millisATransfer));
                  return chip.i2c().transfer(address, write, length);
                }));
    profile = folder.resolve("p.json").toString();
    run(List.of("read", "-c", "mcp2221", "-o", profile)).exits(0);
    run(List.of("profile", "set", profile, "OV=4.24V")).exits(0);
  }

  private Run on(String command) {
    List<String> words = new ArrayList<>(List.of((command + " -c mcp2221").split(" ")));
    words.replaceAll(word -> word.replace("PROFILE", profile).replace("HERE", folder.toString()));
    return run(words);
  }

  private static String said(Run run) {
    return (run.out() + run.err()).replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"second-host", "quiet-host"})
  void nothingSelectsTheEepromBesideIt(String fault) {
    chip.inject(fault, true);
    for (String command :
        List.of(
            "read --eeprom",
            "verify PROFILE",
            "compare eeprom registers",
            "program PROFILE --yes",
            "program PROFILE --dry-run",
            "restore --yes",
            "user-eeprom",
            "user-eeprom --text A --yes")) {
      assertThat(said(on(command).exits(3))).as(command).contains("Another host", "in reset");
    }
    assertThat(said(on("batch PROFILE --yes --count 1 --record HERE/r.csv").exits(1)))
        .contains("Another host", "in reset");
    assertThat(said(on("transfer write 89 01").exits(1))).contains("Another host");
    for (String command : List.of("explain", "explain --force")) {
      assertThat(said(on(command).exits(0))).contains("not compared", "Another host", "CFET");
    }
    on("doctor");
    assertThat(sent).doesNotContain(SELECT_EEPROM);
    assertThat(chip.eeprom()).isEqualTo(original);

    chip.inject(fault, false);
    on("control --automatic").exits(0);
    on("program PROFILE --yes").exits(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"read --eeprom", "compare eeprom factory", "user-eeprom"})
  void forcingGoesOnAndShowsWhatWasAtStake(String command) {
    chip.inject("second-host", true);
    on(command + " --force");
    assertThat(sent).contains(SELECT_EEPROM);
    assertThat(chip.eeprom()).as("the firmware's CBON").isNotEqualTo(original);
  }

  @ParameterizedTest
  @ValueSource(strings = {"second-host", "quiet-host"})
  void theGainThatItReadsByIsChangedOnlyByForce(String fault) {
    chip.inject(fault, true);
    chip.pack().setLoadAmps(30);
    clock.sleep(Duration.ofSeconds(1));
    assertThat(said(on("monitor --count 2 --auto-gain").exits(3)))
        .contains("Another host", "ten times", "--force");
    assertThat(sent).doesNotContain("85 10");
    on("monitor --count 2 --auto-gain --force").exits(0);
    assertThat(sent).contains("85 10");
  }

  @Test
  void aProofOffersNoForce() {
    chip.inject("quiet-host", true);
    assertThat(said(on("prove --yes").exits(3))).contains("Another host").doesNotContain("--force");
  }

  @Test
  void aForcedBatchSelectsTheEepromButWaivesNoCheck() {
    String batch = "batch PROFILE --yes --count 1 --record HERE/r.csv --force";
    chip.inject("second-host", true);
    clock.sleep(Duration.ofSeconds(1));
    assertThat(said(on(batch).exits(1))).contains("FAIL", "overridden");
    assertThat(sent).contains(SELECT_EEPROM);

    chip.inject("second-host", false);
    on("control --automatic").exits(0);
    run(List.of("profile", "set", profile, "CELLS=7")).exits(0);
    assertThat(said(on(batch).exits(1))).contains("FAIL", "CELLS is 7");
    run(List.of("profile", "set", profile, "CELLS=8")).exits(0);
    assertThat(said(on(batch).exits(0))).contains("PASS");
  }

  private void killARunInItsFirstPage() {
    hook =
        write -> {
          if (Numbers.hex(write).equals("01 1E")) {
            throw new Fixture.Kill();
          }
        };
    assertThatThrownBy(() -> on("program PROFILE --yes")).isInstanceOf(Fixture.Kill.class);
    hook = write -> {};
  }

  @Test
  void anUnfinishedRunExplainsAStoppedScanButNoOtherSign() {
    killARunInItsFirstPage();
    assertThat(said(on("verify PROFILE"))).contains("interrupted").doesNotContain("Another host");
    assertThat(said(on("prove --yes").exits(3)))
        .contains("No limit was moved. A programming run was interrupted")
        .doesNotContain("Another host");

    for (String fault : List.of("quiet-host", "second-host")) {
      sent.clear();
      chip.inject(fault, true);
      assertThat(said(on("monitor --count 1 --force").exits(0))).contains("Another host");
      on("restore --yes").exits(3);
      assertThat(sent).doesNotContain(SELECT_EEPROM);
    }
  }

  @Test
  void aSingleWriteDoesNotHideAnUnfinishedRun() {
    byte[] settings = Arrays.copyOf(chip.registers(), 0x4C);
    killARunInItsFirstPage();
    assertThat(said(on("write OVDT=2s"))).contains("interrupted");
    assertThat(said(on("monitor --count 1"))).contains("interrupted");

    on("restore --yes").exits(0);
    assertThat(chip.registers()).startsWith(settings);
    assertThat(chip.registers()[0x87]).isZero();
    assertThat(chip.eeprom()).isEqualTo(original);
  }

  @Test
  void aHostThatGaveNoSignIsAskedAboutAndNamedWhenVerifyFails() {
    hook = write -> chip.inject("quiet-host", sent.contains("87 04"));
    typed = "y\n";
    assertThat(said(on("program PROFILE").exits(3)))
        .contains("microcontroller on the board held in reset", "Verify failed", "another host");
  }

  @Test
  void whereTheAddressCounterTellsNothingChangingRegistersStillDo() {
    int[] balanceSeconds = {0};
    // Every read that names no address goes astray, as if the link could not do one.
    hook = write -> chip.i2c().transfer(0x28, new byte[] {(byte) 0x80}, 1);
    on("read --eeprom").exits(0);

    sent.clear();
    hook =
        write -> {
          balanceSeconds[0] += write.length == 0 ? 1 : 0;
          chip.i2c().transfer(0x28, new byte[] {0x24, (byte) balanceSeconds[0]}, 0);
        };
    assertThat(said(on("read --eeprom").exits(3))).contains("changed CBON", "--force");
    assertThat(sent).doesNotContain(SELECT_EEPROM);
  }

  /** 35 ms a transfer is a serial adapter at 9600 baud. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 35})
  void aWholeJobKeepsToItsTransfers(int millis) {
    millisATransfer = millis;
    sent.clear();
    on("verify PROFILE").exits(1);
    assertThat(sent).hasSizeLessThanOrEqualTo(150);
    sent.clear();
    assertThat(on("program PROFILE --yes").exits(0).out()).contains("1 page written");
    assertThat(sent).hasSizeLessThanOrEqualTo(400);
    sent.clear();
    on("verify PROFILE").exits(0);
    assertThat(sent).hasSizeLessThanOrEqualTo(150);

    // The usual way to tune: try a value in the registers, then keep it.
    run(List.of("profile", "set", profile, "OV=4.23V")).exits(0);
    on("write PROFILE").exits(0);
    sent.clear();
    assertThat(on("program PROFILE --yes").exits(0).out()).contains("1 page written");
    assertThat(sent).hasSizeLessThanOrEqualTo(400);
  }
}
