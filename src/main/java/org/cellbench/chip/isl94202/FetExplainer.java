package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.CFODOV;
import static org.cellbench.chip.isl94202.Settings.DFODUV;
import static org.cellbench.chip.isl94202.Settings.LVCL;
import static org.cellbench.chip.isl94202.Settings.PCFETE;
import static org.cellbench.chip.isl94202.Settings.UVLOPD;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DSCF;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.IOTF;
import static org.cellbench.chip.isl94202.StatusRegisters.LVCHG;
import static org.cellbench.chip.isl94202.StatusRegisters.OVLOF;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_FET;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.chip.Explanation;
import org.cellbench.register.Field;

/** Why each power FET is off, after the datasheet's Tables 72 and 73. */
final class FetExplainer {
  /** The faults that open a FET even while the host runs them. */
  private static final List<Field> BEYOND_THE_HOST = List.of(DSCF, IOTF, OVLOF, OWF);

  private final Readings now;
  private final FlagCauses causes;

  FetExplainer(Readings now) {
    this.now = now;
    causes = new FlagCauses(now);
  }

  List<Explanation.Topic> topics() {
    return Stream.of(CFET, DFET, PCFET).map(this::topic).toList();
  }

  private Explanation.Topic topic(Field fet) {
    if (now.isSet(fet)) {
      return new Explanation.Topic(fet.name(), "on", false, List.of());
    }
    if (fet.equals(PCFET) && !now.isSet(UC_FET) && !precharging()) {
      return new Explanation.Topic(fet.name(), "off", false, List.of(prechargeNotNeeded()));
    }
    List<Explanation.Cause> found = new ArrayList<>();
    if (now.isSet(IN_SLEEP)) {
      found.add(
          new Explanation.Cause(
              IN_SLEEP.name(),
              "The chip is asleep, which holds %s off.".formatted(fet.name()),
              "A charger or a load wakes it."));
    }
    for (Field fault : now.faults()) {
      if (opens(fault, fet) && (!now.isSet(UC_FET) || BEYOND_THE_HOST.contains(fault))) {
        found.add(causes.holding(fault, fet.name()));
      }
    }
    if (fet.equals(CFET) && precharging() && !now.isSet(UC_FET)) {
      found.add(causes.holding(LVCHG, fet.name()));
    }
    for (Field override : List.of(UC_FET, UC_SCAN)) {
      if (now.isSet(override)) {
        found.add(
            new Explanation.Cause(
                override.name(),
                "%s is set, so the chip will not close %s by itself."
                    .formatted(override.name(), fet.name()),
                "Switch it on from the host, or give control back."));
      }
    }
    if (found.isEmpty()) {
      found.add(noFlag(fet));
    }
    return new Explanation.Topic(fet.name(), "off", true, found);
  }

  /**
   * The datasheet's table has an overcurrent open one FET and its text both. A FET that is off
   * during one is therefore put down to it.
   */
  private boolean opens(Field fault, Field fet) {
    boolean discharge = fet.equals(DFET);
    return switch (fault.name()) {
      case "OVF" -> !discharge && !(now.isSet(CFODOV) && now.isSet(DCHING));
      case "OVLOF" -> !discharge;
      case "COTF", "CUTF" -> !discharge && !now.isSet(DCHING);
      case "UVF" -> discharge && !(now.isSet(DFODUV) && now.isSet(CHING));
      case "UVLOF" -> discharge || now.isSet(UVLOPD);
      default -> true;
    };
  }

  private boolean precharging() {
    return now.isSet(PCFETE) && now.isSet(LVCHG);
  }

  private Explanation.Cause prechargeNotNeeded() {
    return now.isSet(PCFETE)
        ? new Explanation.Cause(
            LVCL.name(),
            "No cell is under %s, so no precharge is needed; %s."
                .formatted(now.cite(LVCL), causes.lowest()),
            "")
        : new Explanation.Cause(PCFETE.name(), "Precharge is not in use: PCFETE is false.", "");
  }

  private Explanation.Cause noFlag(Field fet) {
    if (now.highest().filter(cell -> cell.volts() < Readings.NO_CELL_VOLTS).isPresent()) {
      return new Explanation.Cause(
          "",
          "Every cell is flat or missing, so the chip stays in its power-on reset; %s."
              .formatted(causes.lowest()),
          "Check the cells and their wiring with a meter.");
    }
    if (now.lowest().filter(cell -> cell.volts() < Readings.NO_CELL_VOLTS).isPresent()) {
      return new Explanation.Cause(
          CELLS.name(),
          "%s selects an input with no cell, so the chip stays in its power-on reset; %s."
              .formatted(now.cite(CELLS), causes.lowest()),
          "Set CELLS to the cells that are wired.");
    }
    return new Explanation.Cause(
        "",
        "No flag holds %s off. That leaves the FETSOFF pin, or the load test that follows power-on."
            .formatted(fet.name()),
        "Check that FETSOFF is low, then remove the load and wait 4 s.");
  }
}
