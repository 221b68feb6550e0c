package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/**
 * One protection of a chip that guards a pack on its own, as some settings have it.
 *
 * @param limit in the watched reading's unit, a current without its sign; empty if it is off
 * @param opens the FETs that it turns off
 * @param chargeOnly whether its flag, once set, still lets the pack discharge with every FET on
 */
public record Safeguard(
    Field setting,
    Field flag,
    Watched watched,
    OptionalDouble limit,
    Optional<Delay> delay,
    List<String> opens,
    boolean chargeOnly) {

  /** What is compared with a limit. */
  public enum Watched {
    HIGHEST_CELL("the highest cell", "V", 3, 1),
    LOWEST_CELL("the lowest cell", "V", 3, -1),
    SPREAD("the spread of the cells", "V", 3, 1),
    CHARGE("the charge current", "A", 2, 1),
    DISCHARGE("the discharge current", "A", 2, 1),
    HOTTEST("the temperature", "°C", 1, 1),
    COLDEST("the temperature", "°C", 1, -1),
    DIE("the chip's temperature", "°C", 1, 1),
    /** A test of the sense wires, which has no reading. */
    WIRES("the sense wires", "", 0, 1);

    private final String noun;
    private final String unit;
    private final int decimals;
    private final int sign;

    Watched(String noun, String unit, int decimals, int sign) {
      this.noun = noun;
      this.unit = unit;
      this.decimals = decimals;
      this.sign = sign;
    }

    public String noun() {
      return noun;
    }

    public String unit() {
      return unit;
    }

    /** "3.301". */
    public String number(double value) {
      return Numbers.fixed(value, decimals);
    }

    /** "3.301 V". */
    public String text(double value) {
      return number(value) + " " + unit;
    }

    /** How far a reading is on the safe side of a limit; negative beyond it. */
    public double margin(double limit, double reading) {
      // Rounded, so that a reading which is just at the limit has not crossed it.
      return Math.rint(sign * (limit - reading) * 1e6) / 1e6;
    }
  }

  /** How long the reading must stay beyond the limit. */
  public record Delay(Field setting, double seconds) {}

  public double delaySeconds() {
    return delay.isPresent() ? delay.get().seconds() : 0;
  }
}
