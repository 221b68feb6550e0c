package org.cellbench.register;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The voltage across the board's thermistor, in a divider from the chip's supply for it. */
public final class ThermistorEncoding extends TemperatureEncoding {
  private final ToDoubleFunction<Context> supplyVolts;

  /** The supply is given as the ADC would see it. */
  public ThermistorEncoding(VoltageEncoding adc, ToDoubleFunction<Context> supplyVolts) {
    super(adc);
    this.supplyVolts = supplyVolts;
  }

  @Override
  protected double adcVolts(double celsius, Context context) {
    return context.board().thermistor().fraction(celsius) * supplyVolts.applyAsDouble(context);
  }

  @Override
  protected OptionalDouble celsius(double adcVolts, Context context) {
    return context.board().thermistor().celsius(adcVolts / supplyVolts.applyAsDouble(context));
  }
}
