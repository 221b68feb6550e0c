package org.cellbench.service.proving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.service.proving.Proving.result;

import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Emulation;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ProofResult.Evidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound boards pass, broken ones fail, and whatever cannot be tried safely is left alone. */
class ProofTest {
  private static final String ALL = "Passed: OV, UV, COT, CUT, DOT, DUT, IOT, CBOT, CBUT.";

  @TempDir Path home;

  private static Evidence seen(Proof proof, String setting) {
    return result(proof, setting).evidence().orElseThrow();
  }

  @Test
  void eachProtectionOpensItsFetAfterItsDelayAndRecovers() throws Exception {
    Proving bench = new Proving(home, "volts=3.8").with(0x12, 0x0803);
    Proof proof = bench.prove();

    assertThat(proof.summary()).isEqualTo(ALL);
    assertThat(seen(proof, "OV").seconds().orElseThrow()).isBetween(1.0, 1.1);
    assertThat(seen(proof, "OV").recovery().orElseThrow()).isBetween(1.0, 1.1);
    assertThat(seen(proof, "UV").seconds().orElseThrow()).isBetween(3.0, 3.1);
    assertThat(seen(proof, "UV").recovery().orElseThrow()).isBetween(6.0, 6.6);
    assertThat(seen(proof, "OV").opened()).containsExactly("CFET");
    assertThat(seen(proof, "UV").opened()).containsExactly("DFET");
    assertThat(seen(proof, "IOT").opened()).containsExactly("CFET", "DFET");
    bench.assertAsFound("after a proof");
    assertThat(home.resolve("proofs")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ov-never-trips | OV | OVF was not set",
        "uv-never-trips | UV | UVF was not set",
        "heat-never-trips | COT, DOT | COTF was not set",
        "flag-without-fet | OV, UV | OVF was set, but CFET stayed on",
        "slow-delay | OV, UV | OVF came after 4.0",
        "no-delay | OV, UV | OVF came after 0.0",
        "no-recovery | OV | OVF did not clear"
      })
  void aBenchFaultFailsItsOwnProtections(String fault, String failing, String why)
      throws Exception {
    Proving bench = new Proving(home, "volts=3.8&fault=" + fault);
    Proof proof = bench.prove();

    assertThat(proof.passed()).isFalse();
    assertThat(proof.summary()).startsWith("Failed: " + failing + ".");
    assertThat(proof.remarks().get(0).text()).contains(why);
    assertThat(bench.holdsItsSettings()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "load=2, discharging",
    "charger=1, charging",
    "volts=4.3, OVF",
    "fault=open-thermistor, CUTF",
    "fault=fetsoff, A FET is off"
  })
  void aPackThatIsNotAtRestAndSoundIsNotWrittenTo(String options, String why) throws Exception {
    Proving bench = new Proving(home, options);
    bench.hook = write -> assertThat(write.length).isLessThan(2);
    Proof proof = bench.prove();

    assertThat(proof.ending()).isEqualTo(Proof.Ending.REFUSED);
    assertThat(proof.findings().get(0).text()).contains(why);
  }

  @ParameterizedTest
  @ValueSource(strings = {"second-host", "quiet-host"})
  void anotherHostStopsItBeforeAnyWrite(String host) {
    Proving bench = new Proving(home, "fault=" + host);
    bench.hook = write -> assertThat(write.length).isLessThan(2);

    assertThatThrownBy(bench::prove)
        .isInstanceOf(BusException.class)
        .hasMessageContainingAll("Another host", "No limit was moved");
  }

  @Test
  void aLongDelayIsShortenedAndSaidToBe() throws Exception {
    Proving bench = new Proving(home, "volts=3.8").with(0x10, 0x0C05).with(0x12, 0x0900);
    long start = bench.fixture.clock.nanos();
    Proof proof = bench.prove();

    assertThat(proof.summary()).isEqualTo(ALL);
    assertThat(result(proof, "OV").remark()).contains("OVDT (5 min) was shortened");
    assertThat(proof.shortenings()).isEqualTo("Delay shortened: OV, UV.");
    assertThat(bench.fixture.clock.nanos() - start).isLessThan(Duration.ofSeconds(12).toNanos());
    bench.assertAsFound("after shortened delays");
  }

  @Test
  void aLimitThatWouldNotRecoverIsNotTripped() throws Exception {
    // Between OVR and OV, and between the charge limit's recovery at 49 °C and its 54 °C.
    Proving bench = new Proving(home, "volts=4.18&temperature=51");
    Proof proof = bench.prove();

    assertThat(proof.summary())
        .isEqualTo("Passed: UV, CUT, DUT, IOT, CBUT. Skipped: OV, COT, DOT, CBOT.");
    assertThat(result(proof, "OV").remark()).contains("OVR (4.149 V)", "would stay");
    bench.assertAsFound("on a full, warm pack");
  }

  @Test
  void limitsThatAreOffAndAnUnfittedThermistorAreSkipped() throws Exception {
    Proving bench = new Proving(home, "volts=3.8").with(0x00, 0x1FFF).with(0x04, 0x1000);
    for (int cold : new int[] {0x34, 0x36, 0x3C, 0x3E}) {
      bench.with(cold, 0x0FFF);
    }
    bench.chip.inject("open-thermistor", true);
    bench.fixture.clock.sleep(Duration.ofSeconds(1));
    Proof proof = bench.prove();

    assertThat(proof.summary())
        .isEqualTo("Passed: COT, DOT, IOT, CBOT. Skipped: OV, UV, CUT, DUT, CBUT.");
    assertThat(result(proof, "UV").remark()).isEqualTo("It is off.");
    assertThat(result(proof, "CBUT").remark()).contains("XT1 reads open");
    bench.assertAsFound("with limits off");
  }

  @Test
  void noOptionMakesItRaisePsdOrPowerDown() throws Exception {
    // CELLF_PSD, XT2M, PCFETE and OWPSD; DFODUV, CFODOV and UVLOPD. LVCL asks for a precharge.
    Proving bench = new Proving(home, "volts=3.8").with(0x4A, 0x78A5).with(0x0E, 0x0D00);
    bench.fixture.clock.sleep(Duration.ofSeconds(1));
    Proof proof = bench.prove();

    assertThat(proof.summary()).isEqualTo(ALL);
    assertThat(seen(proof, "OV").opened()).containsExactly("PCFET");
    assertThat(proof.findings().get(0).text()).contains("XT2 is not proved");
    bench.assertAsFound("with every option");
  }

  @ParameterizedTest
  @ValueSource(ints = {55, 115, 200})
  void aChipThatIdlesOrDozesPasses(int secondsAtRest) throws Exception {
    Proving bench = new Proving(home, "volts=3.8").with(0x48, 0xEFF1);
    bench.fixture.clock.sleep(Duration.ofSeconds(secondsAtRest - 6));

    assertThat(bench.prove().summary()).isEqualTo(ALL);
    assertThat(bench.chip.registers()[0x83] & 0x30).isNotZero();
    bench.assertAsFound("dozing");
  }

  @Test
  void aNoisyAndSlowLinkChangesNoVerdict() throws Exception {
    Proving bench = new Proving(home, "volts=3.8&fault=noisy-bus");
    assertThat(bench.prove().summary()).isEqualTo(ALL);
    bench.hook = write -> bench.fixture.clock.sleep(Duration.ofMillis(45));
    assertThat(bench.prove().summary()).isEqualTo(ALL);
    bench.assertAsFound("on a bad link");
  }

  @Test
  void itPassesThroughEveryAdapter() throws Exception {
    for (Emulation adapter : EmulatedAdapters.all()) {
      Proving bench = new Proving(home, "volts=3.8").with(0x10, 0x0464).with(0x12, 0x0464);
      bench.fixture.reachThrough(adapter.assembly());

      assertThat(bench.prove().summary()).as(adapter.name()).isEqualTo(ALL);
      bench.assertAsFound("through " + adapter);
    }
  }

  @Test
  void aReadingThatMovesAwayIsNotTakenForABrokenChip() throws Exception {
    Proving bench = new Proving(home, "volts=3.8");
    bench.atWrite(
        1,
        write ->
            IntStream.range(0, 7).forEach(cell -> bench.chip.pack().setRestingVolts(cell, 3.7)));
    Proof proof = bench.prove();

    assertThat(proof.summary()).endsWith("Skipped: OV.").doesNotContain("Failed");
    bench.assertAsFound("after a drift");
  }
}
