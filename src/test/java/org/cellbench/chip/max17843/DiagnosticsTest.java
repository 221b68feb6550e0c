package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.cellbench.chip.max17843.StatusRegisters.DELAYSEL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Field;
import org.cellbench.units.Board;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  private static final String[][] CAUGHT_BY = {
    {"stalled-scan", "Acquisition"},
    {"supply-pin", "Supply pins"},
    {"charge-pump", "Charge pump"},
    {"oscillator", "Oscillator"},
    {"receiver-pin", "Receiver pins"},
    {"reference-drift", "Reference"},
    {"mux-short", "Reference"},
    {"second-adc", "Second ADC"},
    {"regulator", "VAA on ADC1"},
    {"regulator", "VAA on ADC2"},
    {"amplifier-offset", "Amplifier offset"},
    {"adc-stuck-high", "Zero scale"},
    {"adc-stuck-low", "Full scale"},
    {"hot-die", "Die temperature"},
    {"alu", "Arithmetic"},
    {"block-divider", "Block against cells"},
    {"calibration", "Calibration ROM"},
    {"mux-open", "Multiplexer switches"},
    {"test-source", "Multiplexer test sources"},
    {"sequencer", "Multiplexer sequence"},
    {"pin-open", "Cell pins open"},
    {"pin-leakage", "Cell pin leakage"},
    {"aux-open", "Thermistor pins open"},
    {"switch-short", "Balancing switches shorted"},
    {"switch-open", "Balancing switches open"},
    {"open-wire", "Sense wires, odd cells"},
    {"open-wire", "Sense wires, even cells"},
    {"pin-short", "Cell pins shorted to switch pins"},
    {"ov-comparator", "Over-voltage alert"},
    {"uv-comparator", "Under-voltage alert"},
    {"hv-comparator", "Charge-pump alert"},
    {"shutdown-stuck", "Shutdown"}
  };

  static String[][] caughtBy() {
    return CAUGHT_BY;
  }

  private static List<TestResult> run(Stack stack) throws BusException {
    return stack.driver.selfTests().orElseThrow().run(Stack.BOARD, Progress.NONE);
  }

  private static Stream<TestResult> with(TestResult.Verdict verdict, List<TestResult> results) {
    return results.stream().filter(result -> result.verdict() == verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "devices=32, 0",
    "devices=2&link=uart, 1",
    "devices=1&cells=5&volts=4.2&temperature=-30, 0",
    "devices=1&volts=2.0&load=5, 0",
    "devices=1&cells=1, 2",
    "devices=2&fault=noisy-link, 0"
  })
  void aHealthyChainPasses(String options, int skipped) throws Exception {
    List<TestResult> results = run(Stack.connected(options));

    assertThat(with(TestResult.Verdict.FAIL, results)).isEmpty();
    assertThat(with(TestResult.Verdict.SKIPPED, results)).hasSize(skipped);
    assertThat(results)
        .filteredOn(result -> result.device() == 0)
        .extracting(TestResult::name)
        .as("each has a fault to catch")
        .containsExactlyElementsOf(
            Arrays.stream(CAUGHT_BY).map(pair -> pair[1]).distinct().toList());
  }

  @ParameterizedTest
  @MethodSource("caughtBy")
  void aFaultFailsItsTestOnItsDeviceAlone(String fault, String test) throws Exception {
    List<TestResult> failures =
        with(TestResult.Verdict.FAIL, run(Stack.connected("devices=2&faulty=2&fault=" + fault)))
            .toList();

    assertThat(failures)
        .allMatch(failure -> failure.device() == 1 && !failure.advice().isBlank())
        .extracting(TestResult::name)
        .contains(test);
  }

  @Test
  void aStatedResistorTightensTheSwitchLimits() throws Exception {
    Stack stack = Stack.connected("devices=1");
    Board wrong = Stack.BOARD.withTyped(BoardParts.BALANCING, "100 Ohm");

    assertThat(
            with(
                TestResult.Verdict.FAIL,
                stack.driver.selfTests().orElseThrow().run(wrong, Progress.NONE)))
        .extracting(TestResult::name)
        .contains("Balancing switches open");
  }

  @Test
  void aRomCrcThatNoDeviceBearsOutFailsNone() throws Exception {
    assertThat(run(Stack.connected("devices=1&fault=calibration")))
        .filteredOn(result -> result.verdict() != TestResult.Verdict.PASS)
        .extracting(TestResult::name, TestResult::verdict)
        .containsExactly(tuple("Calibration ROM", TestResult.Verdict.SKIPPED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Arithmetic",
        "Sense wires, odd cells",
        "Over-voltage alert",
        "Charge-pump alert",
        "never"
      })
  void leavesEverythingAsItWasWhereverItIsCancelled(String last) throws Exception {
    Stack stack = Stack.connected("devices=2&link=uart");
    stack.write(
        "OVTHSET=3.65 V",
        "OVTHCLR=3.4 V",
        "OVALRTEN=all",
        "AMENDFILT=on",
        "RDFILT=on",
        "ADCSELECT=ADC2",
        "OVSAMPL=4");
    stack.driver.raw(stack.driver.frameFor(1, Stack.CHIP.map().register(2 * 0x11), 0x3001), 0);
    Readout before = stack.read();
    Progress cancelling =
        new Progress() {
          private boolean reached;

          @Override
          public void report(String step, double fraction) {
            reached |= step.equals(last);
          }

          @Override
          public boolean cancelled() {
            return reached;
          }
        };

    List<TestResult> results = stack.driver.selfTests().orElseThrow().run(Stack.BOARD, cancelling);

    assertThat(results.get(results.size() - 1).name())
        .isEqualTo(last.equals("never") ? "Shutdown" : last);
    Readout after = stack.read();
    assertThat(after.sample()).isEqualTo(before.sample());
    for (int device = 0; device < 2; device++) {
      for (Field field : Stack.CHIP.map().fields()) {
        if ((field.role() == Field.Role.SETTING || field.role() == Field.Role.CONTROL)
            && !field.equals(DELAYSEL)) {
          assertThat(after.devices().get(device).get(field))
              .as(field.name())
              .isEqualTo(before.devices().get(device).get(field));
        }
      }
    }
  }
}
