package org.cellbench.service.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cellbench.Samples;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.service.Fixture;
import org.cellbench.service.programming.Programming;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No write may set off PSD or a power-down through a fault that only the write brings about. */
class TriggersTest {
  @TempDir Path home;

  private static String with(String... pairs) throws InputException {
    Profile profile = Programming.profile(Programming.OLD);
    for (int i = 0; i < pairs.length; i += 2) {
      profile =
          ProfileEdits.set(profile, profile.chip().map().setting(pairs[i]), pairs[i + 1]).profile();
    }
    return profile.image().toString();
  }

  /** The broken wire puts two cells 0.6 V apart, and only a failed cell starts the wire test. */
  @ParameterizedTest
  @CsvSource({"CBMAXDV, 2 V, false", "DOWD, true, false", "CELLS, 3, false", "CELLS, 3, true"})
  void aBrokenWireThatTheOldSettingsHidIsNotLetBlowTheFuse(
      String setting, String value, String armedBefore) throws Exception {
    Programming bench = new Programming(home);
    String old = with(setting, value, "OWPSD", armedBefore);
    breakAWireUnder(old, bench);

    WriteReport report = bench.write(with("OWPSD", "true"));
    bench.fixture.clock.sleep(Duration.ofSeconds(2));

    assertThat(bench.chip.psdEverRaised()).isFalse();
    assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
    assertThat(Fixture.runningState(bench.chip)).startsWith(old);
  }

  @Test
  void aRunThatIsRefusedLeavesNoOpenWireFlagForTheOldSettings() throws Exception {
    Programming bench = new Programming(home);
    breakAWireUnder(with("CBMAXDV", "2 V", "OWPSD", "true"), bench);

    Progress slowLink = (step, fraction) -> bench.fixture.clock.sleep(Duration.ofMillis(200));

    assertThat(bench.program(with("OV", "4.24 V"), slowLink).outcome())
        .isEqualTo(WriteReport.Outcome.REFUSED);
    assertThat(bench.chip.psdEverRaised()).isFalse();
  }

  private static void breakAWireUnder(String settings, Programming bench) throws BusException {
    byte[] bytes = Samples.bytes(settings);
    for (int register = 0; register < bytes.length; register++) {
      bench.poke(register, bytes[register]);
    }
    bench.chip.inject("open-wire", true);
    bench.fixture.clock.sleep(Duration.ofSeconds(1));
  }

  /** UVLOF stays until every cell is above UVR, which is 3.0 V (4.3.1.5). */
  @Test
  void aLockoutThatStillStandsIsNotWiredToThePowerDown() throws Exception {
    Programming bench = new Programming(home, "volts=2.8");
    bench.poke(0x0B, 0x0A);
    bench.fixture.clock.sleep(Duration.ofSeconds(1));
    assertThat(bench.chip.registers()[0x80] & 0x08).isNotZero();

    assertThat(bench.write(with("UVLOPD", "true")).outcome())
        .isEqualTo(WriteReport.Outcome.REFUSED);
  }

  @ParameterizedTest
  @CsvSource({"DOCT, 160 s", "COCT, 160 s", "OVDT, 100 s", "UVDT, 10 min"})
  void aDelayInTheWrongUnitIsPointedOut(String setting, String value) throws Exception {
    assertThat(Programming.profile(with(setting, value)).check())
        .anyMatch(finding -> finding.settings().equals(List.of(setting)));
  }
}
