package org.cellbench.virtual.frontend;

import static java.util.stream.Collectors.joining;
import static org.cellbench.virtual.frontend.Registers.CFET;
import static org.cellbench.virtual.frontend.Registers.CHARGE;
import static org.cellbench.virtual.frontend.Registers.DFET;
import static org.cellbench.virtual.frontend.Registers.DISCHARGE;
import static org.cellbench.virtual.frontend.Registers.FETS;

import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.Chemistry;
import org.cellbench.virtual.ExpectedTrip;
import org.cellbench.virtual.HeldThresholds;
import org.cellbench.virtual.InjectedFault;

/**
 * An ISL94208, or an ISL9216 with an ISL9217, on a board with two converters on AO. It is written
 * from the ISL9216 datasheet (FN6488) and the note "Designing with the ISL94208 Analog Front End".
 */
public final class VirtualFrontEnd extends BenchDevice {
  public static final String ISL94208 = "isl94208";
  public static final String ISL9216 = "isl9216";

  private static final long STEP_MICROS = 64_000;
  private static final int MOST_STEPS = 500_000;
  private static final double HOT_CELSIUS = 53;

  private final Board board;
  private final Stack stack;
  private final Ads1115 ads1115;
  private final double referenceVolts;
  private boolean fetsOnAtRest;
  private double unloadSeconds;

  private VirtualFrontEnd(List<Part> parts, Board board, BenchOptions options, Clock clock) {
    super(board.circuit, clock);
    this.board = board;
    stack =
        new Stack(parts, board, !chosen(options, "pullups", "rgo", "external").equals("external"));
    ads1115 = new Ads1115(stack::aoVolts);
    referenceVolts = Integer.parseInt(chosen(options, "vref", "2048", "1024", "4096")) / 1000.0;
    fetsOnAtRest = chosen(options, "fets", "off", "on").equals("on");
    unloadSeconds =
        options.text("unload").isEmpty()
            ? Double.POSITIVE_INFINITY
            : options.number("unload", 0, 0, 1e6, "s");
  }

  public static VirtualFrontEnd open(Endpoint endpoint, Clock clock) {
    BenchOptions options =
        new BenchOptions(endpoint, "cells", "shunt", "adc", "vref", "fets", "pullups", "unload");
    boolean single = endpoint.target().equalsIgnoreCase(ISL94208);
    int inputs = single ? 6 : 12;
    int cells = endpoint.intOption("cells", inputs, single ? 4 : 8, inputs);
    List<Integer> unused =
        (single ? List.of(4, 3) : List.of(9, 10, 11, 4)).subList(0, inputs - cells);
    Board board =
        new Board(
            IntStream.rangeClosed(1, inputs)
                .boxed()
                .filter(input -> !unused.contains(input))
                .toList(),
            options.number("shunt", 5, 0.01, 1000, "mOhm") / 1000,
            options.readings(Variant.class));
    VirtualFrontEnd device =
        new VirtualFrontEnd(
            single ? List.of(Part.ISL94208) : List.of(Part.ISL9216, Part.ISL9217),
            board,
            options,
            clock);
    device.pack().setChemistry(Chemistry.NMC);
    device.begin(options);
    return device;
  }

  /** The first value is the default. */
  private static String chosen(BenchOptions options, String name, String... values) {
    return options.choice(name, List.of(values), value -> value).orElse(values[0]);
  }

  @Override
  public String description() {
    return "Virtual %s with %s cells"
        .formatted(
            stack.dies().stream().map(die -> die.part.name()).collect(joining(" and ")),
            board.circuit.cells());
  }

  @Override
  public I2cBus i2c() {
    return this::transfer;
  }

  /** Ten bits, like an MCP2221's, with AO on channel 1. */
  @Override
  public Adc adc() {
    return new Adc() {
      @Override
      public double volts(int channel) throws BusException {
        reach();
        double volts = channel == 1 ? stack.aoVolts() : 0;
        return Math.min(1023, Math.floor(volts / referenceVolts * 1024)) * referenceVolts / 1024;
      }

      @Override
      public double fullScaleVolts() {
        return 1023 * referenceVolts / 1024;
      }
    };
  }

  @Override
  public void setShuntOhms(double ohms) {
    catchUp();
    board.shuntOhms = ohms;
  }

  @Override
  public void powerCycle() {
    catchUp();
    stack.dies().forEach(Die::reset);
    stack.react();
  }

  @Override
  public List<InjectedFault> faults() {
    return InjectedFault.listOf(Fault.values());
  }

  /** The analog output of the chip next to the host. */
  public double aoVolts() {
    catchUp();
    return stack.aoVolts();
  }

  /** Looks at a register without clearing it. Chip 0 is next to the host. */
  public int register(int chip, int register) {
    catchUp();
    return stack.dies().get(chip).peek(register);
  }

  /** How many bytes were written past the last register. */
  public int forbiddenWrites() {
    return stack.dies().stream().mapToInt(Die::forbiddenWrites).sum();
  }

  private void reach() throws BusException {
    catchUp();
    if (nanos() / 1e9 >= unloadSeconds) {
      unloadSeconds = Double.POSITIVE_INFINITY;
      pack().setLoadAmps(0);
    }
    if (board.faults.contains(Fault.UNPLUGGED)) {
      throw new BusException(
          BusException.Kind.UNPLUGGED,
          "The virtual adapter is unplugged.",
          "Mend the fault 'unplugged'.");
    }
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    reach();
    ads1115.catchUp(nanos());
    if (!stack.busAlive()) {
      throw BusException.addressNack(address);
    }
    return address == Ads1115.ADDRESS && !board.faults.contains(Fault.NO_ADC)
        ? ads1115.transfer(write, readLength, nanos())
        : stack.transfer(address, write, readLength);
  }

  @Override
  protected long run(long micros, ExpectedTrip awaited) {
    stack.react();
    long passed = 0;
    for (int steps = 0; passed < micros && steps < MOST_STEPS && !tripped(awaited); steps++) {
      passed += stack.step(Math.min(STEP_MICROS, micros - passed));
    }
    return passed;
  }

  /** For cell voltages it takes a host to open a FET; without one the scenario runs on. */
  @Override
  protected boolean tripped(ExpectedTrip trip) {
    return trip != ExpectedTrip.NONE
        && !stack.lower.registers.any(FETS, trip == ExpectedTrip.OVERVOLTAGE ? CFET : DFET);
  }

  @Override
  protected long alarmNanos() {
    return Long.MAX_VALUE;
  }

  @Override
  protected void alarm() {
    // These chips have no watchdog.
  }

  @Override
  protected void settle() {
    stack.dies().forEach(Die::refresh);
    stack.lower.registers.set(FETS, fetsOnAtRest ? CFET | DFET : 0);
    stack.react();
    // Only the opening is a power-on. A scenario needs the FETs on, as a host would leave them.
    fetsOnAtRest = true;
  }

  /** The chips hold no voltage limits, so these are the usual ones for the cells on the bench. */
  @Override
  protected HeldThresholds limits() {
    Chemistry chemistry = pack().chemistry();
    double over = chemistry == Chemistry.NMC ? 4.25 : chemistry == Chemistry.LIFEPO4 ? 3.65 : 2.8;
    double under = chemistry == Chemistry.NMC ? 2.8 : chemistry == Chemistry.LIFEPO4 ? 2.5 : 1.9;
    CurrentGuard currents = stack.lower.currents;
    return new HeldThresholds(
        new HeldThresholds.Voltage(over, over - 0.15, over + 0.1, 10),
        new HeldThresholds.Voltage(under, under + 0.2, under - 0.3, 10),
        currents.overcurrentVolts(CHARGE) / board.shuntOhms,
        currents.overcurrentVolts(DISCHARGE) / board.shuntOhms,
        currents.shortVolts() / board.shuntOhms,
        0,
        HOT_CELSIUS);
  }

  @Override
  protected boolean hasFault(String id) {
    return board.faults.contains(InjectedFault.withId(Fault.values(), id));
  }

  @Override
  protected void setFault(String id, boolean on) {
    if (on) {
      board.faults.add(InjectedFault.withId(Fault.values(), id));
    } else {
      board.faults.remove(InjectedFault.withId(Fault.values(), id));
    }
  }
}
