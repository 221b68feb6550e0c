package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Progress;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.max17843.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a real chain and its board may do that the usual virtual one does not. */
class FirstContactTest {
  private static final Balancer.Request MANUAL =
      new Balancer.Request(Balancer.Mode.MANUAL, List.of(new Balancer.Pick(1, 1, 0)), Map.of());

  /** Each alone, and then all at once on both links. */
  static Stream<String> readings() {
    String all =
        Arrays.stream(Variant.values()).map(BenchOptions::idOf).collect(Collectors.joining(","));
    return Stream.concat(
        Arrays.stream(Variant.values()).map(BenchOptions::idOf),
        Stream.of(all, all + "&link=uart"));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void aSoundChainIsWrittenBalancedStoppedAndPassed(String reading) throws Exception {
    Stack stack = new Stack("devices=2&reading=" + reading);
    stack.spreadCells();
    stack.connect().write("AMENDFILT=true", "RDFILT=true", "FC=1/8");
    Stack.assertSpread(stack.poll(), 24);
    Balancer balancer = stack.driver.balancer().orElseThrow();

    balancer.start(MANUAL, stack.read());
    for (int poll = 0; poll < 4; poll++) {
      stack.pass(5);
      assertThat(stack.conducting(1)).isEqualTo(1);
      assertThat(stack.poll().devices()).flatMap(DeviceSample::faults).isEmpty();
    }
    assertThat(balancer.running()).isTrue();
    balancer.stop();

    assertThat(stack.conducting(1)).isZero();
    assertThat(stack.driver.selfTests().orElseThrow().run(Stack.BOARD, Progress.NONE))
        .filteredOn(result -> result.verdict() == TestResult.Verdict.FAIL)
        .allMatch(result -> reading.contains("shdnl-high") && result.name().equals("Shutdown"));
    assertThat(stack.linkErrors()).isZero();
  }

  @Test
  void aDeviceThatHasResetScansInStepWithThoseThatNeedAClear() throws Exception {
    Stack stack = Stack.connected("faulty=2&reading=scan-needs-clear");
    stack.spreadCells();
    stack.poll();

    stack.virtual.inject("device-reset", true);

    Stack.assertSpread(stack.poll(), 36);
  }

  @Test
  void theLongestChainIsFoundHoweverItWakesAndCounts() throws Exception {
    Stack stack = Stack.connected("devices=32&reading=slowest,hello-counts-on,alive-at-once");

    assertThat(stack.poll().cellStatistics().getCount()).isEqualTo(384);
  }

  @ParameterizedTest
  @CsvSource({
    "link=uart, 2000000, 500000",
    "reading=shdnl-high, 1000000, 2000000",
    "link=uart&reading=shdnl-high, 500000, 1000000",
    "fault=shutdown-stuck&faulty=2, 2000000, 1000000"
  })
  void theRateChangesAlthoughSilenceResetsNothing(String board, int before, int after)
      throws Exception {
    Stack stack = new Stack(board);
    stack.connect(stack.virtual, Endpoint.parse("ftdi?baud=" + before)).driver.close();
    stack.pass(1);

    stack.connect(stack.virtual, Endpoint.parse("ftdi?baud=" + after));

    assertThat(stack.poll().cellStatistics().getCount()).isEqualTo(36);
  }

  /** The virtual die is 3 °C above its pack. One cell and 128 samples each upset its scan. */
  @ParameterizedTest
  @CsvSource({"12, OVSAMPL=1", "12, OVSAMPL=128", "1, OVSAMPL=1"})
  void pollsMeasureTheDieAndLeaveNoTrace(int cells, String setting) throws Exception {
    Stack stack = Stack.connected("volts=3.3&cells=" + cells);
    stack.write(
        setting,
        "TOPCELL=" + cells,
        "UVALRTEN=all",
        "UVTHSET=2.5 V",
        "UVTHCLR=2.6 V",
        "MSMTCH=0.5 V");
    List<Integer> before = controls(stack);
    assertThat(stack.poll().devices()).flatMap(DeviceSample::faults).isEmpty();

    stack.virtual.pack().setCelsius(137);
    stack.pass(0.2);

    assertThat(stack.poll().devices())
        .allSatisfy(
            device -> {
              assertThat(device.temperatures().get("ITEMP").value()).isCloseTo(140, within(0.3));
              assertThat(device.faults()).containsExactly("ALRTTEMP");
            });
    assertThat(controls(stack)).isEqualTo(before);
  }

  private static List<Integer> controls(Stack stack) {
    return Stream.of(0x10, 0x12, 0x15, 0x51).map(address -> stack.register(0, address)).toList();
  }

  /** Two resistors and a switch of 2 Ω lie across the cell: 3.65 V / 22 Ω is 166 mA. */
  @ParameterizedTest
  @ValueSource(ints = {10, 12})
  void aResistorThatDrawsOver150MilliampsGetsAWarning(int ohms) throws Exception {
    Context settings = Stack.settings("OVTHSET=3.65 V");
    Context stated =
        new Context(Stack.BOARD.withTyped(BoardParts.BALANCING, ohms + " Ohm"), settings.image());
    Stack stack = Stack.connected("volts=3.65");

    List<Finding> ofRun =
        stack.driver.balancer().orElseThrow().review(MANUAL, stack.driver.read(stated.board()));

    for (List<Finding> findings : List.of(Stack.CHIP.check(stated), ofRun)) {
      assertThat(findings)
          .filteredOn(one -> one.problem().contains("150 mA"))
          .hasSize(ohms == 10 ? 1 : 0)
          .allMatch(one -> one.problem().contains("166 mA"));
    }
  }
}
