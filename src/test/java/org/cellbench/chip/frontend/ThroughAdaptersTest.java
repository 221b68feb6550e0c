package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Emulation;
import org.cellbench.bridge.mcp2221.AnalogInput;
import org.cellbench.service.host.Supervising;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole job, with a real adapter driver and its emulation between driver and chip. */
class ThroughAdaptersTest extends BenchFixture {
  static Stream<Arguments> everyChipOnEveryAdapter() {
    return EmulatedAdapters.all().stream()
        .filter(one -> one.name().matches("MCP2221|SC18IM.*|CP2112.*|MicroPython.*"))
        .flatMap(one -> Stream.of(Arguments.of("isl94208", one), Arguments.of("isl9216", one)));
  }

  @ParameterizedTest
  @MethodSource("everyChipOnEveryAdapter")
  void withAnAds1115(String id, Emulation emulation) throws Exception {
    fit(id);
    connect(profile.chip(), "adc=ads1115", emulation.open(board, clock).adapter(), clock);
    configureMeasureTripRecoverAndBalance(0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void withTheMcp2221sOwnAdc(String id) throws Exception {
    fit(id);
    AnalogInput.Wired wired = AnalogInput.wire(board, clock, 4096, chip::aoVolts);
    connect(profile.chip(), "adc=mcp2221", wired.adapter(), wired.clock());
    configureMeasureTripRecoverAndBalance(0.009);
  }

  private void configureMeasureTripRecoverAndBalance(double tolerance) throws Exception {
    int cells = chip.pack().cells();
    setCells(4.0);
    chip.pack().setRestingVolts(cells - 1, 4.2);
    write();
    assertThat(List.of(chip.register(0, 5), chip.register(0, 6))).containsExactly(0x05, 0x01);
    assertThat(look().cells().get(cells - 1).value()).isCloseTo(4.2, within(tolerance));
    assertThat(last.sample().cells().get(0).value()).isCloseTo(4.0, within(tolerance));

    Supervising.start(connection, profile, true);
    assertThat(look().balancing()).containsExactly(cells);
    chip.pack().setLoadAmps(25);
    clock.sleep(Duration.ofMillis(400));
    assertThat(look().faults()).containsExactly("DOC");
    assertThat(fets()).isEqualTo(0x40);
    chip.pack().setLoadAmps(0);
    for (int looks = 0; looks < 4; looks++) {
      clock.sleep(Duration.ofMillis(600));
      look();
    }
    assertThat(fets()).isEqualTo(3);

    Supervising.stop(connection);
    assertThat(List.of(fets(), chip.register(cells / 12, 2))).containsOnly(0);
    assertThat(control("reset", "").obeyed()).isTrue();
    assertThat(control("sleep", "").obeyed()).isTrue();
    assertThat(look().mode()).isEqualTo("SLEEP");
  }
}
