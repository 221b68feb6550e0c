package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.IOT;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94202.StatusRegisters.XT1;
import static org.cellbench.chip.isl94202.StatusRegisters.XT2;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** Compares readings with limits as the chip does, code against code, but with no delay. */
final class ReadingRules {
  private final Readings now;
  private final List<Finding> findings = new ArrayList<>();

  private ReadingRules(Readings now) {
    this.now = now;
  }

  static List<Finding> pastLimits(Readings now) {
    if (!now.fresh()) {
      return List.of(
          Finding.error(
              "The chip is not measuring, so its readings cannot be judged.",
              "`cellbench explain` and the Live screen say why."));
    }
    ReadingRules rules = new ReadingRules(now);
    rules.cells();
    rules.temperatures();
    return rules.findings;
  }

  /** One reading of a swinging cell says nothing of its peaks, which may pass a lockout. */
  static Optional<Finding> unsteadyCells(Sample sample) {
    return sample.cells().stream().noneMatch(Reading::unsteady)
        ? Optional.empty()
        : Optional.of(
            Finding.error(
                "The readings keep moving (%s), so the cells cannot be checked against the limits."
                    .formatted(String.join(", ", sample.unsteady())),
                "Take off any load or charger, let balancing end, and check the cells' wires;"
                    + " `cellbench monitor` shows the swing."));
  }

  private void cells() {
    for (Readings.Cell cell : now.cells()) {
      judge(cell.describe(), "above", limit -> cell.code() > limit, OV, OVLO);
      judge(cell.describe(), "under", limit -> cell.code() < limit, UV, SLV, UVLO);
    }
    int spread = now.spreadCode();
    String apart = "the cells are %s apart".formatted(Numbers.volts(Scales.CELL.volts(spread)));
    judge(apart, "past", limit -> spread > limit, CBMAXDV);
  }

  /** A hot thermistor reads low, and a hot chip high. */
  private void temperatures() {
    for (Field input : List.of(XT1, XT2)) {
      int code = now.image().get(input);
      String reading = input.name() + " reads " + now.thermistor(input).text(1, "°C");
      judge(reading, "hotter than", limit -> code < limit, COT, DOT);
      judge(reading, "colder than", limit -> code > limit, CUT, DUT);
    }
    String die = "the chip is at " + now.dieTemperature().text(1, "°C");
    judge(die, "hotter than", limit -> now.image().get(ITEMP) > limit, IOT);
  }

  /** Names each limit once, by the first reading that is past it. */
  private void judge(String reading, String relation, IntPredicate past, Field... limits) {
    Stream.of(limits)
        .filter(limit -> past.test(now.image().get(limit)))
        .filter(limit -> findings.stream().noneMatch(one -> one.settings().contains(limit.name())))
        .forEach(
            limit ->
                findings.add(
                    Finding.error(
                        "%s%s, %s %s."
                            .formatted(
                                Character.toUpperCase(reading.charAt(0)),
                                reading.substring(1),
                                relation,
                                now.cite(limit)),
                        "",
                        limit)));
  }
}
