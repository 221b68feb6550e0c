package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.CBMINDV;
import static org.cellbench.chip.isl94202.Settings.CBOFF;
import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.DSCT;
import static org.cellbench.chip.isl94202.Settings.IDLE_TIMER;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.Settings.SLEEP_TIMER;
import static org.cellbench.chip.isl94202.Settings.TGAIN;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVLOPD;
import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.Settings.XT2M;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Checks the cell mask, the timers and the option bits. */
final class OptionChecks {
  private static final double LEAST_BALANCING_VOLTS = 0.010;
  static final double LONGEST_SHORT_CIRCUIT_SECONDS = 0.010;
  static final double LONGEST_OVERCURRENT_SECONDS = 30;
  private static final double LONGEST_VOLTAGE_SECONDS = 60;
  private static final double LEAST_LOCKOUT_MARGIN_VOLTS = 0.045;
  private static final String FUSE =
      " raises the PSD pin. Many boards wire it to a fuse, which ends the pack for good.";

  private OptionChecks() {}

  static List<Finding> check(Context settings) {
    List<Finding> findings = new ArrayList<>();
    cellMask(settings, findings);
    timers(settings, findings);
    shutdowns(settings, findings);
    balancing(settings, findings);
    sensors(settings.image(), findings);
    return findings;
  }

  private static void cellMask(Context settings, List<Finding> findings) {
    int mask = settings.image().get(CELLS);
    if (CellMask.isSupported(mask)) {
      return;
    }
    int count = Integer.bitCount(mask);
    OptionalInt meant = CellMask.forCount(count);
    findings.add(
        Finding.error(
            "%s is not a mask that the chip supports, so it may watch the wrong inputs or never start."
                .formatted(CELLS.cite(settings)),
            meant.isPresent()
                ? "For %s cells the mask is %s (inputs %s): set CELLS to %s."
                    .formatted(
                        count,
                        Numbers.hex(meant.getAsInt()),
                        CellMask.inputList(meant.getAsInt()),
                        count)
                : "Set CELLS to the number of cells, 3 to 8.",
            CELLS));
  }

  private static void timers(Context settings, List<Finding> findings) {
    Image image = settings.image();
    if (image.get(IDLE_TIMER) == 0 && image.get(SLEEP_TIMER) == 0) {
      findings.add(
          Finding.error(
              "IDLE_TIMER and SLEEP_TIMER are both 0, so the chip would fall asleep whenever no"
                  + " current flows, and could not be programmed at rest.",
              "Give one of them a time.",
              IDLE_TIMER,
              SLEEP_TIMER));
    }
    if (image.get(WDT) == 0) {
      findings.add(
          Finding.warning(
              "WDT is 0 s, so the watchdog may expire, and open the FETs, the moment any host takes"
                  + " control.",
              "Give it a few seconds or more.",
              WDT));
    }
    if (DSCT.value(settings).orElseThrow() > LONGEST_SHORT_CIRCUIT_SECONDS) {
      findings.add(
          Finding.warning(
              "%s is a long short-circuit delay: the FETs and the wiring may burn before it ends."
                  .formatted(DSCT.cite(settings)),
              "Keep it under 10 ms; 200 us is usual.",
              DSCT));
    }
    for (Field delay : List.of(Settings.DOCT, Settings.COCT, Settings.OVDT, Settings.UVDT)) {
      boolean current = delay.equals(Settings.DOCT) || delay.equals(Settings.COCT);
      if (delay.value(settings).orElseThrow()
          > (current ? LONGEST_OVERCURRENT_SECONDS : LONGEST_VOLTAGE_SECONDS)) {
        findings.add(
            Finding.warning(
                "%s is so long that the pack may be harmed before the chip acts."
                    .formatted(delay.cite(settings)),
                "Check its unit; the factory's is %s."
                    .formatted(delay.text(delay.defaultCode(), settings)),
                delay));
      }
    }
  }

  private static void shutdowns(Context settings, List<Finding> findings) {
    Image image = settings.image();
    OVLO.value(settings).ifPresent(volts -> findings.add(lockout(settings, volts)));
    if (image.isSet(CELLF_PSD)) {
      findings.add(
          Finding.warning(
              "With CELLF_PSD set, a spread above " + CBMAXDV.cite(settings) + FUSE,
              "Clear it unless that is what you want, above all on the bench.",
              CELLF_PSD));
    }
    if (image.isSet(OWPSD)) {
      findings.add(
          Finding.warning(
              "With OWPSD set, one loose cell wire" + FUSE,
              "Clear it unless that is what you want, above all on the bench.",
              OWPSD));
    }
    if (image.isSet(UVLOPD)) {
      findings.add(
          Finding.warning(
              "With UVLOPD set, a cell under %s powers the chip down, and it stays silent until a charger comes."
                  .formatted(UVLO.cite(settings)),
              "Clear it unless such a pack should be taken out of use.",
              UVLOPD));
    }
  }

  /** Every chip has a lockout, so it is a warning only where a sound pack could meet it. */
  private static Finding lockout(Context settings, double volts) {
    String raises = "A cell above " + OVLO.cite(settings) + FUSE;
    OptionalDouble limit = Settings.OV.value(settings);
    if (limit.isEmpty()) {
      return Finding.warning(
          raises + " With OV off, nothing stops a charge before that.",
          "Give OV a voltage, 0.1 V or more under OVLO.",
          OVLO);
    }
    double margin = volts - limit.getAsDouble();
    if (margin > 0 && margin < LEAST_LOCKOUT_MARGIN_VOLTS) {
      return Finding.warning(
          "%s It is only %s mV above %s, so a cell may get there before OVDT has run out."
              .formatted(raises, Numbers.fixed(margin * 1000, 0), Settings.OV.cite(settings)),
          "Keep OVLO 0.1 V or more above OV.",
          OVLO);
    }
    return Finding.note(raises, "See what PSD drives on your board.", OVLO);
  }

  private static void balancing(Context settings, List<Finding> findings) {
    if (CBMINDV.value(settings).orElseThrow() < LEAST_BALANCING_VOLTS) {
      findings.add(
          Finding.warning(
              "%s is within the chip's measuring error, so balancing may never finish and will drain the pack."
                  .formatted(CBMINDV.cite(settings)),
              "Set it to 10 mV or more.",
              CBMINDV));
    }
    if (settings.image().get(CBMAXDV) == Scales.FULL) {
      findings.add(
          Finding.warning(
              "CBMAXDV is at its maximum, so a failed cell is never noticed and the open-wire test"
                  + " never runs.",
              "Set it to about 0.5 V.",
              CBMAXDV));
    }
    if (CBOFF.value(settings).orElseThrow()
        < 2 * PowerMode.NORMAL.scanPeriod().toMillis() / 1000.0) {
      findings.add(
          Finding.warning(
              "%s is shorter than two scans, so cells are judged while they are still being drained and the wrong ones get picked."
                  .formatted(CBOFF.cite(settings)),
              "Set it to 64 ms or more; 2 s lets the cells settle.",
              CBOFF));
    }
  }

  private static void sensors(Image image, List<Finding> findings) {
    if (image.isSet(TGAIN)) {
      findings.add(
          Finding.warning(
              "TGAIN is set, and the chip is not calibrated at that gain, so every temperature"
                  + " limit is less certain.",
              "Clear it, unless the board's thermistor network was made for it.",
              TGAIN));
    }
    if (image.isSet(XT2M)) {
      findings.add(
          Finding.warning(
              "XT2M is set. One user has reported that XT2 then tripped at 55 °C whatever the"
                  + " limits were, which would cut a pack off early.",
              "Try it on your board by warming XT2, or clear XT2M.",
              XT2M));
    }
  }
}
