package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAX;
import static org.cellbench.chip.isl94202.Settings.CBMIN;
import static org.cellbench.chip.isl94202.Settings.CBOT;
import static org.cellbench.chip.isl94202.Settings.CBOTR;
import static org.cellbench.chip.isl94202.Settings.CBUT;
import static org.cellbench.chip.isl94202.Settings.CBUTR;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.COTR;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.CUTR;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DOTR;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.DUTR;
import static org.cellbench.chip.isl94202.Settings.EOC;
import static org.cellbench.chip.isl94202.Settings.IOT;
import static org.cellbench.chip.isl94202.Settings.IOTR;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OVR;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVR;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Thermistor;

/** Checks that thresholds are in order and within reach. */
final class ThresholdChecks {
  private final Context settings;
  private final List<Finding> findings = new ArrayList<>();

  private ThresholdChecks(Context settings) {
    this.settings = settings;
  }

  static List<Finding> check(Context settings) {
    ThresholdChecks rules = new ThresholdChecks(settings);
    rules.voltages();
    rules.temperatures();
    rules.currents();
    return rules.findings;
  }

  private void voltages() {
    Finding.Level error = Finding.Level.ERROR;
    above(
        error,
        OVLO,
        isOff(OV) ? OVR : OV,
        "the lockout, which can blow a fuse, would come during a normal charge");
    above(
        error,
        OV,
        OVR,
        "charging would resume at once after each trip, and overcharge the cell in bursts");
    above(
        error, UVR, isOff(UV) ? UVLO : UV, "discharge would resume while the cell is still empty");
    above(error, UV, UVLO, "the lockout would come during a normal discharge");
    above(error, OVR, UVR, "no cell voltage would clear both an over-voltage and an under-voltage");
    Finding.Level warning = Finding.Level.WARNING;
    above(
        warning,
        OV,
        EOC,
        "the charge FET would open before the charger is told that the pack is full");
    above(warning, UV, SLV, "the chip could go to sleep while the pack still has charge to give");
    above(warning, CBMAX, CBMIN, "there is no voltage at which cells are balanced");
    for (Field limit : List.of(OV, OVLO, UV, UVLO)) {
      if (isOff(limit)) {
        findings.add(
            Finding.warning(
                "%s is off, so it will never stop a cell from being %s."
                    .formatted(
                        limit.name(),
                        limit.equals(OV) || limit.equals(OVLO) ? "overcharged" : "drained"),
                "Give it a voltage, unless something else guards the cells.",
                limit));
      }
    }
  }

  private void above(Finding.Level level, Field high, Field low, String effect) {
    if (!isOff(high) && !isOff(low) && code(high) <= code(low)) {
      findings.add(
          Finding.of(
              level,
              "%s is not above %s, so %s."
                  .formatted(high.cite(settings), low.cite(settings), effect),
              "Raise %s or lower %s.".formatted(high.name(), low.name()),
              high,
              low));
    }
  }

  private void temperatures() {
    window(Finding.Level.ERROR, "charging", COT, COTR, CUT, CUTR);
    window(Finding.Level.ERROR, "discharge", DOT, DOTR, DUT, DUTR);
    window(Finding.Level.WARNING, "balancing", CBOT, CBOTR, CBUT, CBUTR);
    if (isOff(IOT)) {
      off(IOT, IOTR, "the chip's own heat will never open the FETs");
    } else {
      if (code(IOTR) >= code(IOT)) {
        recoveryOutOfOrder(Finding.Level.ERROR, "the FETs", IOT, IOTR, "cooler");
      }
      if (Scales.dieCelsius(Scales.ADC.volts(code(IOT)), settings) > Thermistor.HOTTEST + 0.5) {
        unreachable(IOT, "is hotter than the chip survives");
      }
    }
    if (!isOff(COT) && code(COT) < code(DOT)) {
      outsideDischargeRange(COT, DOT);
    }
    if (!isOff(CUT) && code(CUT) > code(DUT)) {
      outsideDischargeRange(CUT, DUT);
    }
  }

  /** A thermistor's code falls as it gets hotter. */
  private void window(
      Finding.Level level, String what, Field hot, Field cooled, Field cold, Field warmed) {
    if (isOff(hot)) {
      off(hot, cooled, "it will never stop " + what + " when the cells are hot");
    } else if (code(cooled) <= code(hot)) {
      recoveryOutOfOrder(level, what, hot, cooled, "cooler");
    }
    if (isOff(cold)) {
      off(cold, warmed, "it will never stop " + what + " when the cells are cold");
    } else if (code(warmed) >= code(cold)) {
      recoveryOutOfOrder(level, what, cold, warmed, "warmer");
    }
    if (code(hot) >= code(cold)) {
      findings.add(
          Finding.of(
              Finding.Level.WARNING,
              "%s is not warmer than %s, so no temperature allows %s."
                  .formatted(hot.cite(settings), cold.cite(settings), what),
              "Move the two limits apart.",
              hot,
              cold));
    }
    if (!isOff(hot) && outOfReach(hot, false, settings)) {
      unreachable(hot, "is hotter than a thermistor survives");
    }
    if (!isOff(cold) && outOfReach(cold, true, settings)) {
      unreachable(cold, "is more than this board's thermistor network can give at any temperature");
    }
  }

  /** Whether no thermistor on this board can pass the limit, as when it is off. */
  static boolean outOfReach(Field limit, boolean cold, Context settings) {
    Thermistor ntc = settings.board().thermistor();
    double codesPerFraction = Scales.thermistorFullScale(settings) / Scales.ADC.volts(1);
    int code = settings.image().get(limit);
    return cold
        ? code >= Math.min(Scales.FULL, ntc.openFraction() * codesPerFraction)
        : code < Math.max(1, Math.round(ntc.fraction(Thermistor.HOTTEST) * codesPerFraction));
  }

  private void off(Field limit, Field recovery, String effect) {
    findings.add(
        Finding.warning(
            "%s is off, so %s.".formatted(limit.name(), effect),
            "Give it and %s a temperature, unless something else watches for that."
                .formatted(recovery.name()),
            limit));
  }

  private void recoveryOutOfOrder(
      Finding.Level level, String what, Field limit, Field recovery, String direction) {
    findings.add(
        Finding.of(
            level,
            "%s is not %s than %s, so %s would switch on and off at a temperature past the limit."
                .formatted(recovery.cite(settings), direction, limit.cite(settings), what),
            "Make %s about 5 °C %s than %s.".formatted(recovery.name(), direction, limit.name()),
            recovery,
            limit));
  }

  private void unreachable(Field limit, String why) {
    findings.add(
        Finding.warning(
            "%s %s, so this protection is off.".formatted(limit.cite(settings), why),
            "Set a temperature that can occur, and check the board's thermistor values.",
            limit));
  }

  private void outsideDischargeRange(Field charge, Field discharge) {
    findings.add(
        Finding.warning(
            "%s lies outside the discharge range, which ends at %s. The discharge limit opens every FET, so charging will stop there first."
                .formatted(charge.cite(settings), discharge.cite(settings)),
            "Keep the charge range inside the discharge range.",
            charge,
            discharge));
  }

  private void currents() {
    if (DSC.value(settings).orElseThrow() <= DOC.value(settings).orElseThrow()) {
      findings.add(
          Finding.warning(
              "%s is not above %s, so every overload, even an inrush, counts as a short circuit."
                  .formatted(DSC.cite(settings), DOC.cite(settings)),
              "Raise DSC or lower DOC.",
              DSC,
              DOC));
    }
  }

  private boolean isOff(Field field) {
    return Scales.isOff(field, settings.image());
  }

  private int code(Field field) {
    return settings.image().get(field);
  }
}
