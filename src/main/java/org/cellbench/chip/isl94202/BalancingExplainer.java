package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.Settings.CBDC;
import static org.cellbench.chip.isl94202.Settings.CBDD;
import static org.cellbench.chip.isl94202.Settings.CBMINDV;
import static org.cellbench.chip.isl94202.Settings.CBOFF;
import static org.cellbench.chip.isl94202.Settings.CB_EOC;
import static org.cellbench.chip.isl94202.Settings.EOC;
import static org.cellbench.chip.isl94202.StatusRegisters.CBOTF;
import static org.cellbench.chip.isl94202.StatusRegisters.CBOV;
import static org.cellbench.chip.isl94202.StatusRegisters.CBUTF;
import static org.cellbench.chip.isl94202.StatusRegisters.CBUV;
import static org.cellbench.chip.isl94202.StatusRegisters.CELLF;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.COCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DOCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DSCF;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.IOTF;
import static org.cellbench.chip.isl94202.StatusRegisters.OVLOF;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.VEOC;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Explanation;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/** Why the chip is or is not balancing. */
final class BalancingExplainer {
  private static final String SUBJECT = "Balancing";
  private static final List<Field> STOPPING_FLAGS =
      List.of(OVLOF, CELLF, OWF, IOTF, DSCF, DOCF, COCF, CBOTF, CBUTF, CBOV, CBUV);

  private BalancingExplainer() {}

  static Explanation.Topic explain(Readings now) {
    String cells =
        now.balancing().stream().map(cell -> String.valueOf(cell.number())).collect(joining(", "));
    List<Explanation.Cause> causes = new ArrayList<>();
    if (now.isSet(UC_CBAL)) {
      causes.add(
          new Explanation.Cause(
              UC_CBAL.name(),
              "The host runs balancing.",
              "Give control back to let the chip pick cells."));
    } else {
      causes.addAll(obstacles(now));
      if (now.fresh() && now.spreadCode() <= now.image().get(CBMINDV)) {
        causes.add(
            new Explanation.Cause(
                CBMINDV.name(),
                "The cells are %s apart, within %s."
                    .formatted(
                        Numbers.volts(Scales.CELL.volts(now.spreadCode())), now.cite(CBMINDV)),
                "There is nothing to balance."));
      } else if (causes.isEmpty() && cells.isEmpty()) {
        causes.add(
            new Explanation.Cause(
                CBOFF.name(),
                "Nothing forbids it. Cells are picked again after each rest of %s."
                    .formatted(now.cite(CBOFF)),
                ""));
      }
    }
    return new Explanation.Topic(
        SUBJECT, cells.isEmpty() ? "idle" : "draining cell " + cells, false, causes);
  }

  /** What stops the chip's own balancing, whatever cells it has picked. */
  static List<Explanation.Cause> obstacles(Readings now) {
    List<Explanation.Cause> causes = new ArrayList<>();
    if (!now.fresh()) {
      Field flag = now.isSet(IN_SLEEP) ? IN_SLEEP : UC_SCAN;
      causes.add(
          new Explanation.Cause(
              flag.name(),
              "The chip is not scanning its cells (%s).".formatted(flag.name()),
              "Balancing needs the scan."));
    }
    STOPPING_FLAGS.stream()
        .filter(now::isSet)
        .map(flag -> new FlagCauses(now).holding(flag, "balancing"))
        .forEach(causes::add);
    boolean allowed =
        (now.isSet(CBDC) && now.isSet(CHING))
            || (now.isSet(CBDD) && now.isSet(DCHING))
            || (now.isSet(CB_EOC) && now.isSet(VEOC));
    if (!allowed) {
      causes.add(wrongTime(now));
    }
    return causes;
  }

  private static Explanation.Cause wrongTime(Readings now) {
    List<String> times = new ArrayList<>();
    if (now.isSet(CBDC)) {
      times.add("while charging (CBDC)");
    }
    if (now.isSet(CBDD)) {
      times.add("while discharging (CBDD)");
    }
    if (now.isSet(CB_EOC)) {
      times.add("while a cell is above " + now.cite(EOC));
    }
    if (times.isEmpty()) {
      return new Explanation.Cause(
          CBDC.name(),
          "CBDC, CBDD and CB_EOC are all false, so the chip never balances.",
          "Set one of them.");
    }
    String state = now.isSet(CHING) ? "charging" : now.isSet(DCHING) ? "discharging" : "at rest";
    return new Explanation.Cause(
        CBDC.name(),
        "The chip balances only %s, and the pack is %s."
            .formatted(String.join(" or ", times), state),
        "");
  }
}
