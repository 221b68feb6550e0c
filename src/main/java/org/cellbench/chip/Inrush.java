package org.cellbench.chip;

import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.units.Board;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/**
 * The current that fills a load's empty capacitors from a pack: V / R at first, falling with the
 * time constant RC.
 *
 * @param ohms of the whole loop. If it is not known, each answer is for the resistance that makes
 *     it worst, and so holds for any loop
 */
public record Inrush(double volts, double farads, OptionalDouble ohms) {
  public static final Parameter CAPACITANCE =
      new Parameter(
          "load",
          "capacitance",
          "Load",
          "Load capacitance",
          "All that the pack must fill when the load is plugged in. Its inrush is checked against"
              + " the current limits.",
          Unit.MICROFARAD,
          0,
          1e9);
  public static final Parameter RESISTANCE =
      new Parameter(
          "load",
          "resistance",
          "Load",
          "Loop resistance",
          "Of the inrush's whole path: cells, FETs, shunt, wires and capacitors. Left out, the"
              + " least favourable is taken.",
          Unit.MILLIOHM,
          0.1,
          1e7);
  public static final List<Parameter> PARAMETERS = List.of(CAPACITANCE, RESISTANCE);

  /** Into the load that the board states; with none, no current flows. */
  public static Inrush of(Board board, double volts) {
    return new Inrush(volts, board.value(CAPACITANCE).orElse(0), board.value(RESISTANCE));
  }

  /** In amperes; infinite if the resistance is not known. */
  public double peak() {
    return volts == 0 ? 0 : volts / ohms.orElse(0);
  }

  public double ampsAfter(double seconds) {
    if (farads == 0) {
      return 0;
    }
    double loop = ohms.orElse(seconds / farads);
    return volts / loop * Math.exp(-seconds / (loop * farads));
  }

  public double secondsAbove(double amps) {
    return farads * secondsPerFarad(amps);
  }

  /** In farads, for a limit that trips after this delay; infinite if the peak is under it. */
  public double largestCapacitor(double amps, double delay) {
    return peak() <= amps ? Double.POSITIVE_INFINITY : delay / secondsPerFarad(amps);
  }

  /** R ln(V / RI) is greatest at R = V / eI. */
  private double secondsPerFarad(double amps) {
    double loop = ohms.orElse(volts / (Math.E * amps));
    return peak() <= amps ? 0 : loop * Math.log(volts / (loop * amps));
  }
}
