package org.cellbench.chip;

import java.util.List;
import java.util.Locale;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextDecoding;

/** What is usual for a kind of cell. These are common practice, not any one maker's figures. */
@SuppressWarnings("ImmutableEnumChecker") // Its records hold numbers alone.
public enum CellChemistry {
  NMC(
      "NMC",
      "nmc ncm nca lco liion lipo",
      new Full(4.20, 4.225, 4.10, 4.35, 3.80),
      new Empty(2.90, 3.20, 2.70, 2.60, 2.30),
      new Span(0, 45),
      new Span(-20, 60),
      1),
  LIFEPO4(
      "LiFePO4",
      "lifepo4 lifepo lfp",
      new Full(3.60, 3.65, 3.40, 3.90, 3.35),
      new Empty(2.60, 2.90, 2.40, 2.30, 2.00),
      new Span(0, 50),
      new Span(-20, 60),
      1),
  LTO(
      "LTO",
      "lto titanate",
      new Full(2.70, 2.75, 2.60, 2.95, 2.40),
      new Empty(1.80, 2.05, 1.70, 1.60, 1.40),
      new Span(-20, 50),
      new Span(-30, 55),
      5);

  /**
   * The top of the voltage range, in volts.
   *
   * @param balancing from here up, a cell's voltage tells its charge well enough to balance by
   */
  public record Full(
      double charger, double limit, double recovery, double lockout, double balancing) {}

  /** The bottom of the voltage range, in volts. */
  public record Empty(
      double limit, double recovery, double precharge, double sleep, double lockout) {}

  /** A range of temperatures, in °C. */
  public record Span(double coldest, double hottest) {
    public String text() {
      return Numbers.significant(coldest, 3) + " to " + Numbers.significant(hottest, 3) + " °C";
    }
  }

  private final String title;
  private final String spellings;
  private final Full full;
  private final Empty empty;
  private final Span charging;
  private final Span discharging;
  private final double fastestCharge;

  CellChemistry(
      String title,
      String spellings,
      Full full,
      Empty empty,
      Span charging,
      Span discharging,
      double fastestCharge) {
    this.title = title;
    this.spellings = spellings;
    this.full = full;
    this.empty = empty;
    this.charging = charging;
    this.discharging = discharging;
    this.fastestCharge = fastestCharge;
  }

  public static CellChemistry named(String name) throws InputException {
    String plain = TextDecoding.folded(name).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    for (CellChemistry chemistry : values()) {
      if (List.of(chemistry.spellings.split(" ")).contains(plain)) {
        return chemistry;
      }
    }
    throw new InputException(
        "\"%.40s\" is not a known chemistry. Choose NMC, LiFePO4 or LTO.".formatted(name));
  }

  public String title() {
    return title;
  }

  public Full full() {
    return full;
  }

  public Empty empty() {
    return empty;
  }

  public Span charging() {
    return charging;
  }

  public Span discharging() {
    return discharging;
  }

  /** The most that common cells take, in amperes for each ampere-hour. */
  public double fastestCharge() {
    return fastestCharge;
  }
}
