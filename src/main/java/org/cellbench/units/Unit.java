package org.cellbench.units;

import java.util.List;
import java.util.Optional;

/** The units that people type, with their spellings in lower case. */
public enum Unit {
  VOLT(Dimension.VOLTAGE, "V", 1, "v volt volts"),
  MILLIVOLT(Dimension.VOLTAGE, "mV", 1e-3, "mv millivolt millivolts"),
  AMPERE(Dimension.CURRENT, "A", 1, "a amp amps ampere amperes"),
  MILLIAMPERE(Dimension.CURRENT, "mA", 1e-3, "ma"),
  MICROOHM(Dimension.RESISTANCE, "uOhm", 1e-6, "uohm uohms"),
  MILLIOHM(Dimension.RESISTANCE, "mOhm", 1e-3, "mohm mohms milliohm milliohms mr"),
  OHM(Dimension.RESISTANCE, "Ohm", 1, "ohm ohms r"),
  KILOOHM(Dimension.RESISTANCE, "kOhm", 1e3, "kohm kohms k"),
  MICROSECOND(Dimension.TIME, "us", 1e-6, "us usec microsecond microseconds"),
  MILLISECOND(Dimension.TIME, "ms", 1e-3, "ms msec millisecond milliseconds"),
  SECOND(Dimension.TIME, "s", 1, "s sec secs second seconds"),
  MINUTE(Dimension.TIME, "min", 60, "min mins minute minutes"),
  HOUR(Dimension.TIME, "h", 3600, "h hr hour hours"),
  AMPERE_HOUR(Dimension.CAPACITY, "Ah", 1, "ah"),
  MILLIAMPERE_HOUR(Dimension.CAPACITY, "mAh", 1e-3, "mah"),
  NANOFARAD(Dimension.CAPACITANCE, "nF", 1e-9, "nf nanofarad nanofarads"),
  MICROFARAD(Dimension.CAPACITANCE, "uF", 1e-6, "uf u microfarad microfarads"),
  MILLIFARAD(Dimension.CAPACITANCE, "mF", 1e-3, "mf millifarad millifarads"),
  FARAD(Dimension.CAPACITANCE, "F", 1, "f farad farads"),
  PERCENT(Dimension.RATIO, "%", 0.01, "% percent"),
  /** A whole number of things, written with no unit. */
  COUNT(Dimension.COUNT, "", 1, ""),
  CELSIUS(Dimension.TEMPERATURE, "°C", 1, "c °c oc degc celsius"),
  FAHRENHEIT(Dimension.TEMPERATURE, "°F", 5 / 9.0, "f °f of degf fahrenheit");

  private final Dimension dimension;
  private final String symbol;
  private final double factor;
  private final String spellings;

  Unit(Dimension dimension, String symbol, double factor, String spellings) {
    this.dimension = dimension;
    this.symbol = symbol;
    this.factor = factor;
    this.spellings = spellings;
  }

  static Optional<Unit> spelled(String text, List<Dimension> allowed) {
    String plain = text.replace(" ", "").replace("μ", "u").replace("ω", "ohm");
    for (Unit unit : values()) {
      if (allowed.contains(unit.dimension) && List.of(unit.spellings.split(" ")).contains(plain)) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  public Dimension dimension() {
    return dimension;
  }

  public String symbol() {
    return symbol;
  }

  /** From this unit to its dimension's own. */
  public double toBase(double number) {
    return (this == FAHRENHEIT ? number - 32 : number) * factor;
  }
}
