package org.cellbench.service.programming;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;

/** What an EEPROM's error flags mean for its owner. */
public final class EepromHealth {
  private EepromHealth() {}

  /** A corrupt page is an error: its values mean nothing. */
  public static List<Finding> findings(Connection connection, EepromContents eeprom)
      throws InputException {
    Pages pages = new Pages(connection);
    List<Finding> findings = new ArrayList<>();
    List<Integer> corrupt = pages.corrupt(eeprom);
    if (!corrupt.isEmpty()) {
      findings.add(
          Finding.error(
              "The EEPROM cannot be read at %s: it has errors beyond correction, so the chip may start with wrong settings."
                  .formatted(pages.addresses(corrupt)),
              "Programming writes those pages again."));
    }
    if (corrupt.size() < eeprom.corrupt().size()) {
      findings.add(
          Finding.warning(
              "The user EEPROM has errors beyond correction.", "The settings are not affected."));
    }
    if (!eeprom.corrected().isEmpty()) {
      findings.add(
          Finding.warning(
              "The chip had to correct a bit of its EEPROM at %s."
                  .formatted(pages.addresses(eeprom.corrected())),
              "The values are right, but the EEPROM may be wearing out."));
    }
    return findings;
  }
}
