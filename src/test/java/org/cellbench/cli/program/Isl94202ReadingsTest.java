package org.cellbench.cli.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.cellbench.bus.Endpoint;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.Fixture;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.isl94202.Variant;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ISL94202's main job, under each other reading of its datasheet. */
class Isl94202ReadingsTest extends CommandLineFixture {
  private static final String PROFILE = " profiles/isl94202-lifepo4-8s.json";

  private VirtualIsl94202 fit(Variant reading) {
    VirtualIsl94202 chip =
        VirtualIsl94202.open(
            Endpoint.parse("virtual:isl94202?reading=" + BenchOptions.idOf(reading)), clock);
    plugIn((target, unused) -> chip);
    return chip;
  }

  @ParameterizedTest
  @EnumSource(Variant.class)
  void aSoundChipIsProgrammedAndRestored(Variant reading) {
    VirtualIsl94202 chip = fit(reading);
    byte[] original = chip.eeprom();
    String running = Fixture.runningState(chip);

    run("program -c mcp2221 --yes" + PROFILE).exits(0);
    assertThat(chip.eeprom()).isNotEqualTo(original);
    run("verify -c mcp2221" + PROFILE).exits(0);
    run("restore -c mcp2221 --yes").exits(0);

    assertThat(chip.eeprom()).isEqualTo(original);
    assertThat(Fixture.runningState(chip)).isEqualTo(running);
    assertThat(chip.psdEverRaised()).isFalse();
    assertThat(chip.forbiddenWrites()).isZero();
  }

  @ParameterizedTest
  @EnumSource(value = Variant.class, mode = EnumSource.Mode.MATCH_ALL, names = "COUNTER.*")
  void aHostThatOverridesIsSeenWithoutTheCounter(Variant reading) {
    VirtualIsl94202 chip = fit(reading);
    byte[] original = chip.eeprom();
    chip.inject("second-host", true);
    clock.sleep(Duration.ofSeconds(1));

    assertThat(run("program -c mcp2221 --yes" + PROFILE).exits(3).err()).contains("Another host");
    assertThat(chip.eeprom()).isEqualTo(original);
  }
}
