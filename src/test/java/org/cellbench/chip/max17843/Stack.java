package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.OtherReadings;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.TracingAdapter;
import org.cellbench.bus.Transfer;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.virtual.max17843.Probes;
import org.cellbench.virtual.max17843.VirtualMax17843;

/** The driver on a virtual chain, with a clock that the test moves. */
final class Stack {
  static final Max17843 CHIP = new Max17843();
  static final Board BOARD = CHIP.assumedBoard();

  final VirtualClock clock = new VirtualClock();
  final List<Transfer> trace = new ArrayList<>();
  final VirtualMax17843 virtual;
  final Endpoint endpoint;
  Driver driver;

  /** Nothing is connected yet. */
  Stack(String options) {
    endpoint = Endpoint.parse(OtherReadings.addedTo("virtual:max17843?" + options));
    virtual = VirtualMax17843.open(endpoint, clock);
  }

  static Stack connected(String options) throws BusException, InputException {
    return new Stack(options).connect();
  }

  Stack connect() throws BusException, InputException {
    return connect(virtual, endpoint);
  }

  Stack connect(Adapter adapter, Endpoint uri) throws BusException, InputException {
    driver =
        CHIP.connect(
            new Wiring(
                new TracingAdapter(adapter, () -> 0, trace::add), clock, OptionalInt.empty(), uri));
    return this;
  }

  /** Factory settings with changes such as "OVTHSET=3.65 V". */
  static Context settings(String... changes) throws InputException {
    Image image = CHIP.map().factoryImage();
    for (String change : changes) {
      String[] pair = change.split("=", 2);
      Field field = CHIP.map().setting(pair[0]);
      image = image.with(field, field.encode(pair[1], new Context(BOARD, image)).code());
    }
    return new Context(BOARD, image);
  }

  void write(String... changes) throws BusException, InputException {
    assertThat(
            driver.write(
                Collections.nCopies(survey().devices().size(), settings(changes).image()),
                BOARD,
                now -> true))
        .isTrue();
  }

  Sample poll() throws BusException {
    return driver.poll(BOARD).sample();
  }

  Readout read() throws BusException {
    return driver.read(BOARD);
  }

  ChainSurvey survey() {
    return driver.chain().orElseThrow().survey();
  }

  long linkErrors() {
    return survey().devices().stream().mapToLong(ChainSurvey.Device::linkErrors).sum();
  }

  void pass(double seconds) {
    clock.sleep(Duration.ofNanos(Math.round(seconds * 1e9)));
  }

  int register(int device, int address) {
    return Probes.register(virtual, device, address);
  }

  int conducting(int device) {
    return Probes.conducting(virtual, device);
  }

  /** Gives each cell a voltage of its own, at least 3 mV from any other's. */
  void spreadCells() {
    for (int cell = 0; cell < virtual.pack().cells(); cell++) {
      virtual.pack().setRestingVolts(cell, spreadVolts(cell));
    }
  }

  private static double spreadVolts(int cell) {
    return 2.6 + 0.003 * cell;
  }

  /** Within half a step of 12 bits. */
  static void assertSpread(Sample sample, int cells) {
    assertThat(sample.cells().stream().mapToDouble(Reading::value).toArray())
        .containsExactly(
            IntStream.range(0, cells).mapToDouble(Stack::spreadVolts).toArray(), within(0.0007));
  }
}
