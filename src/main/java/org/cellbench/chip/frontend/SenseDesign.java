package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Settings.CHARGE;
import static org.cellbench.chip.frontend.Settings.DISCHARGE;
import static org.cellbench.chip.frontend.Settings.OCCV;
import static org.cellbench.chip.frontend.Settings.OCDV;
import static org.cellbench.chip.frontend.Settings.SCDV;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cellbench.chip.Calculation;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/** Sizes the current-sense parts (application note, section 6.3, examples 1 to 3). */
final class SenseDesign {
  private static final List<Double> OVERCURRENT_VOLTS = List.of(0.1, 0.12, 0.14, 0.16);
  private static final List<Double> SHORT_VOLTS = List.of(0.2, 0.35, 0.65, 1.2);

  private static final Parameter CHOSEN =
      DesignSheet.input("resistor", "Resistor that you have", Unit.MILLIOHM, 0.01, 100_000);
  private static final Parameter TOTAL =
      DesignSheet.input("divider", "R2 + R3", Unit.KILOOHM, 0.1, 1000).usually(200);

  private final Parameter overcurrent;
  private final Parameter shortCircuit;
  private final Parameter charge;

  private record Thresholds(double overcurrent, double shortCircuit) {}

  SenseDesign(Context settings) {
    overcurrent = amperes("overcurrent", "Discharge overcurrent", OCDV, settings);
    shortCircuit = amperes("short-circuit", "Short circuit", SCDV, settings);
    charge = amperes("charge", "Charge overcurrent", OCCV, settings);
  }

  private static Parameter amperes(String key, String title, Field limit, Context settings) {
    return DesignSheet.from(
        DesignSheet.input(key, title, Unit.AMPERE, 0.01, 10_000),
        limit.value(settings).orElseThrow() / settings.board().shunt());
  }

  Calculation resistor() {
    return new Calculation(
        "sense-resistor",
        "Sense resistor and thresholds",
        "Picks the thresholds whose ratio is nearest that of your two currents, and the resistor"
            + " for them.",
        DISCHARGE,
        List.of(overcurrent, shortCircuit, CHOSEN),
        DesignSheet.solver(this::sizeResistor));
  }

  Calculation divider() {
    return new Calculation(
        "sense-divider",
        "Sense divider",
        "For a charge limit below the discharge limit: the resistor suits the charge, and DSENSE"
            + " sees it through R3 over R2.",
        CHARGE,
        List.of(charge, overcurrent, shortCircuit, TOTAL),
        DesignSheet.solver(this::sizeDivider));
  }

  private void sizeResistor(DesignSheet sheet) throws InputException {
    Thresholds volts = nearest(sheet);
    double exact = volts.overcurrent / sheet.get(overcurrent);
    double ohms = sheet.get(CHOSEN, exact);
    sheet.propose(BoardPart.SHUNT.key(), DesignSheet.ohmsText(ohms));
    sheet.ohms("resistor", "Exact resistor", exact);
    sheet.scaled("overcurrent", "Overcurrent trips at", volts.overcurrent / ohms, "A");
    sheet.scaled("short-circuit", "Short circuit trips at", volts.shortCircuit / ohms, "A");
    sheet.scaled(
        "charge-lowest", "Lowest charge limit", Collections.min(OVERCURRENT_VOLTS) / ohms, "A");
    sheet.scaled(
        "charge-highest", "Highest charge limit", Collections.max(OVERCURRENT_VOLTS) / ohms, "A");
    sheet.scaled(
        "power", "Heat at the overcurrent", volts.overcurrent * volts.overcurrent / ohms, "W");
    sheet.scaled(
        "short-power",
        "Heat at your short circuit",
        Math.pow(sheet.get(shortCircuit), 2) * ohms,
        "W");
  }

  private void sizeDivider(DesignSheet sheet) throws InputException {
    Thresholds volts = nearest(sheet);
    double chargeVolts = OVERCURRENT_VOLTS.get(0);
    double ohms = chargeVolts / sheet.get(charge);
    double ratio = volts.overcurrent / (sheet.get(overcurrent) * ohms);
    if (ratio > 1 + 1e-9) {
      throw new InputException(
          "A divider can only raise the discharge limit, and with this charge limit it starts at %s A. Lower the charge limit, or use the sense resistor alone."
              .formatted(Numbers.significant(volts.overcurrent / ohms, 3)));
    }
    threshold(sheet, OCCV, chargeVolts);
    sheet.propose(BoardPart.SHUNT.key(), DesignSheet.ohmsText(ratio * ohms));
    sheet.propose(HostValues.CHARGE_SHUNT.id(), DesignSheet.ohmsText(ohms));
    sheet.ohms("resistor", "Sense resistor (charge shunt)", ohms);
    sheet.plain("ratio", "R2 / (R2 + R3)", ratio, "");
    sheet.ohms("r2", "R2", ratio * sheet.get(TOTAL));
    sheet.ohms("r3", "R3", Math.max(0, 1 - ratio) * sheet.get(TOTAL));
    sheet.ohms("shunt", "Shunt for the profile", ratio * ohms);
    sheet.scaled(
        "short-circuit", "Short circuit trips at", volts.shortCircuit / (ratio * ohms), "A");
    sheet.scaled(
        "power", "Heat at the overcurrent", Math.pow(sheet.get(overcurrent), 2) * ohms, "W");
  }

  /** Also puts them on the sheet. */
  private Thresholds nearest(DesignSheet sheet) throws InputException {
    double wanted = sheet.get(shortCircuit) / sheet.get(overcurrent);
    if (wanted <= 1) {
      throw new InputException(
          "The short-circuit current is not above the overcurrent. Raise it, or lower the"
              + " overcurrent.");
    }
    Thresholds best =
        OVERCURRENT_VOLTS.stream()
            .flatMap(low -> SHORT_VOLTS.stream().map(high -> new Thresholds(low, high)))
            .min(
                Comparator.comparingDouble(
                    pair -> Math.abs(pair.shortCircuit / pair.overcurrent - wanted)))
            .orElseThrow();
    threshold(sheet, OCDV, best.overcurrent);
    threshold(sheet, SCDV, best.shortCircuit);
    sheet.warnIf(
        Math.abs(best.shortCircuit / best.overcurrent / wanted - 1) > 0.2,
        "No pair of thresholds comes within 20 % of the ratio of your currents.",
        "The chip's ratios run from 1.25 to 12.");
    return best;
  }

  private static void threshold(DesignSheet sheet, Field limit, double volts) {
    sheet.scaled(limit.name(), limit.name(), volts, "V");
    sheet.propose(limit.name(), Math.round(1000 * volts) + " mV");
  }
}
