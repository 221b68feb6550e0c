package org.cellbench.ui.live;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Ladder;
import org.cellbench.register.Context;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;

/** The limits that a chip runs on, as lines for the bars and the charts. */
public final class Thresholds {
  private Thresholds() {}

  public static List<ChartThreshold> of(Chip chip, Context settings) {
    List<ChartThreshold> lines = new ArrayList<>();
    double shunt = settings.board().shunt();
    for (Ladder ladder : chip.ladders()) {
      for (Ladder.Rung rung : ladder.rungs()) {
        OptionalDouble value = rung.field().value(settings);
        if (value.isEmpty() || rung.kind() == Ladder.Kind.OTHER) {
          continue;
        }
        String name = rung.field().name();
        boolean recovery = rung.kind() == Ladder.Kind.RECOVERY;
        lines.add(
            switch (ladder.watches()) {
              case CELLS -> new ChartThreshold(name, Panel.CELLS, value.getAsDouble(), recovery);
              case TEMPERATURES ->
                  new ChartThreshold(name, Panel.TEMPERATURE, value.getAsDouble(), recovery);
              case CHARGE_CURRENT ->
                  new ChartThreshold(name, Panel.CURRENT, value.getAsDouble() / shunt, recovery);
              case DISCHARGE_CURRENT ->
                  new ChartThreshold(name, Panel.CURRENT, -value.getAsDouble() / shunt, recovery);
            });
      }
    }
    return lines;
  }
}
