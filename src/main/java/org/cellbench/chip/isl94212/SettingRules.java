package org.cellbench.chip.isl94212;

import static org.cellbench.chip.isl94212.Settings.BDDS;
import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.ETL;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.SCN;
import static org.cellbench.chip.isl94212.Settings.TOT;
import static org.cellbench.chip.isl94212.Settings.TST;
import static org.cellbench.chip.isl94212.Settings.TST0;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.Settings.WDG;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.CellHarm;
import org.cellbench.chip.CellHarm.Limit;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;
import org.cellbench.units.Thermistor;

/** What can be wrong with one device's settings. */
final class SettingRules {
  private static final double LEAST_SUPPLY_VOLTS = 6;
  private static final double SLOWEST_FAULT_SECONDS = 30;
  private static final int SHORTEST_WATCHDOG_SECONDS = 5;
  private static final int END_INPUTS = 0x801;

  private final Context context;
  private final Image image;
  private final CellHarm harm;
  private final List<Finding> findings = new ArrayList<>();

  private SettingRules(Context context) {
    this.context = context;
    image = context.image();
    harm = CellHarm.of(context, OVL, UVL);
  }

  static List<Finding> check(Context settings) {
    SettingRules rules = new SettingRules(settings);
    rules.cells();
    rules.makersLimits();
    rules.temperatures();
    rules.timing();
    return Finding.merge(rules.findings, rules.harm.findings());
  }

  static Optional<TripWindow> window(Field limit, Context settings) {
    return limit.equals(OVL) || limit.equals(UVL)
        ? TripWindow.ofVolts(limit, settings, Scales.CELL_ERROR)
        : Optional.empty();
  }

  private void error(boolean applies, String problem, String remedy, Field... fields) {
    if (applies) {
      findings.add(Finding.error(problem, remedy, fields));
    }
  }

  private void warning(boolean applies, String problem, String remedy, Field... fields) {
    if (applies) {
      findings.add(Finding.warning(problem, remedy, fields));
    }
  }

  private void cells() {
    int cells = CellMask.fitted(image.get(CELLS)).size();
    OptionalDouble over = OVL.value(context);
    OptionalDouble under = UVL.value(context);
    error(
        (image.get(CELLS) & END_INPUTS) != 0,
        "CELLS marks input 1 or 12 as spare, but the chip needs a cell on both, and that cell would"
            + " go unwatched.",
        "Give the number of cells, or mark only inputs in the middle.",
        CELLS);
    error(
        image.get(UVL) >= image.get(OVL),
        "%s is not below %s, so every cell would be at fault."
            .formatted(UVL.cite(context), OVL.cite(context)),
        "Lower UVL or raise OVL.",
        UVL,
        OVL);
    warning(
        over.isEmpty(),
        "OVL is off, so an overcharged cell raises no fault.",
        "Set it a little above the cell's charging voltage.",
        OVL);
    warning(
        under.isEmpty(),
        "UVL is off, so a flat cell raises no fault.",
        "Set it to the cell's lowest allowed voltage.",
        UVL);
    warning(
        under.isPresent() && cells * under.getAsDouble() < LEAST_SUPPLY_VOLTS,
        "%s at %s give less than the 6 V that the chip needs, so it could stop before it raises UV."
            .formatted(Numbers.count(cells, "cell"), UVL.cite(context)),
        "Raise UVL, or give the device more cells.",
        UVL,
        CELLS);
  }

  private void makersLimits() {
    CellLimit.MAX_VOLTAGE.check(context, OVL, tried -> window(OVL, tried)).ifPresent(findings::add);
    CellLimit.MIN_VOLTAGE.check(context, UVL, tried -> window(UVL, tried)).ifPresent(findings::add);
  }

  private void temperatures() {
    boolean tested = TST.stream().anyMatch(image::isSet);
    OptionalDouble hot = ETL.value(context);
    boolean alwaysHot = image.get(ETL) / 16384.0 >= context.board().thermistor().fraction(25);
    error(
        tested && alwaysHot,
        ETL.cite(context) + " would raise OT at room temperature.",
        "It is a limit for heat: set it to the hottest that the cells may get.",
        ETL);
    warning(
        tested && !image.isSet(ETL),
        "ETL is off, so a tested thermistor raises OT only when it is open.",
        "Set it to the hottest that the cells may get.",
        ETL);
    warning(
        !tested,
        "No thermistor is tested, so a hot cell raises no fault.",
        "Turn on TST1 to TST4 for those that are fitted, and set ETL.",
        ETL,
        TST.get(0));
    if (tested && image.isSet(ETL) && !alwaysHot) {
      harm.hottestUse(
          Optional.of(new Limit(ETL.name(), ETL.cite(context), hot.orElse(Thermistor.HOTTEST))));
    }
    warning(
        tested && context.board().thermistor().fraction(-10) * 16384 > Scales.OPEN_INPUT,
        "On this board a thermistor at -10 °C reads as open, which raises OT.",
        "Fit a larger series resistor, or one across the thermistor.",
        ETL);
    warning(
        !image.isSet(TST0),
        "TST0 is off, so a chip that overheats may go on balancing.",
        "Turn it on.",
        TST0);
  }

  private void timing() {
    OptionalDouble interval = SCN.value(context);
    double delay = interval.orElse(0) * (1 << image.get(TOT));
    int watchdog = image.get(WDG);
    error(
        interval.isEmpty(),
        SCN.cite(context) + " is not a code that the datasheet defines.",
        "Give " + TimeTables.SCAN_INTERVAL.range(context) + ".",
        SCN);
    warning(
        image.isSet(SCAN) && delay > SLOWEST_FAULT_SECONDS,
        "With %s and %s, a cell is beyond its limit for %s s before a fault is raised."
            .formatted(SCN.cite(context), TOT.cite(context), Numbers.fixed(delay, 0)),
        "Shorten one of them.",
        SCN,
        TOT);
    warning(
        image.isSet(SCAN) && !image.isSet(BDDS),
        "With BDDS off, continuous scans during balancing read the cells wrongly in the usual"
            + " circuit, and raise false faults.",
        "Turn BDDS on.",
        BDDS);
    warning(
        watchdog == 0,
        "WDG is off, so a device in a chain would balance for ever if its host died, and one above"
            + " a break would never sleep.",
        "Give it a time.",
        WDG);
    warning(
        watchdog > 0 && watchdog < SHORTEST_WATCHDOG_SECONDS,
        WDG.cite(context)
            + " puts a chain to sleep, and stops its scanning, at any short pause of the host.",
        "Give it 5 s or more.",
        WDG);
  }
}
