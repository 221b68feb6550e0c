package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.AINOT;
import static org.cellbench.virtual.max17843.Registers.CELL1;
import static org.cellbench.virtual.max17843.Registers.OVTHCLR;
import static org.cellbench.virtual.max17843.Registers.OVTHSET;
import static org.cellbench.virtual.max17843.Registers.UVTHCLR;
import static org.cellbench.virtual.max17843.Registers.UVTHSET;
import static org.cellbench.virtual.max17843.Registers.VBLOCK;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.UartBus;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.ExpectedTrip;
import org.cellbench.virtual.HeldThresholds;
import org.cellbench.virtual.InjectedFault;
import org.cellbench.virtual.VirtualChain;

/** A chain of MAX17843s on a virtual pack, behind a MAX17841B or, with link=uart, a serial port. */
public final class VirtualMax17843 extends BenchDevice {
  public static final String CHIP = "max17843";

  private static final long STEP_MICROS = 500_000;
  private static final int MOST_STEPS = 20_000;
  private static final double FAILED_CELL_VOLTS = 0.5;
  private static final double HOT_CELSIUS = 60;

  final Cable cable;

  private final VirtualChain chain;
  private final Clock clock;
  private final HostPort port;

  private VirtualMax17843(
      VirtualChain chain, Clock clock, boolean plainUart, Set<Variant> variants) {
    super(chain.circuit(), clock);
    this.chain = chain;
    this.clock = clock;
    cable = new Cable(chain, plainUart, variants);
    port = plainUart ? new PlainUart(cable) : new Max17841b(cable);
  }

  public static VirtualMax17843 open(Endpoint endpoint, Clock clock) {
    BenchOptions options = VirtualChain.options(endpoint, "link", "baud");
    String link = options.choice("link", List.of("spi", "uart"), name -> name).orElse("spi");
    VirtualMax17843 device =
        new VirtualMax17843(
            new VirtualChain(endpoint, 32, 1, FrontEnd.CELLS),
            clock,
            link.equals("uart"),
            options.readings(Variant.class));
    device.begin(options);
    return device;
  }

  @Override
  public String description() {
    return "Virtual chain of %s MAX17843 on a %s"
        .formatted(chain.devices(), port instanceof PlainUart ? "UART" : "MAX17841B");
  }

  @Override
  public I2cBus i2c() {
    return (address, write, readLength) -> {
      throw BusException.addressNack(address);
    };
  }

  @Override
  public SpiBus spi(int hertz) throws BusException {
    return port instanceof Max17841b bridge
        ? new BridgeBus(bridge, hertz, clock, this::caughtUp)
        : super.spi(hertz);
  }

  @Override
  public Optional<UartBus> uart(int baud) {
    return port instanceof PlainUart uart
        ? Optional.of(uart.open(baud, clock, this::caughtUp))
        : Optional.empty();
  }

  private long caughtUp() {
    catchUp();
    return nanos();
  }

  @Override
  public Optional<VirtualChain> chain() {
    return Optional.of(chain);
  }

  @Override
  public void powerCycle() {
    catchUp();
    cable.devices.forEach(Device::losePower);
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
        : faulty().faults.contains(InjectedFault.withId(Fault.values(), id));
  }

  @Override
  protected void setFault(String id, boolean on) {
    if (VirtualChain.owns(id)) {
      chain.set(id, on);
    } else if (!on) {
      faulty().faults.remove(InjectedFault.withId(Fault.values(), id));
    } else if (InjectedFault.withId(Fault.values(), id) == Fault.DEVICE_RESET) {
      faulty().losePower();
    } else {
      faulty().faults.add(InjectedFault.withId(Fault.values(), id));
    }
  }

  private Device faulty() {
    return cable.devices.get(chain.faultyDevice());
  }

  @Override
  protected long run(long micros, ExpectedTrip awaited) {
    port.advance(nanos());
    cable.devices.forEach(device -> device.advance(nanos()));
    long passed = 0;
    do {
      long step = Math.min(micros - passed, Math.max(STEP_MICROS, micros / MOST_STEPS));
      for (int place = 0; place < chain.devices(); place++) {
        chain.setBleeding(place, cable.devices.get(place).bleeding());
        cable.devices.get(place).switches.pass(step / 1e6);
      }
      chain.circuit().pass(step / 1e6);
      passed += step;
    } while (passed < micros && !tripped(awaited));
    return passed;
  }

  /** The chip looks only when it is told to, so this asks what its next scan would find. */
  @Override
  protected boolean tripped(ExpectedTrip trip) {
    if (trip == ExpectedTrip.NONE) {
      return false;
    }
    Circuit circuit = chain.circuit();
    DoubleSummaryStatistics cells =
        IntStream.range(0, circuit.cells()).mapToDouble(circuit::volts).summaryStatistics();
    double margin = 0.005;
    boolean low = cells.getMin() < limits().under().trip() - margin;
    return switch (trip) {
      case OVERVOLTAGE ->
          cells.getMax() > limits().over().trip() && hasReadAbove(limits().over().trip());
      case HEAT -> circuit.celsius() > limits().hotCelsius() + 1;
      case FAILED_CELL -> low || cells.getMax() - cells.getMin() > FAILED_CELL_VOLTS;
      default -> low;
    };
  }

  /** The end of a full charge takes the charger away, so a scan must have seen the cells first. */
  private boolean hasReadAbove(double volts) {
    return cable.devices.stream()
        .anyMatch(
            device ->
                IntStream.range(CELL1, VBLOCK)
                    .anyMatch(cell -> device.registers.get(cell) * 5.0 / 65536 > volts));
  }

  @Override
  protected long alarmNanos() {
    long next = Long.MAX_VALUE;
    for (Device device : cable.devices) {
      long expiry = device.switches.expiry();
      next = expiry > nanos() ? Math.min(next, expiry) : next;
    }
    return next;
  }

  /** The alarm only splits the time, so that cells bleed for just as long as the watchdog runs. */
  @Override
  protected void alarm() {}

  /** A monitor keeps no state that follows the cells between scans. */
  @Override
  protected void settle() {}

  /** The bottom device's thresholds; while they are off, those of a LiFePO4 cell. */
  @Override
  protected HeldThresholds limits() {
    Registers registers = cable.devices.get(0).registers;
    double over = volts(registers.get(OVTHSET), 3.65);
    double under = volts(registers.get(UVTHSET), 2.5);
    double share = registers.get(AINOT) / 65536.0;
    double hot =
        share == 0 ? HOT_CELSIUS : 1 / (Math.log(share / (1 - share)) / 3400 + 1 / 298.15) - 273.15;
    return new HeldThresholds(
        new HeldThresholds.Voltage(over, volts(registers.get(OVTHCLR), over - 0.15), over + 0.2, 0),
        new HeldThresholds.Voltage(
            under, volts(registers.get(UVTHCLR), under + 0.3), under - 0.3, 0),
        10,
        10,
        100,
        0,
        hot);
  }

  private static double volts(int threshold, double whenOff) {
    return threshold == 0 || threshold == 0xFFFC ? whenOff : threshold * 5.0 / 65536;
  }
}
