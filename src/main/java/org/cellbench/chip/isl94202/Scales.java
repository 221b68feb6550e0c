package org.cellbench.chip.isl94202;

import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Encoding;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.TemperatureEncoding;
import org.cellbench.register.ThermistorEncoding;
import org.cellbench.register.ThresholdEncoding;
import org.cellbench.register.TimerEncoding;
import org.cellbench.register.VoltageEncoding;
import org.cellbench.units.NtcCurve;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/** The ISL94202's conversions. Every reading and threshold is a 12-bit code of a 1.8 V ADC. */
final class Scales {
  static final int FULL = 0xFFF;
  static final VoltageEncoding ADC = new VoltageEncoding(1.8, FULL);
  static final VoltageEncoding CELL = new VoltageEncoding(4.8, FULL);
  static final VoltageEncoding PACK = new VoltageEncoding(1.8 * 32, FULL);
  static final VoltageEncoding REGULATOR = new VoltageEncoding(1.8 * 2, FULL);
  static final TimerEncoding TIMER =
      TimerEncoding.of(10, Unit.MICROSECOND, Unit.MILLISECOND, Unit.SECOND, Unit.MINUTE);

  private static final double THERMISTOR_SUPPLY = 2.45;

  /** At the ADC, with the temperature gain at 2. */
  private static final double DIE_VOLTS_PER_KELVIN = 1.8527e-3;

  static final Encoding THERMISTOR = new ThermistorEncoding(ADC, Scales::thermistorFullScale);

  static final Encoding DIE =
      new TemperatureEncoding(ADC) {
        @Override
        protected double adcVolts(double celsius, Context context) {
          return (celsius + NtcCurve.KELVIN) * DIE_VOLTS_PER_KELVIN * gain(context) / 2;
        }

        @Override
        protected OptionalDouble celsius(double adcVolts, Context context) {
          double celsius = dieCelsius(adcVolts, context);
          return celsius < Thermistor.COLDEST || celsius > Thermistor.HOTTEST
              ? OptionalDouble.empty()
              : OptionalDouble.of(celsius);
        }
      };

  // A thermistor's code falls as it gets hotter, and the die's rises.
  static final ThresholdEncoding HOT_LIMIT = new ThresholdEncoding(THERMISTOR, 0);
  static final ThresholdEncoding COLD_LIMIT = new ThresholdEncoding(THERMISTOR, FULL);
  static final ThresholdEncoding DIE_LIMIT = new ThresholdEncoding(DIE, FULL);

  private Scales() {}

  static boolean isOff(Field limit, Image image) {
    int code = image.get(limit);
    return limit.encoding() instanceof ThresholdEncoding threshold
        ? threshold.offCode() == code
        : limit.encoding() instanceof VoltageEncoding volts && volts.offCode().orElse(-1) == code;
  }

  static double dieCelsius(double adcVolts, Context context) {
    return adcVolts * 2 / gain(context) / DIE_VOLTS_PER_KELVIN - NtcCurve.KELVIN;
  }

  /** What the ADC would see if the thermistor took the whole supply. */
  static double thermistorFullScale(Context context) {
    return THERMISTOR_SUPPLY * gain(context);
  }

  private static int gain(Context context) {
    return context.image().isSet(Settings.TGAIN) ? 1 : 2;
  }
}
