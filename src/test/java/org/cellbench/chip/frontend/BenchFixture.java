package org.cellbench.chip.frontend;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.OtherReadings;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Control;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.virtual.frontend.VirtualFrontEnd;
import org.junit.jupiter.api.io.TempDir;

/** A driver on a virtual board, behind an adapter whose transfers can be watched and spoiled. */
abstract class BenchFixture {
  /** Sees each transfer first, and may fail it. */
  interface Hook {
    void before(int address, byte[] write) throws BusException;
  }

  static final Hook SOUND = (address, write) -> {};

  @TempDir Path home;
  final VirtualClock clock = new VirtualClock();

  /** Every transfer to a chip that carried data, as "28: 08 E0". */
  final List<String> writes = new ArrayList<>();

  Hook hook = SOUND;
  I2cBus board;
  VirtualFrontEnd chip;
  Connection connection;
  Profile profile;
  Snapshot last;
  private Monitor monitor;

  /** Puts {@code CHIP?options} on the bench, with an ADS1115 and the chip's NMC profile. */
  final void open(String target) throws BusException, InputException {
    open(target, "adc=ads1115");
  }

  final void open(String target, String options) throws BusException, InputException {
    fit(target);
    connect(profile.chip(), options);
  }

  final void fit(String target) throws InputException {
    Endpoint endpoint = Endpoint.parse(OtherReadings.addedTo("virtual:" + target));
    chip = VirtualFrontEnd.open(endpoint, clock);
    board = chip.i2c();
    Chip kind = Chips.named(endpoint.target());
    profile = ProfileFiles.shipped(kind, kind.startingPoints().get(0));
    set("wiring.cells", String.valueOf(chip.pack().cells()));
  }

  final void connect(Chip kind, String options) throws BusException, InputException {
    connect(kind, options, new Watched(), clock);
  }

  final void connect(Chip kind, String options, Adapter adapter, Clock time)
      throws BusException, InputException {
    connection =
        new Connector(time, new Home(home), (unused, same) -> adapter)
            .connect(Target.of("mcp2221?" + options, kind), entry -> {});
    monitor = new Monitor();
  }

  /** Changes a setting or a host value of the profile. */
  final void set(String name, String text) throws InputException {
    Optional<Parameter> parameter =
        profile.chip().parameters().stream().filter(one -> one.id().equals(name)).findFirst();
    profile =
        parameter.isPresent()
            ? profile.withBoard(profile.board().withTyped(parameter.get(), text))
            : ProfileEdits.set(profile, profile.chip().map().setting(name), text).profile();
  }

  final WriteReport write() throws BusException, InputException {
    return RegisterWriter.write(
        connection, profile, OptionalInt.empty(), Waiver.NONE, Progress.NONE);
  }

  final DeviceSample look() throws BusException {
    last = monitor.next(connection, profile.board());
    return last.sample().devices().get(0);
  }

  /** Looks four times a second, and returns the last look. */
  final DeviceSample watch(double seconds) throws BusException {
    long end = clock.nanos() + (long) (seconds * 1e9);
    DeviceSample seen;
    do {
      clock.sleep(Duration.ofMillis(250));
      seen = look();
    } while (clock.nanos() < end);
    return seen;
  }

  final Control.Result control(String id, String value) throws BusException, InputException {
    Control.Item item =
        connection.takeover().control().items(Image.zeros(0)).stream()
            .filter(one -> one.id().equals(id))
            .findFirst()
            .orElseThrow();
    return connection.takeover().apply(item, value);
  }

  /** Every sentence of the explanation of the last look. */
  final String explanation() {
    return last.explain(Optional.empty()).toString();
  }

  /** Register 4 as the chip holds it: DFET is 1, CFET 2 and LDMONEN 0x40. */
  final int fets() {
    return chip.register(0, 4);
  }

  final void setCells(double... volts) {
    for (int cell = 0; cell < chip.pack().cells(); cell++) {
      chip.pack().setRestingVolts(cell, volts[cell % volts.length]);
    }
  }

  private final class Watched implements Adapter {
    @Override
    public String description() {
      return "test adapter";
    }

    @Override
    public I2cBus i2c() {
      return (address, write, readLength) -> {
        hook.before(address, write);
        if (write.length > 1 && address != 0x48) {
          writes.add("%02X: %s".formatted(address, Numbers.hex(write)));
        }
        return board.transfer(address, write, readLength);
      };
    }

    @Override
    public Adc adc() {
      return chip.adc();
    }

    @Override
    public void close() {}
  }
}
