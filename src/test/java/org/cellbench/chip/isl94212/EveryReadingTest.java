package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.isl94212.DatasheetReading;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The driver's tests under the datasheet's other readings: most of them under all at once, and one
 * of each kind under each alone. {@code -Disl94212.reading=ID} runs every one under that reading.
 */
class EveryReadingTest {
  /** Of the rival answers to one question, the one that does not hide the others' effects. */
  private static final String TOGETHER =
      allBut(
          DatasheetReading.UNADDRESSED_ACK,
          DatasheetReading.UNADDRESSED_NAK,
          DatasheetReading.IDENTIFY_NEEDS_TOP);

  private static String allBut(DatasheetReading... left) {
    return Arrays.stream(DatasheetReading.values())
        .filter(reading -> !Set.of(left).contains(reading))
        .map(BenchOptions::idOf)
        .collect(joining(","));
  }

  static Stream<String> readings() {
    return Stream.concat(
        Arrays.stream(DatasheetReading.values()).map(BenchOptions::idOf), Stream.of(allBut()));
  }

  private static <T extends ChainFixture> T under(String readings, T test) {
    test.readings = readings;
    return test;
  }

  @ParameterizedTest
  @MethodSource("readings")
  void connectsBalancesAndStops(String readings) throws Exception {
    under(readings, new FirstContactTest()).aNewChainHearsIdentifyBeforeAnythingElse();
    under(readings, new FirstContactTest()).aChainOfFaultedDevicesConnectsBalancesAndStops();
    under(readings, new FirstContactTest()).neitherASelfTestNorALongSleepLeavesOldReadings();
    under(readings, new FirstContactTest())
        .aDeviceThatSeldomScansByItselfStillGivesNewReadings("devices=2");
    under(readings, new DriverTest()).saysThatADeviceHasLostItsSettings(4, 3);
    under(readings, new DriverTest()).sleepsUntilWokenAndKeepsItsSettings(1);
    under(readings, new BadLinkTest()).devicesThatFellAsleepAboveACutAreWokenOnceItIsMended();
    under(readings, new BalancingTest()).aCutLeavesNothingBalancingOnEitherSide();
  }

  @Nested
  class Driving extends DriverTest {
    Driving() {
      readings = TOGETHER;
    }
  }

  @Nested
  class Balancing extends BalancingTest {
    Balancing() {
      readings = TOGETHER;
    }
  }

  @Nested
  class Diagnosing extends DiagnosticsTest {
    Diagnosing() {
      readings = TOGETHER;
    }
  }

  @Nested
  class BadLinks extends BadLinkTest {
    BadLinks() {
      readings = TOGETHER;
    }
  }

  @Nested
  class FirstContact extends FirstContactTest {
    FirstContact() {
      readings = TOGETHER;
    }
  }
}
