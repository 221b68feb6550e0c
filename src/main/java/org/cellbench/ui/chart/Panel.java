package org.cellbench.ui.chart;

import java.util.List;
import java.util.Locale;
import org.cellbench.service.log.Channel;

/** One of the plots that share the time axis, top first. */
public enum Panel {
  CELLS("Cells", Channel.Kind.CELL, "V", 3),
  CURRENT("Current", Channel.Kind.CURRENT, "A", 2),
  TEMPERATURE("Temperature", Channel.Kind.TEMPERATURE, "°C", 1);

  final String title;
  final String unit;
  final int decimals;
  private final Channel.Kind kind;

  Panel(String title, Channel.Kind kind, String unit, int decimals) {
    this.title = title;
    this.kind = kind;
    this.unit = unit;
    this.decimals = decimals;
  }

  List<Channel> select(List<Channel> channels) {
    return channels.stream().filter(channel -> channel.kind() == kind).toList();
  }

  String number(double value) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
