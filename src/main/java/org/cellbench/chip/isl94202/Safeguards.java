package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.COCT;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOCT;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DSCT;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.IOT;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVDT;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OWT;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVDT;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.StatusRegisters.CELLF;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.COCF;
import static org.cellbench.chip.isl94202.StatusRegisters.COTF;
import static org.cellbench.chip.isl94202.StatusRegisters.CUTF;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DOCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DOTF;
import static org.cellbench.chip.isl94202.StatusRegisters.DSCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DUTF;
import static org.cellbench.chip.isl94202.StatusRegisters.IOTF;
import static org.cellbench.chip.isl94202.StatusRegisters.OVF;
import static org.cellbench.chip.isl94202.StatusRegisters.OVLOF;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.UVF;
import static org.cellbench.chip.isl94202.StatusRegisters.UVLOF;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Safeguard.Watched;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.jspecify.annotations.Nullable;

/** Every protection that opens a FET, after the datasheet's Table 72. */
final class Safeguards {
  private static final List<String> CHARGING = List.of(CFET.name(), PCFET.name());
  private static final List<String> DISCHARGING = List.of(DFET.name());
  private static final List<String> ALL = List.of(CFET.name(), PCFET.name(), DFET.name());

  private final Context settings;

  private Safeguards(Context settings) {
    this.settings = settings;
  }

  static List<Safeguard> of(Context settings) {
    return new Safeguards(settings).all();
  }

  private List<Safeguard> all() {
    return List.of(
        one(OVLO, OVLOF, Watched.HIGHEST_CELL, null, CHARGING),
        one(OV, OVF, Watched.HIGHEST_CELL, OVDT, CHARGING),
        one(UV, UVF, Watched.LOWEST_CELL, UVDT, DISCHARGING),
        one(UVLO, UVLOF, Watched.LOWEST_CELL, null, DISCHARGING),
        one(CBMAXDV, CELLF, Watched.SPREAD, null, ALL),
        one(COC, COCF, Watched.CHARGE, COCT, CHARGING),
        one(DOC, DOCF, Watched.DISCHARGE, DOCT, DISCHARGING),
        one(DSC, DSCF, Watched.DISCHARGE, DSCT, ALL),
        one(COT, COTF, Watched.HOTTEST, null, CHARGING),
        one(CUT, CUTF, Watched.COLDEST, null, CHARGING),
        one(DOT, DOTF, Watched.HOTTEST, null, ALL),
        one(DUT, DUTF, Watched.COLDEST, null, ALL),
        one(IOT, IOTF, Watched.DIE, null, ALL),
        one(OWT, OWF, Watched.WIRES, null, ALL));
  }

  private Safeguard one(
      Field setting, Field flag, Watched watched, @Nullable Field timer, List<String> opens) {
    OptionalDouble limit =
        Triggers.of(flag, settings)
            .filter(any -> !Scales.isOff(setting, settings.image()))
            .map(trigger -> trigger.limit().value())
            .orElse(OptionalDouble.empty());
    return new Safeguard(
        setting,
        flag,
        watched,
        watched == Watched.DISCHARGE ? limit.stream().map(Math::abs).findFirst() : limit,
        Optional.ofNullable(timer)
            .map(one -> new Safeguard.Delay(one, Scales.TIMER.seconds(settings.image().get(one)))),
        opens,
        flag.equals(COTF) || flag.equals(CUTF));
  }
}
