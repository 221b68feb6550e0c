package org.cellbench.virtual.isl94212;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.PacedSpi;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.ExpectedTrip;
import org.cellbench.virtual.HeldThresholds;
import org.cellbench.virtual.InjectedFault;
import org.cellbench.virtual.VirtualChain;

/**
 * One ISL94212 or a daisy chain of them, written from the datasheet (FN7938 rev. 1.00), whose
 * figures and tables this package cites. Scans, sleep and the watchdog run on the clock; balancing
 * and continuous scanning run on pack time.
 */
public final class VirtualIsl94212 extends BenchDevice {
  public static final String CHIP = "isl94212";

  private static final int MOST_DEVICES = 14;
  private static final int FEWEST_CELLS = 4;
  private static final int FASTEST_HERTZ = 2_000_000;
  private static final int FIRST_SERIAL = 0x159D234;
  private static final long SHORTEST_STEP_MICROS = 16_000;
  private static final long MOST_STEPS = 1000;

  /** In the order of the code that Comms Setup shows. */
  private static final List<String> KILOHERTZ = List.of("62.5", "250", "125", "500");

  private final VirtualChain chain;
  private final Clock clock;
  private final Set<Fault> faults = EnumSet.noneOf(Fault.class);
  private final List<Device> devices = new ArrayList<>();
  private final Thresholds thresholds;
  private final Port port;
  private long livedUntil;

  private VirtualIsl94212(
      VirtualChain chain,
      String kilohertz,
      boolean repeatsFaults,
      Set<DatasheetReading> readings,
      Clock clock) {
    super(chain.circuit(), clock);
    this.chain = chain;
    this.clock = clock;
    int size = chain.devices();
    for (int position = 0; position < size; position++) {
      int select = size == 1 ? 0 : position == 0 ? 2 : position == size - 1 ? 1 : 3;
      Board board = new Board(chain, position, faults, readings);
      Device device =
          new Device(board, KILOHERTZ.indexOf(kilohertz) << 2 | select, FIRST_SERIAL + position);
      // As if a host had been here before, so that spare inputs do not show as dead cells.
      device.registers.write(Registers.CELL_SETUP, board.spareInputs());
      devices.add(device);
    }
    thresholds = new Thresholds(devices, chain.circuit());
    if (size == 1) {
      port = new StandalonePort(devices.get(0));
    } else {
      Downlink downlink = new Downlink();
      Line line = new Line(devices, downlink, Math.round(1e6 / Double.parseDouble(kilohertz)));
      port =
          new MasterPort(
              downlink,
              new DaisyChain(
                  devices, chain, line, repeatsFaults, () -> faults.remove(Fault.FLIPPED_PORT)));
    }
  }

  public static VirtualIsl94212 open(Endpoint endpoint, Clock clock) {
    BenchOptions options = VirtualChain.options(endpoint, "rate", "fault-frames", "scan");
    VirtualIsl94212 bench =
        new VirtualIsl94212(
            new VirtualChain(endpoint, MOST_DEVICES, FEWEST_CELLS, Board.INPUTS),
            options.choice("rate", KILOHERTZ, rate -> rate).orElse("500"),
            options
                .choice("fault-frames", List.of(true, false), always -> always ? "always" : "once")
                .orElse(true),
            options.readings(DatasheetReading.class),
            clock);
    bench.begin(options);
    return bench;
  }

  @Override
  public String description() {
    return devices.size() == 1
        ? "Virtual ISL94212 with %s cells".formatted(chain.cellsEach())
        : "Virtual chain of %s ISL94212s with %s cells each"
            .formatted(devices.size(), chain.cellsEach());
  }

  @Override
  public Optional<VirtualChain> chain() {
    return Optional.of(chain);
  }

  @Override
  public I2cBus i2c() throws BusException {
    throw new BusException(
        BusException.Kind.UNSUPPORTED,
        "The virtual ISL94212 has no I2C bus.",
        "Choose the chip isl94212 for it.");
  }

  @Override
  public PacedSpi pacedSpi(int hertz) {
    return new Controller(
        new Socket(),
        new Controller.Timeline() {
          @Override
          public long begin() throws BusException {
            return plugged();
          }

          @Override
          public void end(long moment) {
            reach(moment);
          }
        },
        Math.min(hertz, FASTEST_HERTZ));
  }

  /** For an emulated adapter: one byte each way under one chip select, which takes this long. */
  public int shift(int out, Duration time) throws BusException {
    long now = plugged();
    int in = new Socket().shift(out, now, now + time.toNanos());
    clock.sleep(time);
    return in;
  }

  /** For an emulated adapter: waits at most this long for DATA READY to be low. */
  public boolean awaitDataReady(Duration patience) throws BusException {
    long now = plugged();
    long deadline = now + patience.toNanos();
    long ready = new Socket().readyAt(now, deadline);
    reach(Math.min(ready, deadline));
    return ready != Device.NEVER;
  }

  private long plugged() throws BusException {
    catchUp();
    if (faults.contains(Fault.UNPLUGGED)) {
      throw new BusException(
          BusException.Kind.UNPLUGGED,
          "The virtual adapter is unplugged.",
          "Turn the fault 'unplugged' off.");
    }
    return nanos();
  }

  private void reach(long moment) {
    // The clock may be a real one, on which working out the transfer has already taken time.
    catchUp();
    clock.sleep(Duration.ofNanos(Math.max(0, moment - nanos())));
  }

  /** The port, behind a cable that can be cut. */
  private final class Socket implements Port {
    @Override
    public int shift(int in, long start, long end) {
      return dead() ? 0xFF : port.shift(in, start, end);
    }

    @Override
    public long readyAt(long now, long deadline) {
      return dead() ? Device.NEVER : port.readyAt(now, deadline);
    }

    private boolean dead() {
      return chain.reachable() == 0 || devices.get(0).board.has(Fault.FLOATING_VC0);
    }
  }

  /** Looks at a register of a device, counted from 0, without a transfer. */
  public int register(int device, int page, int address) {
    catchUp();
    return devices.get(device).registers.read(page, address);
  }

  public boolean asleep(int device) {
    catchUp();
    return devices.get(device).asleep();
  }

  @Override
  public void powerCycle() {
    catchUp();
    devices.forEach(device -> device.reset(nanos()));
  }

  @Override
  public List<InjectedFault> faults() {
    return Stream.concat(InjectedFault.listOf(Fault.values()).stream(), chain.faults().stream())
        .toList();
  }

  @Override
  protected boolean hasFault(String id) {
    return VirtualChain.owns(id)
        ? chain.has(id)
        : faults.contains(InjectedFault.withId(Fault.values(), id));
  }

  @Override
  protected void setFault(String id, boolean on) {
    if (VirtualChain.owns(id)) {
      chain.set(id, on);
      return;
    }
    Fault fault = InjectedFault.withId(Fault.values(), id);
    Device struck = devices.get(chain.faultyDevice());
    if (!on) {
      faults.remove(fault);
    } else if (faults.add(fault) && fault == Fault.RESET) {
      struck.reset(nanos());
    }
    struck.react(nanos());
  }

  /** Past a scenario's limit the pack slows to the clock, so that the host's scans can see it. */
  @Override
  protected long run(long micros, ExpectedTrip awaited) {
    long from = livedUntil;
    livedUntil = nanos();
    boolean crossed = thresholds.crossed(awaited);
    long span = crossed ? Math.min(micros, (livedUntil - from) / 1000) : micros;
    long passed = 0;
    while (passed < span && (crossed || !thresholds.crossed(awaited))) {
      long step = Math.min(span - passed, Math.max(SHORTEST_STEP_MICROS, span / MOST_STEPS));
      for (Device device : devices) {
        step = Math.min(step, device.microsToNextChange());
      }
      chain.circuit().pass(step / 1e6);
      passed += step;
      long moment = from + (long) ((livedUntil - from) * ((double) passed / span));
      for (Device device : devices) {
        device.pass(step, moment);
      }
    }
    return passed;
  }

  @Override
  protected boolean tripped(ExpectedTrip trip) {
    return thresholds.tripped(trip);
  }

  /** Each device keeps its own watchdog as time passes. */
  @Override
  protected long alarmNanos() {
    return Long.MAX_VALUE;
  }

  @Override
  protected void alarm() {}

  @Override
  protected void settle() {
    devices.forEach(device -> device.settle(nanos()));
  }

  @Override
  protected HeldThresholds limits() {
    return thresholds.limits();
  }
}
