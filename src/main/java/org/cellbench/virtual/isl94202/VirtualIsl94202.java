package org.cellbench.virtual.isl94202;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.BenchOptions;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.ExpectedTrip;
import org.cellbench.virtual.HeldThresholds;
import org.cellbench.virtual.InjectedFault;
import org.cellbench.virtual.SharedChip;
import org.cellbench.virtual.SideDoor;
import org.cellbench.virtual.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * An ISL94202 on a board, written from its datasheet (FN8889 rev. 3.00), whose sections and tables
 * this package cites. The inspectors look inside it without a transfer: they feed no watchdog and
 * disturb no EEPROM page.
 */
public final class VirtualIsl94202 extends BenchDevice implements SharedChip {
  public static final String CHIP = "isl94202";

  private static final List<Integer> ADDRESSES = List.of(0x28, 0x29);
  private static final int BYTES_PER_GLITCH = 400;
  private static final Pattern SETTINGS_IN_HEX =
      Pattern.compile("\\p{XDigit}{" + 2 * Registers.SETTINGS_END + "}");

  private final Registers registers = new Registers();
  private final Status status = new Status();
  private final Board board;
  private final Eeprom eeprom;
  private final Sequencer sequencer;
  private final Watchdog watchdog;
  private final I2cTarget target;
  private final Firmware firmware;
  private final @Nullable StateFile stateFile;
  private final Random busNoise = new Random(28);
  private byte lastByteRead;
  private int savedCommits;

  private VirtualIsl94202(
      Board board, int address, byte[] image, @Nullable StateFile stateFile, Clock clock) {
    super(board.circuit(), clock);
    this.board = board;
    this.stateFile = stateFile;
    eeprom = new Eeprom(image, status, board);
    sequencer = new Sequencer(registers, status, board, eeprom);
    watchdog = new Watchdog(registers, sequencer);
    target = new I2cTarget(address, registers, status, eeprom, sequencer, watchdog, board);
    firmware = new Firmware(target, registers, board);
  }

  public static VirtualIsl94202 open(Endpoint endpoint, Clock clock) {
    BenchOptions options =
        new BenchOptions(endpoint, "cells", "state", "eeprom", "address", "shunt");
    int cells = endpoint.intOption("cells", Board.INPUTS, Board.FEWEST_CELLS, Board.INPUTS);
    double shuntOhms = options.number("shunt", 1, 0.01, 1000, "mOhm") / 1000;
    Board board = new Board(new Circuit(cells), shuntOhms, Thermistor::pinVolts);
    int address =
        options.choice("address", ADDRESSES, "0x%02X"::formatted).orElse(ADDRESSES.get(0));

    board.follow(options.readings(Variant.class));
    byte[] image = Eeprom.factoryImage();
    Optional<byte[]> settings =
        options
            .text("eeprom")
            .filter(SETTINGS_IN_HEX.asMatchPredicate())
            .map(HexFormat.of()::parseHex);
    if (settings.isPresent()) {
      System.arraycopy(settings.get(), 0, image, 0, Registers.SETTINGS_END);
    } else if (options.choice("eeprom", List.of("factory"), name -> name).isEmpty()) {
      image[Registers.CELLS] = (byte) board.wiredInputs();
    }
    Optional<StateFile> state = options.text("state").map(file -> new StateFile(file, CHIP));
    Optional<byte[]> stored = state.flatMap(file -> file.load(image.length));
    VirtualIsl94202 device =
        new VirtualIsl94202(board, address, stored.orElse(image), state.orElse(null), clock);
    device.begin(options);
    if (stored.isEmpty()) {
      state.ifPresent(file -> file.create(image));
    }
    return device;
  }

  @Override
  public String description() {
    return "Virtual ISL94202 with " + board.circuit().cells() + " cells";
  }

  @Override
  public I2cBus i2c() {
    return this::transfer;
  }

  @Override
  public void setShuntOhms(double ohms) {
    catchUp();
    board.setShuntOhms(ohms);
  }

  @Override
  public SideDoor newSideDoor() {
    return new Onlooker(
        target,
        registers,
        () -> {
          catchUp();
          return sequencer.mode();
        });
  }

  @Override
  public void setTornReads(boolean on) {
    target.setTornReads(on);
  }

  @Override
  public void powerCycle() {
    catchUp();
    target.reset();
    sequencer.powerUp();
  }

  @Override
  public List<InjectedFault> faults() {
    return InjectedFault.listOf(Fault.values());
  }

  /** 0x00-0x57 as last committed, without any injected bit error. */
  public byte[] eeprom() {
    return eeprom.image();
  }

  /** 0x00-0xAB, never torn, and whatever EEEN is. */
  public byte[] registers() {
    catchUp();
    return target.registers(scanProgress());
  }

  /** How many writes went to calibration or reserved addresses. */
  public int forbiddenWrites() {
    return target.forbiddenWrites();
  }

  public int pageCommits() {
    return eeprom.commits();
  }

  /** Whether a fuse on the PSD pin would have blown by now. */
  public boolean psdEverRaised() {
    catchUp();
    return sequencer.psdEverRaised();
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    catchUp();
    if (board.has(Fault.UNPLUGGED)) {
      throw new BusException(
          BusException.Kind.UNPLUGGED,
          "The virtual adapter is unplugged.",
          "Turn the fault 'unplugged' off.");
    }
    firmware.pollIfDue(nanos());
    saveState();
    target.select(address, nanos());
    if (write.length == 0 && readLength > 0) {
      target.resume(nanos());
    }
    if (write.length > 0) {
      target.write(write, nanos());
      saveState();
    }
    if (readLength == 0) {
      return new byte[0];
    }
    // The repeated start, which a chip that the write made busy does not answer.
    target.select(address, nanos());
    return throughTheWires(target.read(readLength, scanProgress()));
  }

  private byte[] throughTheWires(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (board.has(Fault.NOISY_BUS) && busNoise.nextInt(BYTES_PER_GLITCH) == 0) {
        bytes[i] = lastByteRead;
      }
      lastByteRead = bytes[i];
    }
    return bytes;
  }

  private double scanProgress() {
    return inRealTime() ? sequencer.scanProgress() : sequencer.scanProgressAt(nanos() / 1000);
  }

  private void saveState() throws BusException {
    if (stateFile == null || eeprom.commits() == savedCommits) {
      return;
    }
    savedCommits = eeprom.commits();
    try {
      stateFile.save(eeprom.image());
    } catch (IOException e) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The virtual chip cannot save its EEPROM to %s.".formatted(stateFile),
          "Check that the folder exists, has room and may be written to.",
          e);
    }
  }

  @Override
  protected long run(long micros, ExpectedTrip awaited) {
    return sequencer.run(micros, flagsOf(awaited));
  }

  @Override
  protected boolean tripped(ExpectedTrip trip) {
    return status.any(flagsOf(trip));
  }

  private static int flagsOf(ExpectedTrip trip) {
    return switch (trip) {
      case NONE -> 0;
      case OVERVOLTAGE -> Status.OVF | Status.OVLOF;
      case UNDERVOLTAGE -> Status.UVF | Status.UVLOF;
      case HEAT -> Status.DOTF;
      case FAILED_CELL -> Status.CELLF | Status.UVF | Status.UVLOF;
    };
  }

  @Override
  protected long alarmNanos() {
    return Math.min(watchdog.dueNanos(), firmware.dueNanos());
  }

  @Override
  protected void alarm() {
    if (firmware.dueNanos() <= watchdog.dueNanos()) {
      firmware.pollIfDue(nanos());
    } else {
      watchdog.expire();
    }
  }

  @Override
  protected void settle() {
    sequencer.settle();
  }

  @Override
  protected HeldThresholds limits() {
    return Thresholds.of(registers, sequencer, board);
  }

  @Override
  protected boolean hasFault(String id) {
    return board.has(InjectedFault.withId(Fault.values(), id));
  }

  @Override
  protected void setFault(String id, boolean on) {
    board.set(InjectedFault.withId(Fault.values(), id), on);
  }
}
