package org.cellbench.chip.isl94202;

import java.util.Optional;
import org.cellbench.chip.Trigger;
import org.cellbench.register.Context;
import org.cellbench.register.Field;

/** Which reading, against which setting, sets each flag. */
final class Triggers {
  private Triggers() {}

  static Optional<Trigger> of(Field flag, Context settings) {
    return Optional.ofNullable(
        switch (flag.name()) {
          case "OVF" -> Trigger.cells(true, Settings.OV, Settings.OVR, settings);
          case "OVLOF" -> Trigger.cells(true, Settings.OVLO, Settings.OVR, settings);
          case "VEOC" -> Trigger.cells(true, Settings.EOC, Settings.EOC, settings);
          case "UVF" -> Trigger.cells(false, Settings.UV, Settings.UVR, settings);
          case "UVLOF" -> Trigger.cells(false, Settings.UVLO, Settings.UVR, settings);
          case "LVCHG" -> Trigger.cells(false, Settings.LVCL, Settings.LVCL, settings);
          case "CELLF" -> Trigger.spread(Trigger.Level.of(Settings.CBMAXDV, settings));
          case "COCF" -> Trigger.current(true, Settings.COC, settings);
          case "DOCF" -> Trigger.current(false, Settings.DOC, settings);
          case "DSCF" -> Trigger.current(false, Settings.DSC, settings);
          case "DOTF" -> thermistors(true, Settings.DOT, Settings.DOTR, settings);
          case "COTF" -> thermistors(true, Settings.COT, Settings.COTR, settings);
          case "CBOTF" -> thermistors(true, Settings.CBOT, Settings.CBOTR, settings);
          case "DUTF" -> thermistors(false, Settings.DUT, Settings.DUTR, settings);
          case "CUTF" -> thermistors(false, Settings.CUT, Settings.CUTR, settings);
          case "CBUTF" -> thermistors(false, Settings.CBUT, Settings.CBUTR, settings);
          case "IOTF" ->
              Trigger.sensors(
                  true, Settings.IOT, Settings.IOTR, settings, StatusRegisters.ITEMP.name());
          default -> null;
        });
  }

  private static Trigger thermistors(boolean above, Field limit, Field recovery, Context settings) {
    return Trigger.sensors(
        above, limit, recovery, settings, StatusRegisters.XT1.name(), StatusRegisters.XT2.name());
  }
}
