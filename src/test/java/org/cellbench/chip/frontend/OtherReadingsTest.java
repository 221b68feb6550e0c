package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.service.host.Supervising;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.frontend.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a real front end and its board may do that the usual virtual one does not. */
class OtherReadingsTest extends BenchFixture {
  static Stream<String> boards() {
    return Arrays.stream(Variant.values())
        .map(BenchOptions::idOf)
        .flatMap(id -> Stream.of("isl94208?reading=" + id, "isl9216?reading=" + id));
  }

  @ParameterizedTest
  @MethodSource("boards")
  void aSoundChipIsWrittenSupervisedThroughHeatAndReset(String target) throws Exception {
    open(target);
    setCells(3.8, 3.9, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8, 3.8);
    assertThat(connection.foundState()).isEmpty();
    write();
    Supervising.start(connection, profile, true);
    assertThat(look().balancing()).containsExactly(2);
    assertThat(fets()).isEqualTo(3);

    chip.pack().setCelsius(70);
    assertThat(watch(1).flags()).contains("SUPERVISED", "HOTWAIT");
    chip.pack().setCelsius(25);
    assertThat(watch(5).flags()).contains("SUPERVISED").doesNotContain("HOTWAIT");
    assertThat(fets()).isEqualTo(3);

    Supervising.stop(connection);
    assertThat(fets() | chip.register(0, 2)).isZero();
    assertThat(control("reset", "").obeyed()).isTrue();
    assertThat(chip.forbiddenWrites()).isZero();
  }

  @Test
  void noAnswerFromTheUndefinedRegistersCondemnsAChip() throws Exception {
    fit("isl94208");
    for (int value = -1; value <= 0xFF; value++) {
      int answer = value;
      board =
          (address, write, length) -> {
            if (write[0] >= 0) {
              return chip.i2c().transfer(address, write, length);
            } else if (answer < 0) {
              // Some adapters cannot tell which byte went unacknowledged.
              throw BusException.addressNack(address);
            }
            return new byte[] {(byte) answer};
          };
      connect(profile.chip(), "");
      assertThat(connection.foundState()).as("answer %s", answer).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void aShippedProfileDoesNotClearWkpol(String id) throws Exception {
    open(id);
    set("WKPOL", "true");
    write();
    set("WKPOL", "false");

    assertThat(write().findings())
        .filteredOn(Finding::isError)
        .singleElement()
        .extracting(Finding::text)
        .asString()
        .contains("WKPOL");
    assertThat(chip.register(0, 7) & 1).isOne();
  }

  @Test
  void aWakePinThatRestsActiveSuggestsTheOtherPolarity() throws Exception {
    open("isl94208?fault=wake-pin");

    assertThat(write().findings().toString()).contains("WKUP is active", "WKPOL");
  }

  @Test
  void aResetUnderLoadIsPutDownToWeakCells() throws Exception {
    open("isl94208");
    Supervising.start(connection, profile, false);
    chip.powerCycle();
    look();

    assertThat(Supervising.of(connection).status().text()).contains("weak cells");
    assertThat(explanation()).contains("weak cells");
  }
}
