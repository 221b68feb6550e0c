package org.cellbench.register;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;

/**
 * One of a few voltages across the shunt.
 *
 * @param millivolts the steps, ascending; the index is the code
 */
public record CurrentLimitEncoding(List<Integer> millivolts) implements Encoding {
  /** Amperes are written with four digits, and those must read back as the same step. */
  private static final double ROUNDING = 1.0006;

  public static CurrentLimitEncoding of(Integer... millivolts) {
    return new CurrentLimitEncoding(List.of(millivolts));
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    Quantity typed =
        Quantity.parse(text, amperes(2, context), Dimension.CURRENT, Dimension.VOLTAGE);
    double wanted =
        1000
            * typed.value()
            * (typed.dimension() == Dimension.CURRENT ? context.board().shunt() : 1);
    int code = millivolts.size() - 1;
    if (wanted > millivolts.get(code) * ROUNDING || wanted * ROUNDING < millivolts.get(0)) {
      throw outOfRange(text, context);
    }
    while (millivolts.get(code) > wanted * ROUNDING) {
      code--;
    }
    if (wanted <= millivolts.get(code) * ROUNDING) {
      return Encoded.exactly(code);
    }
    return Encoded.withCaveat(
        code,
        "%s lies between the steps %s and %s, so the chip will trip at the lower one."
            .formatted(text.strip(), both(code, context), both(code + 1, context)));
  }

  /** Amperes only where the shunt is known: millivolts are true on any board. */
  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(
        context.board().statedShunt() == null ? acrossShunt(code) : amperes(code, context));
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return Optional.of(
        context.board().statedShunt() == null ? amperes(code, context) : acrossShunt(code));
  }

  @Override
  public String range(Context context) {
    return "%s to %s with a %s shunt"
        .formatted(
            both(0, context),
            both(millivolts.size() - 1, context),
            Numbers.ohms(context.board().shunt()));
  }

  @Override
  public OptionalDouble value(int code, Context context) {
    return OptionalDouble.of(millivolts.get(code) / 1000.0);
  }

  @Override
  public List<Integer> choices() {
    return IntStream.range(0, millivolts.size()).boxed().toList();
  }

  private String both(int code, Context context) {
    return amperes(code, context) + " (" + acrossShunt(code) + ")";
  }

  private String acrossShunt(int code) {
    return millivolts.get(code) + " mV";
  }

  private String amperes(int code, Context context) {
    return Numbers.significant(millivolts.get(code) / 1000.0 / context.board().shunt(), 4) + " A";
  }
}
