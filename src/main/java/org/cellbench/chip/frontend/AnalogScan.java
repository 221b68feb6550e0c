package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cellbench.chip.Reading;
import org.cellbench.units.Board;

/**
 * One pass over the analog output, in volts at AO.
 *
 * @param inputs every cell input, bottom first; none if there is no ADC
 * @param thermistor TEMPI
 * @param dies each chip's temperature output, the lower chip first
 */
record AnalogScan(List<Reading> inputs, Reading thermistor, List<Reading> dies) {
  static final AnalogScan NONE =
      new AnalogScan(List.of(), Reading.none(Reading.Quality.ABSENT), List.of());

  static final String THERMISTOR = "XT1";

  private static final double DIE_VOLTS_AT_25 = 1.31;
  private static final double DIE_VOLTS_PER_DEGREE = -0.0035;

  /** Well above an unused input's offset, and well below any living cell. */
  static final double LEAST_CELL_VOLTS = 0.8;

  static AnalogScan asleep(FrontEndModel model) {
    Reading asleep = Reading.none(Reading.Quality.ASLEEP);
    return new AnalogScan(
        Collections.nCopies(model.inputs, asleep),
        asleep,
        Collections.nCopies(model.cascaded() ? 2 : 1, asleep));
  }

  /** The cell on an input, with no offset added. */
  Reading cell(int input) {
    return map(inputs.get(input - 1), volts -> 2 * volts);
  }

  List<Reading> cells(List<Integer> wired, Board board) {
    List<Reading> cells = new ArrayList<>();
    for (int i = 0; i < wired.size() && !inputs.isEmpty(); i++) {
      double offset = board.valueOrUsual(HostValues.offset(i + 1));
      cells.add(map(cell(wired.get(i)), volts -> volts + offset));
    }
    return cells;
  }

  boolean hasCellOutside(List<Integer> wired) {
    return IntStream.rangeClosed(1, inputs.size())
        .filter(input -> !wired.contains(input))
        .mapToObj(this::cell)
        .anyMatch(
            cell ->
                cell.quality() == Reading.Quality.OVER_RANGE || cell.value() > LEAST_CELL_VOLTS);
  }

  Map<String, Reading> temperatures(Board board) {
    Map<String, Reading> temperatures = new LinkedHashMap<>();
    for (int chip = 0; chip < dies.size(); chip++) {
      temperatures.putIfAbsent(THERMISTOR, packCelsius(board));
      temperatures.put(
          chip == 0 ? "IT" : "IT2",
          map(dies.get(chip), volts -> 25 + (volts - DIE_VOLTS_AT_25) / DIE_VOLTS_PER_DEGREE));
    }
    return temperatures;
  }

  private Reading packCelsius(Board board) {
    if (!thermistor.good()) {
      return thermistor;
    }
    return Reading.ofThermistor(
        board.thermistor(), thermistor.value() / board.valueOrUsual(HostValues.RGO));
  }

  private static Reading map(Reading reading, DoubleUnaryOperator convert) {
    return reading.good() ? Reading.of(convert.applyAsDouble(reading.value())) : reading;
  }
}
