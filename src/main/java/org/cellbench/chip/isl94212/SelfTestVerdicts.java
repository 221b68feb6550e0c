package org.cellbench.chip.isl94212;

import static java.util.Objects.requireNonNull;
import static org.cellbench.chip.isl94212.Settings.ETL;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.TST;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.StatusRegisters.COUNT;
import static org.cellbench.chip.isl94212.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94212.StatusRegisters.ITL;
import static org.cellbench.chip.isl94212.StatusRegisters.MISR;
import static org.cellbench.chip.isl94212.StatusRegisters.MISRC;
import static org.cellbench.chip.isl94212.StatusRegisters.OF;
import static org.cellbench.chip.isl94212.StatusRegisters.OV;
import static org.cellbench.chip.isl94212.StatusRegisters.OW;
import static org.cellbench.chip.isl94212.StatusRegisters.UF;
import static org.cellbench.chip.isl94212.StatusRegisters.UV;
import static org.cellbench.chip.isl94212.StatusRegisters.VBAT;
import static org.cellbench.chip.isl94212.StatusRegisters.VCELL;
import static org.cellbench.chip.isl94212.StatusRegisters.XT;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Reading;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/**
 * Judges one device's registers after each self-test.
 *
 * @param found its registers before the tests
 */
record SelfTestVerdicts(int device, Readings now, Image found) {
  private static final String REPLACE = "If it fails again after a reset, replace the chip.";
  private static final String LATCHED =
      " The flag was set before the tests, and may be old: clear it with `cellbench control"
          + " clear-faults`, and test again.";

  /** The datasheet's worst error over its whole range of temperature. */
  private static final double VBAT_ERROR = 0.65;

  /** With its FET on, a cell reads next to nothing, or half on inputs 9 and 10. */
  private static final double PULLED_DOWN = 0.65;

  Readings own(Map<Integer, Readings> byDevice) {
    return requireNonNull(byDevice.get(device));
  }

  private TestResult result(
      String name, String measured, String limits, boolean passed, String advice) {
    return TestResult.of(device - 1, name, measured, limits, passed, advice);
  }

  private TestResult skipped(String name, String measured, String why) {
    return new TestResult(device - 1, name, measured, "", TestResult.Verdict.SKIPPED, why);
  }

  private String advice(Field flag) {
    return FlagCauses.cure(flag) + (found.isSet(flag) ? LATCHED : "");
  }

  TestResult clear(String name, Field flag) {
    String set = flag.equals(OW) ? FlagCauses.openPins(now) + " open" : flag.name() + " set";
    return result(name, now.isSet(flag) ? set : "clear", "clear", !now.isSet(flag), advice(flag));
  }

  TestResult eeprom() {
    return result(
        "EEPROM checksum",
        MISRC.text(now.context()),
        MISR.text(now.context()),
        now.image().get(MISR) == now.image().get(MISRC),
        "The calibration that the chip loaded is damaged, so its readings may be wrong. "
            + REPLACE);
  }

  TestResult counted(Readings before) {
    int advance = (now.image().get(COUNT) - before.image().get(COUNT)) & COUNT.maxCode();
    return result(
        "Scan counter",
        "+" + advance,
        "+1",
        advance == 1,
        "The device does not act on scan commands, so its other results are old too. " + REPLACE);
  }

  TestResult overVoltage() {
    return limit("Over-voltage", OVL, OV, "up to ", Comparator.comparingDouble(now::volts));
  }

  TestResult underVoltage() {
    return limit(
        "Under-voltage", UVL, UV, "from ", Comparator.comparingDouble(input -> -now.volts(input)));
  }

  private TestResult limit(
      String name, Field limit, Field flag, String side, Comparator<Integer> worse) {
    String worst = now.fitted().stream().max(worse).map(this::reading).orElse("no cells");
    return limit.value(now.context()).isEmpty() && !now.isSet(flag)
        ? skipped(name, worst, limit.name() + " is off. Write a profile that sets it.")
        : result(
            name,
            found.isSet(flag) ? flag.name() + " latched; " + worst : worst,
            side + limit.text(now.context()),
            !now.isSet(flag),
            advice(flag));
  }

  private String reading(int input) {
    return now.name(input) + ": " + Numbers.volts(now.volts(input));
  }

  TestResult sumOfCells() {
    double sum = IntStream.rangeClosed(1, CellMask.INPUTS).mapToDouble(now::volts).sum();
    double margin = VBAT_ERROR + Scales.CELL_ERROR * now.fitted().size();
    return window(
        "VBAT against the cells",
        Scales.packVolts(now.image().get(VBAT)),
        sum,
        margin,
        "VBAT is not the sum of the cells. Check the VBAT wire and its filter, and any cell that"
            + " reads oddly.");
  }

  private TestResult window(
      String name, double volts, double middle, double margin, String advice) {
    return result(
        name,
        Numbers.volts(volts),
        Numbers.volts(middle - margin) + " to " + Numbers.volts(middle + margin),
        Math.abs(volts - middle) <= margin,
        advice);
  }

  /** Those that the settings test; if they test none, all four, unless none seems to be fitted. */
  TestResult thermistors() {
    List<Integer> all = List.of(0, 1, 2, 3);
    List<Integer> tested = all.stream().filter(index -> found.isSet(TST.get(index))).toList();
    if (tested.isEmpty() && all.stream().noneMatch(index -> now.thermistor(index).good())) {
      return skipped(
          "Thermistors", "none fitted", "No input has a thermistor, and TST1 to TST4 are off.");
    }
    List<Integer> inputs = tested.isEmpty() ? all : tested;
    Optional<Integer> bad =
        inputs.stream()
            .filter(
                index ->
                    !now.thermistor(index).good()
                        || now.image().get(XT.get(index)) < found.get(ETL))
            .findFirst();
    return result(
        "Thermistors",
        bad.map(index -> XT.get(index).name() + ": " + now.thermistor(index).text(1, "°C"))
            .orElseGet(() -> Reading.span(inputs.stream().map(now::thermistor).toList(), 1, "°C")),
        found.isSet(ETL) ? "connected, up to " + ETL.text(now.context()) : "connected",
        bad.isEmpty(),
        "Check the thermistor and its wires, or let the pack cool. If the input is unused, set TST1"
            + " to TST4 for just those in use.");
  }

  TestResult die() {
    return result(
        "Chip temperature",
        ITEMP.text(now.context()),
        "up to " + ITL.text(now.context()),
        now.image().get(ITEMP) <= now.image().get(ITL),
        "The chip is too hot. Look for a short at its pins, and for balance resistors close to"
            + " it.");
  }

  TestResult reference() {
    double margin = now.dieCelsius() < 0 ? 0.040 : now.dieCelsius() > 50 ? 0.022 : 0.015;
    return window(
        "Reference accuracy",
        Scales.referenceVolts(now.image()),
        2.5,
        margin,
        "The two references disagree, so every reading may be off. Check the capacitor on the REF"
            + " pin. "
            + REPLACE);
  }

  /** {@code high} was scanned with FFSP set, and this device's present registers with FFSN. */
  TestResult fullScale(Readings high) {
    Optional<String> wrong =
        Stream.of(
                offScale(high, VCELL, Scales.CELL_FULL),
                offScale(high, XT, Frame.WORD),
                offScale(now, VCELL, Scales.CELL_FULL + 1),
                offScale(now, XT, 0))
            .flatMap(Optional::stream)
            .findFirst();
    return result(
        "ADC full scale",
        wrong.orElse("both ends"),
        "both ends",
        wrong.isEmpty(),
        "A bit is stuck between the ADC and its registers. " + REPLACE);
  }

  private static Optional<String> offScale(Readings readings, List<Field> fields, int code) {
    return fields.stream()
        .filter(field -> readings.image().get(field) != code)
        .findFirst()
        .map(
            field ->
                "%s: %s for %s"
                    .formatted(
                        field.name(),
                        field.rawText(readings.image().get(field)),
                        field.rawText(code)));
  }

  TestResult comparators() {
    List<Integer> inRange =
        now.fitted().stream()
            .filter(input -> now.code(input) > 0 && now.code(input) < Scales.CELL_FULL)
            .toList();
    List<Integer> deaf =
        CellMask.inputs(CellMask.bits(inRange) & ~(now.image().get(OF) & now.image().get(UF)));
    return result(
        "Limit comparators",
        deaf.isEmpty() ? "all trip" : "no trip on " + CellMask.name(deaf),
        "all trip",
        deaf.isEmpty(),
        "The chip would miss a cell beyond its limit. " + REPLACE);
  }

  /** {@code on} gives an input's volts while its FET is driven. */
  TestResult balanceCircuits(Readings off, IntToDoubleFunction on) {
    String name = "Balance circuits";
    String limits = "on: under 65 % of off";
    List<Integer> inputs = off.fitted();
    double[] sorted = inputs.stream().mapToDouble(off::volts).sorted().toArray();
    for (int input : inputs) {
      if (off.volts(input) < PULLED_DOWN * sorted[sorted.length / 2]) {
        return result(
            name,
            off.name(input) + ": " + Numbers.volts(off.volts(input)) + " while off",
            limits,
            false,
            "Its balance FET is stuck on and is draining the cell, or the cell is flat or missing."
                + " Measure the cell, and disconnect the board if it is sound.");
      }
    }
    List<Integer> unmoved =
        inputs.stream()
            .filter(input -> on.applyAsDouble(input) >= PULLED_DOWN * off.volts(input))
            .toList();
    if (unmoved.size() == inputs.size()) {
      return skipped(
          name,
          "no reading moved",
          "The board has no balance FETs, or does not measure across them as the datasheet's usual"
              + " circuit does.");
    }
    int worst =
        inputs.stream()
            .max(Comparator.comparingDouble(input -> on.applyAsDouble(input) / off.volts(input)))
            .orElseThrow();
    return result(
        name,
        off.name(worst) + ": " + Numbers.volts(on.applyAsDouble(worst)) + " while on",
        limits,
        unmoved.isEmpty(),
        "The FET did not turn on, so that cell cannot be balanced. Check it, its gate parts and its"
            + " resistor.");
  }
}
