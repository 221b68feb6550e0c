package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.IDLE_TIMER;
import static org.cellbench.chip.isl94202.Settings.SLEEP_TIMER;
import static org.cellbench.chip.isl94202.Settings.SLT;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.StatusRegisters.DOZE;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_FET;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Explanation;
import org.cellbench.register.Field;

/** Why the chip idles, dozes or sleeps. */
final class ModeExplainer {
  private ModeExplainer() {}

  static Explanation.Topic explain(Readings now) {
    PowerMode mode = now.mode();
    List<Explanation.Cause> causes = new ArrayList<>();
    for (Field force : List.of(IDLE, DOZE, SLEEP)) {
      if (now.isSet(force)) {
        causes.add(
            new Explanation.Cause(
                force.name(),
                "A host has set the %s bit.".formatted(force.name()),
                "Give control back to let the chip choose."));
      }
    }
    boolean lowCell = now.lowest().filter(cell -> cell.code() < now.image().get(SLV)).isPresent();
    if (lowCell && !now.isSet(UC_FET)) {
      causes.add(
          new Explanation.Cause(
              SLV.name(),
              "A cell under %s for %s sends the chip to sleep; %s."
                  .formatted(now.cite(SLV), now.cite(SLT), new FlagCauses(now).lowest()),
              "A charger or a load wakes it; it stays awake once every cell is above SLV."));
    }
    if (causes.isEmpty() && mode == PowerMode.SLEEP) {
      causes.add(
          new Explanation.Cause(
              SLEEP_TIMER.name(),
              "No current flowed for twice %s and then %s."
                  .formatted(now.cite(IDLE_TIMER), now.cite(SLEEP_TIMER)),
              "A charger or a load wakes it."));
    } else if (causes.isEmpty() && mode != PowerMode.NORMAL) {
      causes.add(
          new Explanation.Cause(
              IDLE_TIMER.name(),
              "With no current for %s, the chip scans only every %s ms."
                  .formatted(now.cite(IDLE_TIMER), mode.scanPeriod().toMillis()),
              "Any current returns it to NORMAL."));
    }
    return new Explanation.Topic("Mode", mode.name(), mode == PowerMode.SLEEP, causes);
  }
}
