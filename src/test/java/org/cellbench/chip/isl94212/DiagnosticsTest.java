package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.TestResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest extends ChainFixture {
  private static final String[] PROFILE = {
    "OVL=3.65V", "UVL=2.6V", "ETL=60C", "TST1=on", "TST2=on", "SCN=256ms", "WDG=1min"
  };

  private List<TestResult> run(Progress progress) throws BusException {
    return driver.selfTests().orElseThrow().run(BOARD, progress);
  }

  private List<String> failures() throws BusException {
    return run(Progress.NONE).stream()
        .filter(result -> result.verdict() == TestResult.Verdict.FAIL)
        .map(result -> result.device() + 1 + ": " + result.name())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "devices=1",
        "devices=14",
        "devices=2&fault-frames=once",
        "devices=2&temperature=-20",
        "devices=2&temperature=55&load=10"
      })
  void aHealthyChainPassesAndIsLeftAsItWas(String options) throws Exception {
    connect(options);
    write(Stream.concat(Stream.of(PROFILE), Stream.of("SCAN=on")).toArray(String[]::new));
    int devices = survey().devices().size();
    List<Integer> before = setup(devices - 1);
    assertThat(run(Progress.NONE))
        .hasSize(19 * devices)
        .allMatch(result -> result.verdict() == TestResult.Verdict.PASS);
    assertThat(setup(devices - 1)).isEqualTo(before);
    pass(5);
    assertThat(faults()).allMatch(List::isEmpty);
    assertThat(control("check-registers").obeyed()).isTrue();
  }

  static Stream<Arguments> faultsAndTheirTests() {
    return Stream.of(
            "regulator>Regulators",
            "reference>Reference monitor",
            "oscillator>Oscillator",
            "register>Register checksum",
            "eeprom>EEPROM checksum",
            "open-vbat>VBAT wire",
            "open-vss>VSS wire",
            "vbat-divider>VBAT against the cells",
            "open-wire>Sense wires",
            "open-thermistor>Thermistors",
            "shorted-thermistor>Thermistors",
            "hot-die>Chip temperature",
            "multiplexer>Multiplexer",
            "reference-drift>Reference accuracy",
            "adc>ADC full scale",
            "comparator>Limit comparators",
            "balance-open>Balance circuits")
        .flatMap(
            pair ->
                Stream.of(1, 2)
                    .map(
                        devices ->
                            Arguments.of(devices, pair.split(">", -1)[0], pair.split(">", -1)[1])));
  }

  @ParameterizedTest
  @MethodSource("faultsAndTheirTests")
  void eachFaultFailsItsOwnTestAlone(int devices, String fault, String test) throws Exception {
    connect("devices=" + devices + "&faulty=" + devices);
    write("OVL=3.65V", "UVL=2.6V");
    chip.inject(fault, true);
    assertThat(failures()).containsExactly(devices + ": " + test);
  }

  /** These two spoil the readings that other tests depend on. */
  @ParameterizedTest
  @CsvSource({"missed-scans, Scan counter", "balance-short, Balance circuits"})
  void soDoTheseAmongOthers(String fault, String test) throws Exception {
    connect("devices=2&faulty=2&fault=" + fault);
    assertThat(failures()).contains("2: " + test).allMatch(failure -> failure.startsWith("2: "));
  }

  @ParameterizedTest
  @CsvSource({"3.7, 25, Over-voltage", "2.5, 25, Under-voltage", "3.3, 65, Thermistors"})
  void aPackBeyondItsLimitsFails(double volts, double celsius, String test) throws Exception {
    connect("devices=1");
    write(PROFILE);
    chip.pack().setRestingVolts(6, volts);
    chip.pack().setCelsius(celsius);
    assertThat(failures()).containsExactly("1: " + test);
  }

  @Test
  void spareInputsAreLeftOut() throws Exception {
    connect("devices=2&cells=5");
    assertThat(failures()).isEmpty();
  }

  @Test
  void aFaultThatWasLatchedBeforeIsKept() throws Exception {
    connect("devices=2");
    write("OVL=3.65V", "TOT=1");
    chip.pack().setRestingVolts(2, 3.7);
    poll();
    chip.pack().setRestingVolts(2, 3.3);
    assertThat(failures()).containsExactly("1: Over-voltage");
    assertThat(List.of(chip.register(0, 2, 0), chip.register(0, 2, 1), chip.register(0, 2, 4)))
        .containsExactly(0x004, 0, 0x020);
  }

  @Test
  void aCancelledRunPutsEverythingBack() throws Exception {
    connect("devices=2");
    write(PROFILE);
    List<Integer> before = setup(1);
    List<String> steps = new ArrayList<>();
    run(
        new Progress() {
          @Override
          public void report(String step, double fraction) {
            steps.add(step);
          }

          @Override
          public boolean cancelled() {
            return steps.contains("Comparators");
          }
        });
    assertThat(steps).endsWith("Comparators");
    assertThat(setup(1)).isEqualTo(before);
    assertThat(faults()).allMatch(List::isEmpty);
  }

  @Test
  void aCutDuringTheRunIsReportedAndTheRestPutBack() throws Exception {
    connect("devices=3");
    write(PROFILE);
    List<Integer> before = setup(0);
    List<TestResult> results = run((step, fraction) -> chip.inject("break-2", fraction > 0.6));
    assertThat(results.stream().filter(result -> result.verdict() != TestResult.Verdict.PASS))
        .allMatch(result -> result.name().equals("Link"))
        .extracting(TestResult::device)
        .isEqualTo(readableBelow(2) == 2 ? List.of(2) : List.of(1, 2));
    assertThat(chip.register(1, 2, 0x10))
        .as("3.65 V, even if it cannot be read back")
        .isEqualTo(5980);
    assertThat(setup(0)).isEqualTo(before);
  }
}
