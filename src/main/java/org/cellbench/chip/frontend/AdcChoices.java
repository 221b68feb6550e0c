package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.AdcChoice;

/** Lists the converters that an adapter can be used with, each as a whole URI. */
final class AdcChoices {
  private AdcChoices() {}

  static List<AdcChoice> of(Endpoint uri) {
    List<AdcChoice> choices = new ArrayList<>();
    choices.add(choice(uri, "ADS1115 on the bus, with AO on AIN0", "ads1115", ""));
    if (List.of("mcp2221", "virtual").contains(uri.scheme())) {
      choices.add(choice(uri, "MCP2221, with AO on GP1 and a 5 V supply", "mcp2221", "4096"));
      choices.add(
          choice(uri, "MCP2221, with AO on GP1, for cells below 4.09 V", "mcp2221", "2048"));
    }
    choices.add(choice(uri, "None: no cell voltages or temperatures", "none", ""));
    return choices;
  }

  private static AdcChoice choice(Endpoint uri, String title, String adc, String reference) {
    Map<String, String> options = new LinkedHashMap<>(uri.options());
    boolean sameKind = Converter.nameIn(uri).equalsIgnoreCase(adc);
    if (!sameKind) {
      options.keySet().removeAll(Set.of("adc-input", "adc-address", "vref"));
    }
    options.put("adc", adc);
    if (!reference.isEmpty()) {
      options.put("vref", reference);
    }
    boolean sameRange =
        reference.isEmpty() || uri.options().getOrDefault("vref", "2048").equals(reference);
    return new AdcChoice(
        title, new Endpoint(uri.scheme(), uri.target(), options).toString(), sameKind && sameRange);
  }
}
