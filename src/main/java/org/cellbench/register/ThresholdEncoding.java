package org.cellbench.register;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.units.InputException;

/**
 * A threshold that is off at one end of its scale, where no reading can pass it.
 *
 * @param recovery the name of the setting that is turned off along with it
 */
public record ThresholdEncoding(Encoding scale, int offCode, Optional<String> recovery)
    implements Encoding {
  public ThresholdEncoding(Encoding scale, int offCode) {
    this(scale, offCode, Optional.empty());
  }

  public ThresholdEncoding recoveringAt(String setting) {
    return new ThresholdEncoding(scale, offCode, Optional.of(setting));
  }

  public static boolean saysOff(String text) {
    return text.strip().equalsIgnoreCase("off");
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    return saysOff(text) ? Encoded.exactly(offCode) : scale.encode(text, context);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return code == offCode ? Optional.of("off") : scale.format(code, context);
  }

  @Override
  public String range(Context context) {
    return scale.range(context) + ", or off";
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return code == offCode ? OptionalDouble.empty() : scale.value(code, context);
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return code == offCode ? Optional.empty() : scale.alternative(code, context);
  }

  @Override
  public boolean dependsOnSettings() {
    return scale.dependsOnSettings();
  }

  @Override
  public boolean keepsValue() {
    return scale.keepsValue();
  }
}
