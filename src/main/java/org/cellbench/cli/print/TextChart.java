package org.cellbench.cli.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.chip.Reading;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.HistorySlice;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.rehearsal.Timeline;
import org.cellbench.units.Numbers;

/**
 * A history drawn in plain characters: a band for each kind of reading, and a bar for each flag.
 */
public final class TextChart {
  private static final int COLUMNS = 72;
  private static final int ROWS = 6;
  private static final String LINE = "%12s |%s";

  private final Timeline timeline;
  private final double start;
  private final double end;
  private final List<String> lines = new ArrayList<>();

  private TextChart(Timeline timeline) {
    this.timeline = timeline;
    start = timeline.history().start();
    end = timeline.history().end();
  }

  /** Empty for a run that took no time. */
  public static String of(Timeline timeline) {
    TextChart chart = new TextChart(timeline);
    return chart.end > chart.start ? chart.draw() : "";
  }

  private String draw() {
    HistorySlice slice = timeline.history().slice(start, end, 4 * COLUMNS);
    band(slice, Channel.Kind.CELL, 3, "V");
    band(slice, Channel.Kind.CURRENT, 1, "A");
    band(slice, Channel.Kind.TEMPERATURE, 1, "°C");
    timeline.events().stream().map(FlagEvent::flag).distinct().forEach(this::bar);
    String first = Numbers.fixed(start, 1) + " s";
    lines.add(" ".repeat(13) + "+" + "-".repeat(COLUMNS));
    lines.add(
        ("%14s%s%" + (COLUMNS - first.length()) + "s")
            .formatted("", first, Numbers.fixed(end, 1) + " s"));
    return lines.stream().map(String::stripTrailing).collect(joining("\n"));
  }

  private void band(HistorySlice slice, Channel.Kind kind, int decimals, String unit) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    DoubleSummaryStatistics[] columns = new DoubleSummaryStatistics[COLUMNS];
    Arrays.setAll(columns, column -> new DoubleSummaryStatistics());
    for (Channel channel : slice.channels()) {
      for (int point = 0; channel.kind() == kind && point < slice.size(); point++) {
        Stream.of(slice.low(channel, point), slice.high(channel, point))
            .filter(Reading::good)
            .mapToDouble(Reading::value)
            .forEach(columns[column(slice.time(point))].andThen(all));
      }
    }
    if (!(all.getMax() > all.getMin())) {
      return;
    }
    double step = (all.getMax() - all.getMin()) / (ROWS - 1);
    for (int row = ROWS - 1; row >= 0; row--) {
      double level = all.getMin() + row * step;
      StringBuilder marks = new StringBuilder();
      DoubleSummaryStatistics held = columns[0];
      for (DoubleSummaryStatistics column : columns) {
        held = column.getCount() > 0 ? column : held;
        marks.append(
            held.getMin() < level + step / 2 && held.getMax() >= level - step / 2 ? '*' : ' ');
      }
      boolean labelled = row == 0 || row == ROWS - 1;
      lines.add(LINE.formatted(labelled ? Numbers.fixed(level, decimals) + " " + unit : "", marks));
    }
    lines.add(LINE.formatted("", ""));
  }

  private void bar(String flag) {
    char[] marks = " ".repeat(COLUMNS).toCharArray();
    for (FlagEvent event : timeline.events()) {
      if (event.flag().equals(flag)) {
        int column = column(event.time());
        Arrays.fill(marks, column, COLUMNS, event.set() ? '#' : ' ');
        marks[column] = '#';
      }
    }
    lines.add(LINE.formatted(flag, new String(marks)));
  }

  private int column(double time) {
    return Math.max(0, Math.min(COLUMNS - 1, (int) ((time - start) / (end - start) * COLUMNS)));
  }
}
