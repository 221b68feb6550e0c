package org.cellbench.chip.frontend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.CurrentLimitEncoding;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.InputException;

/** A current limit across the charge path's own sense resistor, where the board has one. */
record ChargeLimitEncoding(CurrentLimitEncoding steps) implements Encoding {
  @Override
  public Encoded encode(String text, Context context) throws InputException {
    return steps.encode(text, charging(context));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return steps.format(code, charging(context));
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return steps.alternative(code, charging(context));
  }

  @Override
  public String range(Context context) {
    return steps.range(charging(context));
  }

  /** Scaled to the board's shunt, by which every current limit is turned into amperes. */
  @Override
  public OptionalDouble value(int code, Context context) {
    double volts = steps.value(code, context).orElseThrow();
    return OptionalDouble.of(volts * context.board().shunt() / charging(context).board().shunt());
  }

  @Override
  public List<Integer> choices() {
    return steps.choices();
  }

  private static Context charging(Context context) {
    OptionalDouble ohms = context.board().value(HostValues.CHARGE_SHUNT);
    return ohms.isEmpty()
        ? context
        : new Context(context.board().withShunt(ohms.getAsDouble()), context.image());
  }
}
