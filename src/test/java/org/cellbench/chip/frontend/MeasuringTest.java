package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.service.host.Calibration;
import org.cellbench.service.registers.WriteReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuringTest extends BenchFixture {
  @ParameterizedTest
  @CsvSource({
    "isl94208, 4",
    "isl94208, 5",
    "isl94208, 6",
    "isl9216, 8",
    "isl9216, 9",
    "isl9216, 10",
    "isl9216, 11",
    "isl9216, 12"
  })
  void eachCellIsReadFromItsInput(String id, int cells) throws Exception {
    open(id + "?cells=" + cells);
    double[] volts = IntStream.range(0, cells).mapToDouble(cell -> 4.3 - 0.11 * cell).toArray();
    setCells(volts);
    DeviceSample seen = look();
    assertThat(seen.cells().stream().mapToDouble(Reading::value).toArray())
        .containsExactly(volts, within(0.0003));
    assertThat(last.sample().pack().value()).isCloseTo(Arrays.stream(volts).sum(), within(0.003));
    assertThat(seen.faults()).isEmpty();
  }

  /** The note's table, and points between its rows. Its own sample code reads 4 °C too high. */
  @ParameterizedTest
  @CsvSource({
    "1963, -20",
    "1500, -7.91",
    "1219, 0",
    "1000, 7.13",
    "585, 25",
    "543, 27.5",
    "254, 52.24",
    "233, 55",
    "101, 84.64"
  })
  void theThermistorFollowsTheNotesTable(int millivolts, double celsius) {
    AnalogScan scan =
        new AnalogScan(List.of(), Reading.of(millivolts / 1000.0), List.of(Reading.of(1.1875)));
    Map<String, Reading> read = scan.temperatures(FrontEnd.isl94208().assumedBoard());
    assertThat(read.get("XT1").value()).isCloseTo(celsius, within(0.3));
    assertThat(read.get("IT").value()).isCloseTo(60, within(1e-6));
  }

  @Test
  void aBrokenThermistorIsNoTemperature() throws Exception {
    open("isl9216?temperature=40");
    assertThat(look().temperatures())
        .containsOnlyKeys("XT1", "IT", "IT2")
        .allSatisfy((name, reading) -> assertThat(reading.value()).isCloseTo(40, within(0.3)));
    chip.inject("open-thermistor", true);
    assertThat(look().temperatures().get("XT1").quality()).isEqualTo(Reading.Quality.OPEN);
    chip.inject("shorted-thermistor", true);
    assertThat(look().temperatures().get("XT1").quality()).isEqualTo(Reading.Quality.SHORTED);
  }

  @Test
  void aClippedCellIsOverRangeAndSoIsThePack() throws Exception {
    open("isl94208?volts=3.701,4.2,3.701,3.701,3.701,3.701", "adc=mcp2221");
    List<Reading> cells = look().cells();
    assertThat(cells.get(0).value()).isCloseTo(925 * 0.004, within(1e-9));
    assertThat(cells.get(1).text(3, "V")).isEqualTo("over range");
    assertThat(last.sample().pack().quality()).isEqualTo(Reading.Quality.OVER_RANGE);
    assertThat(explanation()).contains("may be over-charged");
    assertThat(Ads1115.reading((short) 0x7FFF).quality()).isEqualTo(Reading.Quality.OVER_RANGE);
    assertThat(Ads1115.reading((short) 0xFFFF).value()).isCloseTo(-0.000125, within(1e-12));
  }

  @Test
  void withNoAdcEverythingElseWorks() throws Exception {
    open("isl94208?load=30", "");
    assertThat(write().outcome()).isEqualTo(WriteReport.Outcome.DONE);
    assertThat(control("DFET", "on").obeyed()).isTrue();
    DeviceSample seen = watch(0.5);
    assertThat(seen.cells()).isEmpty();
    assertThat(seen.faults()).containsExactly("DOC");
    assertThat(explanation()).contains("adc=ads1115", "OCDV (20 A)");
    assertThatThrownBy(() -> Calibration.measure(connection, profile))
        .hasMessageContaining("needs an ADC");
  }

  @Test
  void aMissingConverterIsNamed() throws Exception {
    open("isl94208?fault=no-adc");
    assertThatThrownBy(this::look).hasMessageContainingAll("No ADS1115", "0x48", "adc=none");
    assertThat(chip.register(0, 3)).isZero();
  }

  @Test
  void lookingLeavesTheChipAsItWas() throws Exception {
    fit("isl9216?volts=3.8&fets=on");
    board.transfer(0x28, new byte[] {2, 0x04, (byte) 0xC1}, 0);
    board.transfer(0x29, new byte[] {2, (byte) 0x80, 0x40}, 0);
    board.transfer(0x28, new byte[] {8, 0x08}, 0);
    List<Integer> before = registers();
    connect(profile.chip(), "adc=ads1115");
    DeviceSample seen = look();
    connection.close();
    assertThat(registers()).isEqualTo(before);
    assertThat(writes).noneMatch(write -> write.matches("..: 0[4-7].*"));
    assertThat(seen.balancing()).containsExactly(2, 12);
    // Bled while it is measured, a cell would read 9 % low.
    assertThat(seen.cells())
        .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(3.8, within(0.002)));
  }

  @Test
  void lookingDoesNotStartAThermistorScanThatIsOff() throws Exception {
    open("isl94208?fets=on");
    set("ATMPOFF", "true");
    write();
    chip.inject("shorted-thermistor", true);
    assertThat(watch(1).temperatures().get("XT1").quality()).isEqualTo(Reading.Quality.STALE);
    assertThat(fets()).isEqualTo(3);
  }

  @Test
  void aCellOutsideTheProfilesWiringIsReported() throws Exception {
    open("isl94208?cells=5");
    set("wiring.unused1", "3");
    assertThat(look().faults()).containsExactly("EXTRA");
    set("wiring.unused1", "4");
    assertThat(look().faults()).isEmpty();
  }

  @Test
  void calibrationTakesTheErrorOut() throws Exception {
    open("isl9216?volts=3.3&fault=offset-error");
    assertThat(look().cells().get(6).value()).isCloseTo(3.348, within(0.0003));
    Calibration calibration = Calibration.measure(connection, profile);
    profile =
        profile.withBoard(calibration.applyTo(profile.board(), Collections.nCopies(12, "3,300")));
    setCells(4.1);
    assertThat(look().cells())
        .hasSize(12)
        .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(4.1, within(0.0005)));
    assertThatThrownBy(() -> calibration.offset(2, "6.6 V"))
        .hasMessageContainingAll("Cell 3", "too far");
  }

  @Test
  void aMovingCellIsNotCalibrated() throws Exception {
    open("isl94208");
    hook = (address, write) -> chip.pack().setRestingVolts(1, 3.5 + clock.nanos() / 1e9);
    assertThatThrownBy(() -> Calibration.measure(connection, profile))
        .hasMessageContaining("Cell 2 moved");
  }

  private List<Integer> registers() {
    return IntStream.range(0, 18).mapToObj(i -> chip.register(i / 9, i % 9)).toList();
  }

  @Test
  void aCellThatIsBledIsNotCalibrated() throws Exception {
    open("isl94208");
    control("CB2", "on");
    assertThatThrownBy(() -> Calibration.measure(connection, profile))
        .hasMessageContaining("turn balancing off");
  }
}
