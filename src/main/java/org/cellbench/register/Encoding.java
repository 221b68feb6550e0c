package org.cellbench.register;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.units.InputException;

/** Turns a field's code into engineering units and back. */
public interface Encoding {
  /** Refuses a value out of range; it is never clamped. Raw codes are the field's business. */
  Encoded encode(String text, Context context) throws InputException;

  /** Text that encodes to this very code, or empty if only the raw code can say it. */
  Optional<String> format(int code, Context context);

  /** What may be typed, such as "0 V to 4.8 V". */
  String range(Context context);

  /** In volts, seconds or °C; empty when the code stands for no such value. */
  default OptionalDouble value(int code, Context context) {
    return OptionalDouble.empty();
  }

  /** The same value seen another way, such as the volts behind a temperature. */
  default Optional<String> alternative(int code, Context context) {
    return Optional.empty();
  }

  /** The codes to offer in a list; empty when there are too many. */
  default List<Integer> choices() {
    return List.of();
  }

  /** Whether other settings change the meaning, so that they must be known first. */
  default boolean dependsOnSettings() {
    return false;
  }

  /** Whether it gets a new code, to keep its value, when such another setting is edited. */
  default boolean keepsValue() {
    return dependsOnSettings();
  }

  /** The error for a value beyond {@link #range}. */
  default InputException outOfRange(String text, Context context) {
    return new InputException(
        "%.40s is out of range. Give %s.".formatted(text.strip(), range(context)));
  }
}
