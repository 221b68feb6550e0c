package org.cellbench.service.host;

import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Calibrator;
import org.cellbench.profile.Profile;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/** The cells as a chip's ADC saw them, to be set against a meter. Cells count from 0 here. */
public record Calibration(List<Calibrator.Cell> cells) {
  public static boolean offered(Connection connection) {
    return connection.driver().calibrator().isPresent();
  }

  public static Calibration measure(Connection connection, Profile profile)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    Calibrator calibrator =
        connection
            .driver()
            .calibrator()
            .orElseThrow(
                () ->
                    new InputException(
                        "The %s is calibrated at the factory, and takes no offsets. Use `cellbench monitor` to compare it with a meter."
                            .formatted(connection.chip().title())));
    return new Calibration(calibrator.measure(profile.board()));
  }

  /** The offset in volts for a meter's reading, typed with or without its unit. */
  public double offset(int cell, String meter) throws InputException {
    Calibrator.Cell measured = cells.get(cell);
    try {
      String withUnit = meter.strip().matches("[\\d.,]+") ? meter + " V" : meter;
      double volts = Quantity.parse(withUnit, "3.301 V", Dimension.VOLTAGE).value();
      return within(measured, volts);
    } catch (InputException e) {
      throw e.at("Cell " + (cell + 1));
    }
  }

  private static double within(Calibrator.Cell measured, double volts) throws InputException {
    try {
      return measured.offset().parse(Numbers.fixed(1000 * (volts - measured.volts()), 1) + " mV");
    } catch (InputException e) {
      throw new InputException(
          "%s is too far from the ADC's %s to be an offset (%s). Check that the meter is on this cell, and the wiring to the ADC."
              .formatted(
                  Numbers.volts(volts), Numbers.volts(measured.volts()), measured.offset().range()),
          e);
    }
  }

  /** With one meter reading for each cell. A blank one leaves that cell's offset as it is. */
  public Board applyTo(Board board, List<String> meter) throws InputException {
    if (meter.size() != cells.size()) {
      throw new InputException(
          "There are %s for %s cells. Give one for each cell, bottom first."
              .formatted(Numbers.count(meter.size(), "meter reading"), cells.size()));
    }
    Board calibrated = board;
    for (int cell = 0; cell < cells.size(); cell++) {
      if (!meter.get(cell).isBlank()) {
        calibrated =
            calibrated.with(
                cells.get(cell).offset(), OptionalDouble.of(offset(cell, meter.get(cell))));
      }
    }
    return calibrated;
  }
}
