package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Quantity;

/** The fields that pick one of a table of times. */
enum TimeTables implements Encoding {
  SCAN_INTERVAL(12, false),
  WATCHDOG(127, true),
  BALANCE_TIME(127, true),
  BALANCE_WAIT(7, false);

  private static final int MOST_CHOICES = 16;

  final int lastCode;
  private final boolean zeroIsOff;

  TimeTables(int lastCode, boolean zeroIsOff) {
    this.lastCode = lastCode;
    this.zeroIsOff = zeroIsOff;
  }

  double seconds(int code) {
    return switch (this) {
      case SCAN_INTERVAL -> (16 << code) / 1000.0;
      case WATCHDOG -> code < 64 ? code : (code - 63) * 120.0;
      case BALANCE_TIME -> code * 20.0;
      case BALANCE_WAIT -> code == 0 ? 0 : 1 << (code - 1);
    };
  }

  private int firstCode() {
    return zeroIsOff ? 1 : 0;
  }

  /** Never the code for off. Of two that are equally near, the shorter. */
  int nearest(double seconds) {
    int best = firstCode();
    for (int code = best; code <= lastCode; code++) {
      best = Math.abs(seconds(code) - seconds) < Math.abs(seconds(best) - seconds) ? code : best;
    }
    return best;
  }

  String text(int code) {
    long millis = Math.round(seconds(code) * 1000);
    if (zeroIsOff && code == 0) {
      return "off";
    }
    return millis % 1000 != 0
        ? millis + " ms"
        : millis > 60_000 && millis % 60_000 == 0 ? millis / 60_000 + " min" : millis / 1000 + " s";
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    if (zeroIsOff && text.strip().equalsIgnoreCase("off")) {
      return Encoded.exactly(0);
    }
    double seconds = Quantity.parse(text, text(5), Dimension.TIME).value();
    if (seconds < seconds(firstCode()) - 1e-9 || seconds > seconds(lastCode) + 1e-9) {
      throw outOfRange(text, context);
    }
    int code = nearest(seconds);
    return Math.abs(seconds(code) - seconds) < 1e-9
        ? Encoded.exactly(code)
        : Encoded.withCaveat(
            code,
            "%s is not one of the chip's steps, so it will use %s."
                .formatted(text.strip(), text(code)));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return code > lastCode ? Optional.empty() : Optional.of(text(code));
  }

  @Override
  public String range(Context context) {
    return text(firstCode()) + " to " + text(lastCode) + (zeroIsOff ? ", or off" : "");
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return code < firstCode() || code > lastCode
        ? OptionalDouble.empty()
        : OptionalDouble.of(seconds(code));
  }

  @Override
  public List<Integer> choices() {
    return lastCode < MOST_CHOICES
        ? IntStream.rangeClosed(0, lastCode).boxed().toList()
        : List.of();
  }
}
