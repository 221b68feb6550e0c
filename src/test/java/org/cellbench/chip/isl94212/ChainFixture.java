package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Control;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.isl94212.DatasheetReading;
import org.cellbench.virtual.isl94212.VirtualIsl94212;

/** The driver on a virtual ISL94212 or chain. */
abstract class ChainFixture {
  static final Chip CHIP = new Isl94212();
  static final Board BOARD = CHIP.assumedBoard();

  final VirtualClock clock = new VirtualClock();
  VirtualIsl94212 chip;
  Tap tap;
  Driver driver;

  /** The datasheet's other readings that the chip follows, as in its URI. */
  String readings = System.getProperty("isl94212.reading", "");

  boolean follows(DatasheetReading reading) {
    return List.of(readings.split(",")).contains(BenchOptions.idOf(reading));
  }

  void connect(String options) throws Exception {
    Endpoint endpoint =
        Endpoint.parse(
            "virtual:isl94212?" + options + (readings.isEmpty() ? "" : "&reading=" + readings));
    chip = VirtualIsl94212.open(endpoint, clock);
    tap = new Tap(chip);
    driver = CHIP.connect(new Wiring(tap, clock, OptionalInt.empty(), endpoint));
  }

  /** As another run of the tool would, knowing nothing. */
  void reconnect() throws Exception {
    driver = CHIP.connect(new Wiring(tap, clock, OptionalInt.empty(), Endpoint.parse("ftdi")));
  }

  /** The factory's, with changes such as "OVL=3.65V". */
  static Image settings(String... changes) throws InputException {
    Image image = CHIP.map().factoryImage();
    for (String change : changes) {
      String[] pair = change.split("=", -1);
      Field field = CHIP.map().setting(pair[0]);
      image = image.with(field, field.encode(pair[1], new Context(BOARD, image)).code());
    }
    return image;
  }

  void write(String... changes) throws Exception {
    assertThat(
            driver.write(
                Collections.nCopies(survey().devices().size(), settings(changes)),
                BOARD,
                now -> true))
        .isTrue();
  }

  Sample poll() throws BusException {
    return driver.poll(BOARD).sample();
  }

  List<List<String>> faults() throws BusException {
    return poll().devices().stream().map(DeviceSample::faults).toList();
  }

  ChainSurvey survey() {
    return driver.chain().orElseThrow().survey();
  }

  long linkErrors() {
    return survey().devices().stream().mapToLong(ChainSurvey.Device::linkErrors).sum();
  }

  void pass(double seconds) {
    clock.sleep(Duration.ofMillis(Math.round(1000 * seconds)));
  }

  Control.Result control(String id) throws BusException {
    Control control = driver.control().orElseThrow();
    return control.apply(
        control.items(CHIP.map().factoryImage()).stream()
            .filter(item -> item.id().equals(id))
            .findFirst()
            .orElseThrow(),
        "");
  }

  /** Gives each cell a voltage of its own, at least 2 mV from any other's. */
  void spreadCells(double lowest) {
    for (int cell = 0; cell < chip.pack().cells(); cell++) {
      chip.pack().setRestingVolts(cell, lowest + 0.002 * cell);
    }
  }

  /** The cells of this many devices, each to within half a step. */
  void assertTrueReadings(Sample sample, int devices) {
    assertThat(sample.devices()).hasSize(devices);
    List<Reading> cells = sample.cells();
    for (int cell = 0; cell < cells.size(); cell++) {
      assertThat(cells.get(cell).value()).isCloseTo(chip.pack().volts(cell), within(0.00031));
    }
  }

  /** Those of the devices below a break that return data. */
  int readableBelow(int link) {
    return follows(DatasheetReading.NO_DATA_AT_BREAK) ? link - 1 : link;
  }

  void assertTrueReadingsBelow(int link) throws BusException {
    Sample sample = poll();
    int readable = readableBelow(link);
    assertThat(sample.devices()).hasSize(link);
    assertTrueReadings(
        new Sample(0, sample.pack(), sample.current(), sample.devices().subList(0, readable)),
        readable);
    assertThat(sample.devices().subList(readable, link))
        .allMatch(device -> device.cells().stream().noneMatch(Reading::good));
  }

  /** What a host can set in page 2 of a device, counted from 0. */
  List<Integer> setup(int device) {
    return IntStream.of(0x03, 0x05, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17, 0x19)
        .map(address -> chip.register(device, 2, address) & (address == 0x19 ? ~0x8 : -1))
        .boxed()
        .toList();
  }
}
