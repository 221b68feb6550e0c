package org.cellbench.service.programming;

import java.util.List;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/**
 * An EEPROM compared with a profile.
 *
 * @param differences from the EEPROM to the profile
 */
public record Verification(
    EepromContents eeprom, List<Change> differences, List<Finding> findings) {
  public boolean matches() {
    return differences.isEmpty() && !Finding.anyError(findings);
  }

  public String crc32() {
    return Image.crc32(eeprom.settings());
  }

  public String summary() {
    if (matches()) {
      return "Verified: the EEPROM matches the profile (CRC-32 " + crc32() + ").";
    }
    return differences.isEmpty()
        ? "Part of the EEPROM cannot be read, so it does not verify."
        : "The EEPROM differs from the profile in "
            + Numbers.count(differences.size(), "setting")
            + ".";
  }
}
