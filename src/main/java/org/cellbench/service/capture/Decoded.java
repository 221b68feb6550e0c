package org.cellbench.service.capture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Chip;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/**
 * What a whole capture shows.
 *
 * @param layout whose export it is, to follow "from"
 * @param findings the rules broken, and in notes, what was assumed or left out
 */
public record Decoded(
    Chip chip, String layout, long transfers, List<Finding> findings, List<Recovered> settings) {
  public String summary() {
    return "%s with the %s, from %s. %s."
        .formatted(
            Numbers.count(transfers, "transfer"), chip.title(), layout, Finding.tally(findings));
  }

  /** The whole sets of settings that differ from each other. */
  public List<Recovered> choices() {
    Map<Image, Recovered> distinct = new LinkedHashMap<>();
    settings.stream()
        .filter(Recovered::whole)
        .forEach(one -> distinct.putIfAbsent(chip.map().definedSettings(one.image()), one));
    return List.copyOf(distinct.values());
  }
}
