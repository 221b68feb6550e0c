package org.cellbench.ui.chart;

import java.util.List;
import java.util.Locale;
import org.cellbench.service.log.Channel;
import org.cellbench.units.Numbers;

/** One of the plots that share the time axis, top first. */
public enum Panel {
  CELLS("Cells", "Cells", Channel.Kind.CELL, "V", 3),
  SPREAD("Spread", "ΔV", Channel.Kind.SPREAD, "mV", 1),
  CURRENT("Current", "Amps", Channel.Kind.CURRENT, "A", 2),
  TEMPERATURE("Temperature", "Temp.", Channel.Kind.TEMPERATURE, "°C", 1);

  final String title;
  final String shortTitle;
  final String unit;
  final int decimals;
  private final Channel.Kind kind;

  Panel(String title, String shortTitle, Channel.Kind kind, String unit, int decimals) {
    this.title = title;
    this.shortTitle = shortTitle;
    this.kind = kind;
    this.unit = unit;
    this.decimals = decimals;
  }

  List<Channel> select(List<Channel> channels) {
    return channels.stream().filter(channel -> channel.kind() == kind).toList();
  }

  /** With its unit, and without the decimals that tens of amperes have no use for. */
  String brief(double value) {
    return (this == CURRENT ? Numbers.significant(value, 4) : number(value)) + " " + unit;
  }

  String number(double value) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
