package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.StatusRegisters.CBAL_ON;
import static org.cellbench.chip.isl94202.StatusRegisters.CBFC;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.CG;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.INT_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.IPACK;
import static org.cellbench.chip.isl94202.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.PSD;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.VBATT;
import static org.cellbench.chip.isl94202.StatusRegisters.VCELL;
import static org.cellbench.chip.isl94202.StatusRegisters.XT1;
import static org.cellbench.chip.isl94202.StatusRegisters.XT2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;
import org.cellbench.units.Thermistor;

/** What an image of the whole map says about the pack. */
record Readings(Context context) {
  /** No chemistry rests this low, so an input under it has no cell. */
  static final double NO_CELL_VOLTS = 0.5;

  private static final int[] CURRENT_GAINS = {50, 5, 500, 500};

  /** The amplifier's output at the end of its specified range, whatever the gain. */
  private static final double CURRENT_RANGE_VOLTS = 1.25;

  /** Real chips read VBATT a few percent low, so a part cell is rounded up a little early. */
  private static final double VBATT_ALLOWANCE = 0.1;

  /** A selected input. Cells are numbered from the bottom, skipping the inputs not in use. */
  record Cell(int number, int input, int code) {
    double volts() {
      return Scales.CELL.volts(code);
    }

    String name() {
      return "cell " + number + (number == input ? "" : " (input " + input + ")");
    }

    String describe() {
      return name() + " is at " + Numbers.volts(volts());
    }
  }

  /** For what does not depend on the board. */
  Readings(Image registers) {
    this(new Context(Isl94202.BOARD, registers));
  }

  static Readout readout(Board board, Image registers) {
    return readout(board, registers, Set.of());
  }

  static Readout readout(Board board, Image registers, Set<Field> unsteady) {
    return new Readout(
        board, List.of(registers), new Readings(new Context(board, registers)).sample(unsteady));
  }

  Image image() {
    return context.image();
  }

  boolean isSet(Field flag) {
    return image().isSet(flag);
  }

  String cite(Field setting) {
    return setting.cite(context);
  }

  PowerMode mode() {
    return PowerMode.of(image());
  }

  /** Whether the data registers are being kept up to date. */
  boolean fresh() {
    return !isSet(IN_SLEEP) && !isSet(UC_SCAN);
  }

  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int input : CellMask.inputs(image().get(CELLS))) {
      cells.add(new Cell(cells.size() + 1, input, image().get(VCELL.get(input - 1))));
    }
    return cells;
  }

  Optional<Cell> highest() {
    return cells().stream().max(Comparator.comparingInt(Cell::code));
  }

  Optional<Cell> lowest() {
    return cells().stream().min(Comparator.comparingInt(Cell::code));
  }

  int spreadCode() {
    return highest().map(Cell::code).orElse(0) - lowest().map(Cell::code).orElse(0);
  }

  double packVolts() {
    return Scales.PACK.volts(image().get(VBATT));
  }

  /** How many cells are wired, going by VBATT: the unselected inputs' registers cannot tell. */
  OptionalInt cellsByPackVoltage() {
    double[] volts =
        cells().stream()
            .mapToDouble(Cell::volts)
            .filter(v -> v >= NO_CELL_VOLTS)
            .sorted()
            .toArray();
    if (volts.length == 0) {
      return OptionalInt.empty();
    }
    // The median stands for the cells unseen, so that one bad cell does not skew the count.
    double unseen = (packVolts() - Arrays.stream(volts).sum()) / volts[volts.length / 2];
    return OptionalInt.of(volts.length + (int) Math.round(unseen + VBATT_ALLOWANCE));
  }

  int currentGain() {
    return CURRENT_GAINS[image().get(CG)];
  }

  Reading current() {
    if (!isSet(CHING) && !isSet(DCHING)) {
      return measured(0);
    }
    double amplified = Scales.ADC.volts(image().get(IPACK));
    if (fresh() && amplified > CURRENT_RANGE_VOLTS) {
      return Reading.none(Reading.Quality.OVER_RANGE);
    }
    return measured((isSet(CHING) ? 1 : -1) * amplified / currentGain() / context.board().shunt());
  }

  Reading thermistor(Field input) {
    OptionalDouble celsius = input.value(context);
    int code = image().get(input);
    if (!fresh() || (celsius.isPresent() && code < Scales.FULL)) {
      return measured(celsius.orElse(Double.NaN));
    }
    Thermistor ntc = context.board().thermistor();
    double fraction = Scales.ADC.volts(code) / Scales.thermistorFullScale(context);
    return Reading.none(
        fraction < ntc.fraction(25) ? Reading.Quality.SHORTED : Reading.Quality.OPEN);
  }

  Reading dieTemperature() {
    return measured(Scales.dieCelsius(Scales.ADC.volts(image().get(ITEMP)), context));
  }

  /** The cells whose balancing switch is picked. */
  List<Cell> balancing() {
    boolean switchedOff = isSet(IN_SLEEP) || (isSet(UC_CBAL) && !isSet(CBAL_ON));
    if (switchedOff || (!isSet(UC_CBAL) && !BalancingExplainer.obstacles(this).isEmpty())) {
      return List.of();
    }
    List<Integer> picked = CellMask.inputs(image().get(CBFC));
    return cells().stream().filter(cell -> picked.contains(cell.input())).toList();
  }

  List<Field> faults() {
    return Isl94202.MAP.withRole(Field.Role.FAULT).stream().filter(this::isSet).toList();
  }

  private Sample sample(Set<Field> unsteady) {
    Map<String, Reading> temperatures = new LinkedHashMap<>();
    temperatures.put(XT1.name(), thermistor(XT1).unsteadyIf(unsteady.contains(XT1)));
    temperatures.put(XT2.name(), thermistor(XT2).unsteadyIf(unsteady.contains(XT2)));
    temperatures.put(ITEMP.name(), dieTemperature().unsteadyIf(unsteady.contains(ITEMP)));
    Map<String, Boolean> fets = new LinkedHashMap<>();
    Stream.of(CFET, DFET, PCFET).forEach(fet -> fets.put(fet.name(), isSet(fet)));
    List<String> flags =
        Stream.concat(Isl94202.MAP.withRole(Field.Role.STATUS).stream(), Stream.of(PSD))
            .filter(flag -> !flag.equals(INT_SCAN) && isSet(flag))
            .map(Field::name)
            .toList();
    DeviceSample device =
        new DeviceSample(
            cells().stream()
                .map(
                    cell ->
                        cellReading(cell)
                            .unsteadyIf(unsteady.contains(VCELL.get(cell.input() - 1))))
                .toList(),
            temperatures,
            faults().stream().map(Field::name).toList(),
            flags,
            fets,
            mode().name(),
            balancing().stream().map(Cell::number).toList());
    return new Sample(
        0,
        measured(packVolts()).unsteadyIf(unsteady.contains(VBATT)),
        current().unsteadyIf(unsteady.contains(IPACK)),
        List.of(device));
  }

  private Reading cellReading(Cell cell) {
    return fresh() && cell.code() == Scales.FULL
        ? Reading.none(Reading.Quality.OVER_RANGE)
        : measured(cell.volts());
  }

  private Reading measured(double value) {
    if (fresh()) {
      return Reading.of(value);
    }
    return Reading.none(isSet(IN_SLEEP) ? Reading.Quality.ASLEEP : Reading.Quality.STALE);
  }
}
