package org.cellbench.ui.live;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Ladder;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The limits that a chip runs on, as lines for the bars and the charts. */
public final class Thresholds {
  /** A drag moves in round steps: of this many volts, or of a degree. */
  private static final double DRAG_VOLTS = 0.005;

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

  /**
   * Where a line would lie if it were set to about this value. Empty beyond the setting's range,
   * and where that would turn the protection off.
   */
  static OptionalDouble nearest(Chip chip, Context settings, ChartThreshold line, double value) {
    if (line.panel() == Panel.CURRENT && value * line.value() <= 0) {
      return OptionalDouble.empty();
    }
    Field field = chip.map().named(line.label()).orElseThrow();

    try {
      String text = typed(line, rounded(line, value));
      Image moved = settings.image().with(field, field.encode(text, settings).code());
      return of(chip, new Context(settings.board(), moved)).stream()
          .filter(one -> one.label().equals(line.label()))
          .mapToDouble(ChartThreshold::value)
          .findFirst();
    } catch (InputException outOfRange) {
      return OptionalDouble.empty();
    }
  }

  static double rounded(ChartThreshold line, double value) {
    double step = line.panel() == Panel.CELLS ? DRAG_VOLTS : 1;
    return line.panel() == Panel.CURRENT ? value : Math.round(value / step) * step;
  }

  /** A level on a line's scale, as its setting takes it. */
  static String typed(ChartThreshold line, double value) {
    return switch (line.panel()) {
      case CURRENT -> Numbers.fixed(Math.abs(value), 6) + " A";
      case TEMPERATURE -> Numbers.fixed(value, 3) + " °C";
      case CELLS, SPREAD -> Numbers.fixed(value, 5) + " V";
    };
  }
}
