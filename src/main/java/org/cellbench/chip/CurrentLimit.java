package org.cellbench.chip;

import org.cellbench.register.Context;
import org.cellbench.register.Field;

/**
 * A protection that trips once the current has stayed above one of a few steps for a delay.
 *
 * @param limit its codes are the steps, ascending, and its value is volts across the shunt
 */
public record CurrentLimit(Field limit, Field delay, boolean charging) {
  public double amps(Context settings) {
    return amps(settings.image().get(limit), settings);
  }

  public double amps(int step, Context settings) {
    return limit.encoding().value(step, settings).orElseThrow() / settings.board().shunt();
  }

  public double seconds(Context settings) {
    return delay.value(settings).orElseThrow();
  }
}
