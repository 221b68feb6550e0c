package org.cellbench.virtual.frontend;

import static org.cellbench.virtual.frontend.Registers.ANALOG;
import static org.cellbench.virtual.frontend.Registers.BALANCE;
import static org.cellbench.virtual.frontend.Registers.CFET;
import static org.cellbench.virtual.frontend.Registers.DFET;
import static org.cellbench.virtual.frontend.Registers.DIS3;
import static org.cellbench.virtual.frontend.Registers.DISWKUP;
import static org.cellbench.virtual.frontend.Registers.ENABLES;
import static org.cellbench.virtual.frontend.Registers.FEATURES;
import static org.cellbench.virtual.frontend.Registers.FETS;
import static org.cellbench.virtual.frontend.Registers.LDFAIL;
import static org.cellbench.virtual.frontend.Registers.LDMONEN;
import static org.cellbench.virtual.frontend.Registers.POR;
import static org.cellbench.virtual.frontend.Registers.SLEEP;
import static org.cellbench.virtual.frontend.Registers.STATUS;

import java.util.Random;
import java.util.function.DoubleSupplier;
import org.cellbench.bus.BusException;

/** One chip: its bus interface, power states, guards and multiplexer. Times are microseconds. */
final class Die {
  private static final long RESET_MICROS = 4000;
  private static final long WAKE_MICROS = 40_000;
  private static final long SLOWEST_RESET_MICROS = 50_000;
  private static final long SLOWEST_WAKE_MICROS = 60_000;
  private static final long SETTLING_MICROS = 100;
  private static final long THERMISTOR_SETTLING_MICROS = 1000;
  private static final int WKUP = 0x10;
  private static final int LAST_WRITTEN = 0x0A;

  final Part part;
  final Registers registers;
  final CurrentGuard currents;
  private final HeatGuard heat;
  private final Board board;
  private final Timer wakePin = new Timer();
  private boolean powered = true;
  private boolean wakeSeen;
  private final Random floating = new Random(9216);
  private int lastByte;
  private int pointer;
  private long deafFor;
  private int settledChannel;
  private long sinceSelected;
  private int forbiddenWrites;

  Die(Part part, Board board) {
    this.part = part;
    this.board = board;
    registers = new Registers(part);
    currents = new CurrentGuard(registers);
    heat = new HeatGuard(part, registers, board);
  }

  boolean asleep() {
    return registers.any(FETS, SLEEP);
  }

  /** Whether RGO is up. */
  boolean running() {
    return powered && !asleep() && !registers.any(FEATURES, DIS3);
  }

  boolean listens() {
    return powered && deafFor == 0;
  }

  int forbiddenWrites() {
    return forbiddenWrites;
  }

  void write(byte[] bytes) throws BusException {
    pointer = bytes[0] & 0xFF;
    if (pointer > ENABLES && is(Variant.UNDEFINED_NACKS)) {
      throw BusException.dataNack(part.address);
    }
    for (int i = 1; i < bytes.length; i++) {
      lastByte = bytes[i] & 0xFF;
      store(pointer, lastByte);
      pointer = pointer == LAST_WRITTEN ? 0 : (pointer + 1) & 0xFF;
      if (registers.any(FEATURES, POR)) {
        reset();
        deafFor = is(Variant.SLOWEST) ? SLOWEST_RESET_MICROS : RESET_MICROS;
        // The reset comes before the acknowledge. Drivers of real ISL94208s do not notice that.
        if ((part == Part.ISL94208) == is(Variant.OTHER_RESET_ACK)) {
          throw BusException.dataNack(part.address);
        }
        return;
      }
    }
  }

  private void store(int register, int value) {
    if (register > ENABLES) {
      forbiddenWrites++;
      return;
    }
    int before = channel();
    int frozen =
        !heat.masks()
            ? 0
            : register == FETS ? CFET | DFET : register == BALANCE ? (2 << part.inputs) - 2 : 0;
    registers.write(register, (value & ~frozen) | (registers.get(register) & frozen));
    if (channel() != before) {
      sinceSelected = 0;
    }
  }

  byte[] read(int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      int register = pointer > ENABLES && is(Variant.UNDEFINED_WRAPS) ? pointer % 8 : pointer;
      lastByte = register > ENABLES ? undefined() : peek(register) | reserved(register);
      bytes[i] = (byte) lastByte;
      if (register == STATUS) {
        // The guards set again whatever still has its cause.
        registers.clear(STATUS, 0xFF);
      }
      pointer = (pointer + 1) & 0xFF;
    }
    return bytes;
  }

  private int undefined() {
    if (is(Variant.UNDEFINED_FLOATS)) {
      return floating.nextInt(256);
    }
    return is(Variant.UNDEFINED_ECHOES) ? pointer : is(Variant.UNDEFINED_REPEATS) ? lastByte : 0;
  }

  private int reserved(int register) {
    return is(Variant.RESERVED_ONES) && register >= BALANCE ? registers.reserved(register) : 0;
  }

  private boolean is(Variant variant) {
    return board.variants.contains(variant);
  }

  boolean drives(int fet) {
    return registers.any(FETS, fet) && !heat.masks();
  }

  int peek(int register) {
    if (register == 0) {
      return part.identity | (wakeSeen ? WKUP : 0);
    }
    return register > ENABLES ? 0 : registers.get(register);
  }

  void reset() {
    registers.reset();
    heat.forget();
  }

  /** Ends sleep, and forgets every fault. */
  void refresh() {
    registers.clear(FETS, SLEEP);
    registers.clear(STATUS, 0xFF);
    heat.forget();
  }

  long microsToEvent() {
    return Math.min(currents.microsToTrip(), wakePin.left());
  }

  void pass(long micros) {
    currents.pass(micros);
    heat.pass(micros);
    wakePin.pass(micros);
    deafFor = Math.max(0, deafFor - micros);
    sinceSelected += micros;
    if (sinceSelected >= (channel() == 8 ? THERMISTOR_SETTLING_MICROS : SETTLING_MICROS)) {
      settledChannel = channel();
    }
  }

  /** Reacts to its pins as they are now. */
  void react(boolean wakePinActive) {
    powered = hasSupply();
    if (!powered) {
      reset();
    }
    wakePin.watch(wakePinActive, is(Variant.SLOWEST) ? SLOWEST_WAKE_MICROS : WAKE_MICROS);
    if (wakePin.expired() && !wakeSeen && !registers.any(FEATURES, DISWKUP)) {
      registers.clear(FETS, SLEEP);
    }
    wakeSeen = wakePin.expired();
    if (asleep() || !powered) {
      registers.clear(FETS, CFET | DFET);
      registers.clear(BALANCE, 0xFF);
    } else {
      guard();
    }
  }

  private void guard() {
    heat.watch();
    heat.act();
    if (part != Part.ISL9217) {
      watchCurrent();
      currents.act();
      // With DFET on, VMON is at the cells' negative end whatever the load.
      if (registers.any(FETS, LDMONEN) && !drives(DFET) && board.circuit.hasLoad()) {
        registers.set(STATUS, LDFAIL);
      }
    }
  }

  void watchCurrent() {
    currents.watch(board.circuit.amps() * board.shuntOhms);
  }

  private boolean hasSupply() {
    if (part == Part.ISL94208) {
      return board.cellVolts(1) > (powered ? 1.5 : 2.05);
    }
    for (int input = part.inputsBelow + 1; input <= part.inputsBelow + 3; input++) {
      if (board.cellVolts(input) < (powered ? 1.63 : 1.7)) {
        return false;
      }
    }
    return true;
  }

  private int channel() {
    return registers.get(ANALOG) & 0x0F;
  }

  /** Bit n stands for the board's input n. */
  int balancing() {
    return heat.masks()
        ? 0
        : (registers.get(BALANCE) & ((2 << part.inputs) - 2)) << part.inputsBelow;
  }

  /** Until it has settled, AO still shows the channel before. */
  double aoVolts(DoubleSupplier fromAbove) {
    if (!running()) {
      return 0;
    }
    if (settledChannel >= 1 && settledChannel <= part.inputs) {
      int input = part.inputsBelow + settledChannel;
      return board.sensedVolts(input, (balancing() >> input & 1) != 0) / 2;
    }
    return switch (settledChannel) {
      case 6 -> fromAbove.getAsDouble();
      case 8 -> part == Part.ISL9217 ? 0 : board.tempiVolts();
      case 9 -> 1.31 - 0.0035 * (board.dieCelsius(part) - 25);
      default -> 0;
    };
  }
}
