package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.UV;

import java.util.List;
import java.util.Optional;
import org.cellbench.chip.CellHarm;
import org.cellbench.chip.CellHarm.Limit;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Thermistor;

/** Checks the limits against what cells can take. */
final class CellChecks {
  /** On the datasheet's board the factory's CUT is a little warmer than this. */
  private static final double FACTORY_COLDEST_CELSIUS = -14;

  private CellChecks() {}

  static List<Finding> check(Context settings) {
    CellHarm harm =
        CellHarm.of(settings, OV, UV)
            .lockout(Limit.of(OVLO, settings))
            // At its maximum it has a warning of its own.
            .spread(
                Limit.of(CBMAXDV, settings)
                    .filter(unused -> settings.image().get(CBMAXDV) != Scales.FULL))
            .hottestCharge(temperature(COT, settings))
            .hottestUse(temperature(DOT, settings));
    temperature(CUT, settings)
        .ifPresent(
            cold ->
                harm.coldestCharge(
                    cold,
                    Accuracy.window(CUT, settings).orElseThrow(),
                    settings.image().get(CUT) == CUT.defaultCode()
                        && cold.value() > FACTORY_COLDEST_CELSIUS));
    return harm.findings();
  }

  /** Empty if it is off or out of reach, of which {@link ThresholdChecks} warns. */
  private static Optional<Limit> temperature(Field limit, Context settings) {
    boolean cold = limit.equals(CUT);
    if (ThresholdChecks.outOfReach(limit, cold, settings)) {
      return Optional.empty();
    }
    Thermistor ntc = settings.board().thermistor();
    boolean belowRoom =
        Scales.ADC.volts(settings.image().get(limit))
            > ntc.fraction(25) * Scales.thermistorFullScale(settings);
    double celsius =
        limit.value(settings).orElse(belowRoom ? Thermistor.COLDEST : Thermistor.HOTTEST);
    return Optional.of(new Limit(limit.name(), limit.cite(settings), celsius));
  }
}
