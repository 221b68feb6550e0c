package org.cellbench.register;

import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Quantity;
import org.cellbench.units.Thermistor;

/** A sensor's voltage at an ADC, typed in °C, °F or volts. */
public abstract class TemperatureEncoding implements Encoding {
  private static final int MOST_DECIMALS = 3;

  private final VoltageEncoding adc;

  protected TemperatureEncoding(VoltageEncoding adc) {
    this.adc = adc;
  }

  /** What the ADC sees at a temperature between {@link Thermistor#COLDEST} and HOTTEST. */
  protected abstract double adcVolts(double celsius, Context context);

  /** Empty outside that span. */
  protected abstract OptionalDouble celsius(double adcVolts, Context context);

  @Override
  public final Encoded encode(String text, Context context) throws InputException {
    Quantity typed = Quantity.parse(text, "45 °C", Dimension.TEMPERATURE, Dimension.VOLTAGE);
    OptionalInt code =
        typed.dimension() == Dimension.VOLTAGE
            ? codeForVolts(typed.value())
            : codeFor(typed.value(), context);
    return Encoded.exactly(code.orElseThrow(() -> outOfRange(text, context)));
  }

  /** The shortest temperature that names this code; failing that, the ADC's volts. */
  @Override
  public final Optional<String> format(int code, Context context) {
    return degrees(code, context).or(() -> adc.format(code, context));
  }

  @Override
  public final Optional<String> alternative(int code, Context context) {
    return degrees(code, context).flatMap(unused -> adc.format(code, context));
  }

  @Override
  public final String range(Context context) {
    IntSummaryStatistics reachable =
        IntStream.rangeClosed((int) Thermistor.COLDEST, (int) Thermistor.HOTTEST)
            .filter(celsius -> codeFor(celsius, context).isPresent())
            .summaryStatistics();
    String volts = adc.range(context) + " at the ADC";
    return reachable.getCount() == 0
        ? volts
        : reachable.getMin() + " °C to " + reachable.getMax() + " °C, or " + volts;
  }

  @Override
  public final OptionalDouble value(int code, Context context) {
    return celsius(adc.volts(code), context);
  }

  @Override
  public final boolean dependsOnSettings() {
    return true;
  }

  private Optional<String> degrees(int code, Context context) {
    // The nearest code to an end of the span can lie just beyond it.
    double[] candidates = {value(code, context).orElse(Thermistor.COLDEST), Thermistor.HOTTEST};
    for (double celsius : candidates) {
      for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        String number = Numbers.fixed(celsius, decimals);
        if (codeFor(Double.parseDouble(number), context).equals(OptionalInt.of(code))) {
          return Optional.of(number + " °C");
        }
      }
    }
    return Optional.empty();
  }

  private OptionalInt codeFor(double celsius, Context context) {
    return celsius < Thermistor.COLDEST || celsius > Thermistor.HOTTEST
        ? OptionalInt.empty()
        : codeForVolts(adcVolts(celsius, context));
  }

  private OptionalInt codeForVolts(double volts) {
    return volts < 0 || volts > adc.fullScale() + 1e-9
        ? OptionalInt.empty()
        : OptionalInt.of((int) Math.round(volts / adc.volts(1)));
  }
}
