package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Checks settings against the pack that they are about to act on. */
final class PackRules {
  private PackRules() {}

  static List<Finding> check(Context settings, Readings now) {
    if (now.isSet(IN_SLEEP)) {
      return List.of(
          Finding.error(
              "The chip is asleep, so the settings cannot be checked against its cells.",
              "Wake it by attaching a charger or a load for a moment."));
    }
    if (now.isSet(UC_SCAN)) {
      return List.of(
          Finding.note(
              "The chip's scan is stopped, so its readings are old.",
              "The scan will be started, and the cells checked, before any setting is written."));
    }
    List<Finding> findings = new ArrayList<>();
    int mask = settings.image().get(CELLS);
    List<Integer> inputs = CellMask.inputs(mask);
    List<Readings.Cell> selected =
        now.cells().stream().filter(cell -> inputs.contains(cell.input())).toList();
    cellCount(settings, now, selected).ifPresent(findings::add);
    List<Readings.Cell> byVoltage =
        selected.stream().sorted(Comparator.comparingInt(Readings.Cell::code)).toList();
    if (!byVoltage.isEmpty()) {
      Readings.Cell low = byVoltage.get(0);
      Readings.Cell high = byVoltage.get(byVoltage.size() - 1);
      thresholds(settings, low, high, findings);
      triggers(settings, now, low, high, findings);
    }
    if (settings.image().isSet(OWPSD) && now.isSet(OWF)) {
      findings.add(
          Finding.error(
              "The chip reports an open wire, so OWPSD would raise PSD at once, which may blow a"
                  + " fuse.",
              "Mend the wire or clear OWPSD.",
              OWPSD));
    }
    if (selected.size() < inputs.size() && !Finding.anyError(findings)) {
      findings.add(
          Finding.note(
              "The chip has not measured inputs %s yet."
                  .formatted(CellMask.inputList(mask & ~now.image().get(CELLS))),
              "They will be measured and checked, with PSD disarmed, before any threshold is"
                  + " written.",
              CELLS));
    }
    return findings;
  }

  private static Optional<Finding> cellCount(
      Context settings, Readings now, List<Readings.Cell> selected) {
    int wanted = Integer.bitCount(settings.image().get(CELLS));
    int wired = now.cellsByPackVoltage().orElse(wanted);
    String evidence =
        "The pack is at %s V, which means %s, but CELLS is %s"
            .formatted(Numbers.fixed(now.packVolts(), 1), Numbers.count(wired, "cell"), wanted);
    String remedy = "Set CELLS to the number of cells that are wired, or check the wiring.";
    String loop =
        "With a selected input empty, the chip can loop in its power-on reset and never close its"
            + " FETs.";
    if (wired != wanted) {
      return Optional.of(
          Finding.error(
              evidence + (wired > wanted ? ": some cells would have no protection." : ". " + loop),
              remedy,
              CELLS));
    }
    return selected.stream()
        .filter(cell -> cell.volts() < Readings.NO_CELL_VOLTS)
        .findFirst()
        .map(
            cell ->
                Finding.error(
                    "Input %s has no cell: it reads %s. %s"
                        .formatted(cell.input(), Numbers.volts(cell.volts()), loop),
                    remedy,
                    CELLS));
  }

  private static void thresholds(
      Context settings, Readings.Cell low, Readings.Cell high, List<Finding> findings) {
    Image image = settings.image();
    if (high.code() >= image.get(OVLO) && image.get(OVLO) != Scales.FULL) {
      findings.add(
          past(
              Finding.Level.ERROR,
              settings,
              OVLO,
              high,
              "The chip would raise PSD at once, which may blow a fuse."));
    } else if (high.code() > image.get(OV)) {
      findings.add(past(Finding.Level.WARNING, settings, OV, high, "The charge FET will open."));
    }
    if (low.code() <= image.get(UVLO) && image.get(UVLO) != 0) {
      findings.add(
          past(
              Finding.Level.ERROR,
              settings,
              UVLO,
              low,
              "The chip would lock the pack out at once."));
    } else if (low.code() < image.get(SLV)) {
      findings.add(
          past(
              Finding.Level.WARNING, settings, SLV, low, "The chip will open its FETs and sleep."));
    } else if (low.code() < image.get(UV)) {
      findings.add(past(Finding.Level.WARNING, settings, UV, low, "The discharge FET will open."));
    }
  }

  private static void triggers(
      Context settings,
      Readings now,
      Readings.Cell low,
      Readings.Cell high,
      List<Finding> findings) {
    Image image = settings.image();
    if (image.isSet(Settings.UVLOPD)
        && now.isSet(StatusRegisters.UVLOF)
        && low.code() <= image.get(Settings.UVR)) {
      findings.add(
          Finding.error(
              "The under-voltage lockout stands until every cell is above %s, and %s. UVLOPD would power the chip down at once."
                  .formatted(Settings.UVR.cite(settings), low.describe()),
              "Charge the pack first, or clear UVLOPD.",
              Settings.UVLOPD));
    }
    int spread = high.code() - low.code();
    if (image.isSet(OWPSD)
        && !image.isSet(Settings.DOWD)
        && !now.isSet(OWF)
        && spread >= image.get(CBMAXDV)) {
      findings.add(
          Finding.error(
              "The cells are already %s apart, past %s, so the wire test would run at once. If a wire is open, OWPSD raises PSD, which may blow a fuse."
                  .formatted(Numbers.volts(Scales.CELL.volts(spread)), CBMAXDV.cite(settings)),
              "Check the cell wires first, or clear OWPSD.",
              OWPSD,
              CBMAXDV));
    }
    if (image.isSet(CELLF_PSD) && spread >= image.get(CBMAXDV)) {
      findings.add(
          Finding.error(
              "The cells are already %s apart, past %s, so CELLF_PSD would raise PSD at once, which may blow a fuse."
                  .formatted(Numbers.volts(Scales.CELL.volts(spread)), CBMAXDV.cite(settings)),
              "Balance the cells first, raise CBMAXDV or clear CELLF_PSD.",
              CELLF_PSD,
              CBMAXDV));
    }
  }

  private static Finding past(
      Finding.Level level, Context settings, Field limit, Readings.Cell cell, String effect) {
    return Finding.of(
        level,
        "%s is already passed: %s. %s".formatted(limit.cite(settings), cell.describe(), effect),
        "Check that the profile suits these cells, or bring them inside its limits first.",
        limit);
  }
}
