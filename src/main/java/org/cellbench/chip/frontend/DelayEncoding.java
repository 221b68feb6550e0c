package org.cellbench.chip.frontend;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.register.Field;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/**
 * One of four delays, each twice the one before, which a flag can divide.
 *
 * @param shortestMillis that of code 0, undivided
 */
record DelayEncoding(double shortestMillis, Field divider, int divisor) implements Encoding {
  private static final int LONGEST = 3;
  private static final double TOLERANCE = 1e-6;

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    double wanted = 1000 * Quantity.parse(text, text(0, context), Dimension.TIME).value();
    if (wanted < millis(0, context) - TOLERANCE || wanted > millis(LONGEST, context) + TOLERANCE) {
      throw outOfRange(text, context);
    }
    int code =
        Collections.min(
            choices(), Comparator.comparingDouble(one -> Math.abs(millis(one, context) - wanted)));
    return Math.abs(millis(code, context) - wanted) <= TOLERANCE
        ? Encoded.exactly(code)
        : Encoded.withCaveat(
            code,
            "The chip has no delay of %s, so it will use %s."
                .formatted(text.strip(), text(code, context)));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(text(code, context));
  }

  @Override
  public String range(Context context) {
    return "%s to %s while %s is %s"
        .formatted(text(0, context), text(LONGEST, context), divider.name(), divider.text(context));
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return OptionalDouble.of(millis(code, context) / 1000);
  }

  @Override
  public List<Integer> choices() {
    return List.of(0, 1, 2, LONGEST);
  }

  @Override
  public boolean dependsOnSettings() {
    return true;
  }

  /** The divider is there to change the delay, and the two ranges share no value. */
  @Override
  public boolean keepsValue() {
    return false;
  }

  private double millis(int code, Context context) {
    return shortestMillis * (1 << code) / (context.image().isSet(divider) ? divisor : 1);
  }

  private String text(int code, Context context) {
    return Numbers.significant(millis(code, context), 4) + " ms";
  }
}
