package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.control.Cell;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Calibrator;
import org.cellbench.chip.Reading;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Measures the cells for comparison with a meter (application note, section 7.2). */
record CellCalibrator(FrontEndModel model, Poller reader) implements Calibrator {
  private static final int SCANS = 4;

  /** Two steps of the coarsest ADC. */
  private static final double MOST_WANDER_VOLTS = 0.02;

  @Override
  public List<Cell> measure(Board board) throws BusException, InputException {
    if (reader.highestCellVolts().isEmpty()) {
      throw new InputException("Calibration needs an ADC. " + Converter.HOW_TO_GET_ONE);
    }
    reader.requireWritable();
    Image now = reader.readRegisters();
    if (model.switches.stream().anyMatch(now::isSet) || now.isSet(StatusRegisters.SLEEP)) {
      throw new InputException(
          "Calibration needs the chip awake, and the cells at rest. Wake it, or turn balancing"
              + " off.");
    }
    List<AnalogScan> scans = new ArrayList<>();
    for (int i = 0; i < SCANS; i++) {
      reader.readRegisters();
      scans.add(reader.scan(false));
    }
    Optional<String> mismatch =
        CellInputs.mismatch(model, board, reader.readout(board, scans.get(0), Set.of()));
    if (mismatch.isPresent()) {
      throw new InputException(mismatch.get() + " " + CellInputs.REMEDY);
    }
    List<Cell> cells = new ArrayList<>();
    for (int input : reader.wired(board)) {
      int cell = cells.size() + 1;
      cells.add(
          new Cell(
              steadyMean(cell, scans.stream().map(scan -> scan.cell(input)).toList()),
              HostValues.offset(cell)));
    }
    return cells;
  }

  private static double steadyMean(int cell, List<Reading> readings) throws BusException {
    for (Reading reading : readings) {
      if (!reading.good()) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "Cell %s cannot be calibrated: it is %s.".formatted(cell, reading.quality().label()),
            "`cellbench explain` says how to get a reading.");
      }
    }
    DoubleSummaryStatistics volts =
        readings.stream().mapToDouble(Reading::value).summaryStatistics();
    if (volts.getMax() - volts.getMin() > MOST_WANDER_VOLTS) {
      throw new BusException(
          BusException.Kind.BAD_REPLY,
          "Cell %s moved between %s and %s while it was measured."
              .formatted(cell, Numbers.volts(volts.getMin()), Numbers.volts(volts.getMax())),
          "Take the load and the charger off, let the pack rest, and try again.");
    }
    return volts.getAverage();
  }
}
