package org.cellbench.chip.frontend;

import java.util.Locale;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Wiring;
import org.cellbench.units.InputException;

/** The ADC that the analog output is wired to. */
interface Converter {
  String HOW_TO_GET_ONE =
      "Wire AO to one, and connect with adc=ads1115 or adc=mcp2221 (in the window, the ADC menu).";

  /** A conversion that starts now: volts, or over-range. */
  Reading convert() throws BusException;

  double fullScaleVolts();

  /** A virtual board has an ADS1115 unless it is told otherwise. */
  static String nameIn(Endpoint uri) {
    return uri.options().getOrDefault("adc", uri.scheme().equals("virtual") ? "ads1115" : "none");
  }

  /** The one that the URI names, if any. Nothing is sent. */
  static Optional<Converter> of(Wiring wiring) throws BusException, InputException {
    Endpoint uri = wiring.endpoint();
    String name = nameIn(uri);
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "none" -> Optional.empty();
      case "ads1115" ->
          Optional.of(
              new Ads1115(
                  wiring.adapter().i2c(),
                  wiring.clock(),
                  Ads1115.address(uri.options().getOrDefault("adc-address", "0x48")),
                  uri.intOption("adc-input", 0, 0, 3)));
      case "mcp2221" ->
          Optional.of(new AdapterAdc(wiring.adapter().adc(), uri.intOption("adc-input", 1, 1, 3)));
      default ->
          throw new InputException(
              "adc=%.40s is not supported. Give adc=ads1115, adc=mcp2221 or adc=none."
                  .formatted(name));
    };
  }
}
