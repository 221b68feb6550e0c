package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.StatusRegisters.CELLF;
import static org.cellbench.chip.isl94202.StatusRegisters.DOZE;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.OVLOF;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.PSD;
import static org.cellbench.chip.isl94202.StatusRegisters.SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_FET;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_LMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.XT1;
import static org.cellbench.chip.isl94202.StatusRegisters.XT2;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Things that look wrong with the board or the chip's state, though no flag says so. */
final class BoardObservations {
  /** Several times the chip's 15 mV error, and more than healthy cells differ at rest. */
  private static final double ALONE_VOLTS = 0.1;

  private static final double NOISY_VOLTS = 0.02;

  private BoardObservations() {}

  static List<Finding> of(Readings now, Optional<Image> eeprom, List<Sample> recent) {
    return Stream.of(
            shutdown(now),
            overrides(now.image()),
            unsteady(recent).or(() -> balancing(recent)),
            cellCount(now)
                .filter(unused -> recent.stream().noneMatch(one -> one.pack().unsteady())),
            lowFirstCell(now).or(() -> noisyFirstCell(recent)),
            thermistor(now, XT1),
            thermistor(now, XT2),
            currentRange(now),
            eeprom.flatMap(stored -> unsaved(now, stored)))
        .flatMap(Optional::stream)
        .toList();
  }

  static Optional<Finding> overrides(Image registers) {
    String set =
        Stream.of(UC_SCAN, UC_FET, UC_CBAL, UC_LMON, UC_CMON, IDLE, DOZE, SLEEP)
            .filter(registers::isSet)
            .map(Field::name)
            .collect(joining(", "));
    if (set.isEmpty()) {
      return Optional.empty();
    }
    String effect =
        registers.isSet(UC_SCAN)
            ? " The chip is not measuring, and only short-circuit protection works."
            : registers.isSet(UC_FET) ? " Most faults will not open the FETs." : "";
    return Optional.of(
        Finding.warning(
            "A host has overridden the chip (%s).%s".formatted(set, effect),
            "If none should, clear the overrides on the Live screen or with `cellbench control"
                + " --automatic`."));
  }

  private static Optional<Finding> shutdown(Readings now) {
    if (!now.isSet(PSD)) {
      return Optional.empty();
    }
    String cause =
        now.isSet(OVLOF)
            ? "the over-voltage lockout"
            : now.isSet(CELLF) && now.isSet(CELLF_PSD)
                ? "a failed cell, with CELLF_PSD set"
                : now.isSet(OWF) && now.isSet(OWPSD) ? "an open wire, with OWPSD set" : "a host";
    return Optional.of(
        Finding.warning(
            "The PSD pin is high, raised by %s.".formatted(cause),
            "If the board wires it to a fuse, check the fuse.",
            PSD));
  }

  private static Optional<Finding> unsteady(List<Sample> recent) {
    String names =
        recent.stream()
            .flatMap(sample -> sample.unsteady().stream())
            .distinct()
            .collect(joining(", "));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                "Some readings move faster than this link can follow (%s), so their peaks may go unseen."
                    .formatted(names),
                "Balancing does that to the cells that it drains and to their neighbours. Unless"
                    + " it, or a pulsed load or charger, explains it, look for a loose wire or a"
                    + " bad cell."));
  }

  private static Optional<Finding> balancing(List<Sample> recent) {
    return recent.stream().allMatch(sample -> sample.devices().get(0).balancing().isEmpty())
        ? Optional.empty()
        : Optional.of(
            Finding.note(
                "Balancing can make readings jump: its current through the sense wires lowers a"
                    + " drained cell's reading, and raises its neighbours'.",
                "Judge the cells while balancing is off."));
  }

  private static Optional<Finding> cellCount(Readings now) {
    int selected = now.cells().size();
    int wired = now.cellsByPackVoltage().orElse(selected);
    if (wired == selected || !now.fresh()) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.warning(
            "VBATT is %s V, which means %s, but CELLS selects %s.%s"
                .formatted(
                    Numbers.fixed(now.packVolts(), 1),
                    Numbers.count(wired, "cell"),
                    selected,
                    wired > selected ? " The others have no protection." : ""),
            "Set CELLS to the number that are wired, or check the cell wires.",
            CELLS));
  }

  private static Optional<Finding> lowFirstCell(Readings now) {
    List<Readings.Cell> cells = now.cells();
    if (cells.size() < 3 || !now.fresh()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics others =
        cells.stream().skip(1).mapToDouble(Readings.Cell::volts).summaryStatistics();
    double gap = others.getMin() - cells.get(0).volts();
    return gap > ALONE_VOLTS && gap > 2 * (others.getMax() - others.getMin())
        ? Optional.of(
            groundWiring(
                "Cell 1 alone is low, %s under all the others.".formatted(Numbers.volts(gap))))
        : Optional.empty();
  }

  private static Optional<Finding> noisyFirstCell(List<Sample> recent) {
    List<double[]> rows =
        recent.stream()
            .filter(
                sample ->
                    sample.devices().get(0).balancing().isEmpty()
                        && sample.cells().stream().allMatch(Reading::good))
            .map(sample -> sample.cells().stream().mapToDouble(Reading::value).toArray())
            .toList();
    if (rows.size() < 4
        || rows.get(0).length < 3
        || rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
      return Optional.empty();
    }
    double first = jitter(rows, 0);
    double others =
        IntStream.range(1, rows.get(0).length)
            .mapToDouble(cell -> jitter(rows, cell))
            .max()
            .orElse(0);
    return first > NOISY_VOLTS && first > 3 * others
        ? Optional.of(
            groundWiring("Cell 1 alone is noisy: it jumps by %s.".formatted(Numbers.volts(first))))
        : Optional.empty();
  }

  /** The smaller of the largest rise and the largest fall, so that a steady drift is no noise. */
  private static double jitter(List<double[]> rows, int cell) {
    DoubleSummaryStatistics steps =
        IntStream.range(1, rows.size())
            .mapToDouble(i -> rows.get(i)[cell] - rows.get(i - 1)[cell])
            .summaryStatistics();
    return Math.min(steps.getMax(), -steps.getMin());
  }

  private static Finding groundWiring(String problem) {
    return Finding.warning(
        problem + " That is more often the ground or the VC0 wire than the cell.",
        "Measure the cell with a meter, and check that no load current flows through the VC0 or VSS"
            + " wire.");
  }

  private static Optional<Finding> thermistor(Readings now, Field input) {
    Reading reading = now.thermistor(input);
    if (reading.good() || !now.fresh()) {
      return Optional.empty();
    }
    List<Field> limits =
        reading.quality() == Reading.Quality.SHORTED
            ? List.of(Settings.COT, Settings.DOT, Settings.CBOT)
            : List.of(Settings.CUT, Settings.DUT, Settings.CBUT);
    return limits.stream().allMatch(limit -> Scales.isOff(limit, now.image()))
        ? Optional.of(
            Finding.note(
                "%s reads as %s, which stops nothing: the limits that it would pass are off."
                    .formatted(input.name(), reading.quality().label()),
                ""))
        : Optional.of(
            Finding.warning(
                "%s reads as %s, which the chip takes for an extreme temperature."
                    .formatted(input.name(), reading.quality().label()),
                "Check its wires, and the thermistor values in the profile's board. An unused input"
                    + " needs a 10 kOhm resistor."));
  }

  private static Optional<Finding> currentRange(Readings now) {
    return now.current().quality() == Reading.Quality.OVER_RANGE
        ? Optional.of(
            Finding.note(
                "The current is beyond what a gain of x%s can measure. The current limits work regardless."
                    .formatted(now.currentGain()),
                now.currentGain() > 5 ? "Turn automatic gain on to read it." : ""))
        : Optional.empty();
  }

  private static Optional<Finding> unsaved(Readings now, Image eeprom) {
    List<Change> changes =
        Change.between(Isl94202.MAP, new Context(now.context().board(), eeprom), now.context());
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    int shown = 4;
    String list =
        changes.stream()
            .limit(shown)
            .map(
                change ->
                    "%s is %s, not %s"
                        .formatted(change.field().name(), change.after(), change.before()))
            .collect(joining("; "));
    return Optional.of(
        Finding.warning(
            "The registers differ from the EEPROM: %s%s."
                .formatted(
                    list,
                    changes.size() > shown ? "; and " + (changes.size() - shown) + " more" : ""),
            "The next power-on brings the EEPROM's values back. Program the EEPROM to keep these.",
            changes.stream().map(Change::field).toArray(Field[]::new)));
  }
}
