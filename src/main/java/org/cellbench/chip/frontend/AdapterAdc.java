package org.cellbench.chip.frontend;

import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Reading;

/** An adapter's own ADC. */
record AdapterAdc(Adc adc, int channel) implements Converter {
  @Override
  public Reading convert() throws BusException {
    // It converts by itself, so the first answer may be from before AO was switched.
    adc.volts(channel);
    double volts = adc.volts(channel);
    return volts >= adc.fullScaleVolts()
        ? Reading.none(Reading.Quality.OVER_RANGE)
        : Reading.of(volts);
  }

  @Override
  public double fullScaleVolts() {
    return adc.fullScaleVolts();
  }
}
