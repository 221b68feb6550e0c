package org.cellbench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellbench.OtherReadings;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/**
 * A production fixture: an adapter that is not virtual, into which virtual boards are put, and
 * whose contacts can fail.
 */
public final class Fixture implements Adapter {
  /** Ends the program on the spot: nothing in the product catches it. */
  public static final class Kill extends Error {
    private static final long serialVersionUID = 1;
  }

  /** Sees each transfer first, and may fail it. */
  public interface Hook {
    void before(byte[] write) throws BusException;
  }

  public final VirtualClock clock = new VirtualClock();
  public final Target target = Target.of("mcp2221", Chips.byDefault());
  public final Connector connector;
  public VirtualIsl94202 board;
  public Hook hook = write -> {};

  private Supplier<Adapter> adapter = () -> this;

  public Fixture(Path home) {
    connector = new Connector(clock, new Home(home), (unused, time) -> adapter.get());
  }

  /** From now on a real driver and its emulated adapter stand between the program and the hook. */
  public void reachThrough(Function<Wire, Rig> assembly) {
    adapter = assembly.apply(new Wire(i2c(), clock))::reopen;
  }

  public VirtualIsl94202 newBoard(String options) {
    return VirtualIsl94202.open(
        Endpoint.parse(OtherReadings.addedTo("virtual:isl94202?" + options)), clock);
  }

  public Connection connect() throws BusException, InputException {
    return connector.connect(target, TraceEntry.UNTRACED);
  }

  /** Runs the action in place of the nth write from now that carries data. */
  public void atWrite(int nth, Hook action) {
    int[] seen = {0};
    hook =
        write -> {
          if (write.length > 1 && ++seen[0] == nth) {
            action.before(write);
          }
        };
  }

  /** 0x50 to 0x57 (Table 2), with a zero shown as a dot. */
  public static String userText(VirtualIsl94202 chip) {
    return new String(chip.eeprom(), 0x50, 8, UTF_8).replace('\0', '.');
  }

  /** The settings, and the controls at 0x87 to 0x89. */
  public static String runningState(VirtualIsl94202 chip) {
    Image all = Image.of(chip.registers());
    return all.head(0x4C) + " / " + Numbers.hex(all.bytes(0x87, 0x8A));
  }

  @Override
  public String description() {
    return "fixture";
  }

  @Override
  public I2cBus i2c() {
    return (address, write, readLength) -> {
      hook.before(write);
      if (board == null) {
        throw BusException.addressNack(address);
      }
      return board.i2c().transfer(address, write, readLength);
    };
  }

  @Override
  public void close() {}
}
