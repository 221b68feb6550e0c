package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.END;
import static org.cellbench.chip.isl94202.StatusRegisters.INT_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.START;
import static org.cellbench.chip.isl94202.StatusRegisters.VRGO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.Dumps;
import org.cellbench.chip.Readout;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** Firmware prints the settings, then often the user EEPROM, then often the status registers. */
final class Isl94202Dumps implements Dumps {
  private static final int STATUS_BYTES = END - START;

  /** The settings alone; with the 8 user bytes; and with the 4 reserved bytes before those. */
  private static final List<Integer> HEADS = List.of(Settings.SIZE, 84, 88);

  private static final double REGULATOR_VOLTS = 2.5;
  private static final double REGULATOR_SPAN = 0.3;

  @Override
  public List<Integer> lengths() {
    return List.of(84, 88, 120, 128, 132, END, 256);
  }

  @Override
  public Optional<Image> registersIn(byte[] run) {
    int start = run.length >= END ? START : run.length - STATUS_BYTES;
    if (start != START && !HEADS.contains(start)) {
      return Optional.empty();
    }
    Image map =
        Image.zeros(END)
            .with(0, Arrays.copyOf(run, Settings.SIZE))
            .with(START, Arrays.copyOfRange(run, start, start + STATUS_BYTES));
    // 128 bytes may as well be 0x00 to 0x7F, so the regulator's reading must be in its place.
    boolean status =
        start == START
            ? IntStream.range(START, END).map(map::get).distinct().count() > 1
            : Math.abs(Scales.REGULATOR.volts(map.get(VRGO)) - REGULATOR_VOLTS) < REGULATOR_SPAN;
    return status ? Optional.of(map) : Optional.empty();
  }

  @Override
  public Readout readout(Board board, Image registers) {
    return Readings.readout(board, registers);
  }

  @Override
  public List<Finding> doubts(Image registers) {
    List<Finding> doubts = new ArrayList<>();
    if (registers.isSet(EEEN)) {
      doubts.add(
          Finding.warning(
              "EEEN is set, so the dump's settings may be the EEPROM's and not those in use.",
              "Take it again with EEEN clear."));
    }
    if (!registers.isSet(INT_SCAN) && new Readings(registers).fresh()) {
      doubts.add(
          Finding.warning(
              "The dump was taken during a scan (INT_SCAN is 0), so a reading may be wrong.",
              "Compare it with another."));
    }
    return doubts;
  }
}
