package org.cellbench.service.connection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Reading;
import org.cellbench.units.InputException;

/**
 * One use of an adapter's spare pins: {@code 2=high}, {@code 0} to read, {@code adc1} to measure.
 */
public record PinRequest(int pin, Kind kind) {
  private static final Pattern FORM =
      Pattern.compile("adc ?(\\d{1,2})|(\\d{1,2})(?:[ =]+(high|low))?");

  /** What is asked of the pin. */
  public enum Kind {
    HIGH,
    LOW,
    READ,
    MEASURE
  }

  /** "high" or "low", or a reading in volts. */
  public record Answer(int pin, Optional<String> level, Optional<Reading> volts) {
    public String text() {
      return "Pin " + pin + ": " + level.orElseGet(() -> volts.orElseThrow().text(3, "V"));
    }
  }

  public static PinRequest parse(String text) throws InputException {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new InputException(
          "\"%.40s\" asks nothing of a pin. Write 2=high or 2=low to drive it, 2 to read it, or adc2 to measure it."
              .formatted(text));
    }
    return form.group(1) != null
        ? new PinRequest(Integer.parseInt(form.group(1)), Kind.MEASURE)
        : new PinRequest(
            Integer.parseInt(form.group(2)),
            form.group(3) == null
                ? Kind.READ
                : Kind.valueOf(form.group(3).toUpperCase(Locale.ROOT)));
  }

  /** Needs no chip, since a pin may be what powers or wakes it. */
  public static List<Answer> run(Connector connector, Target target, List<PinRequest> requests)
      throws BusException, InputException {
    List<Answer> answers = new ArrayList<>();
    try (Adapter adapter = connector.adapters().open(target, connector.clock())) {
      for (PinRequest request : requests) {
        answers.add(request.on(adapter));
      }
    }
    return answers;
  }

  public Answer on(Connection connection) throws BusException, InputException {
    return on(connection.adapter());
  }

  private Answer on(Adapter adapter) throws BusException, InputException {
    try {
      if (kind == Kind.MEASURE) {
        double volts = adapter.adc().volts(pin);
        boolean clipped = volts >= adapter.adc().fullScaleVolts();
        return new Answer(
            pin,
            Optional.empty(),
            Optional.of(clipped ? Reading.none(Reading.Quality.OVER_RANGE) : Reading.of(volts)));
      }
      boolean high = kind == Kind.HIGH;
      if (kind == Kind.READ) {
        high = adapter.pins().read(pin);
      } else {
        adapter.pins().write(pin, high);
      }
      return new Answer(pin, Optional.of(high ? "high" : "low"), Optional.empty());
    } catch (IllegalArgumentException noSuchPin) {
      throw new InputException(String.valueOf(noSuchPin.getMessage()), noSuchPin);
    }
  }
}
