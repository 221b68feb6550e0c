package org.cellbench.service;

import java.nio.file.Path;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Annotated;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileFiles;
import org.cellbench.units.InputException;

/**
 * One side of a comparison.
 *
 * @param devices how many of a chain it speaks for
 */
public record Side(String name, Annotated content, int devices) {
  public static Side of(String name, Annotated content) {
    return new Side(name, content, content.profile().chip().mostDevices());
  }

  public static Side of(String name, Profile profile) {
    return of(name, new Annotated(profile, List.of()));
  }

  public static Side factory(Chip chip) {
    return of("Factory", Profile.factory(chip));
  }

  /** The chip is for a format that names none. */
  public static Side file(Path file, Chip chip) throws InputException {
    return of(String.valueOf(file.getFileName()), ProfileFiles.open(file, chip).content());
  }

  public static Side registers(Connection connection) throws BusException, InputException {
    Annotated read = ChipSettings.inRegisters(connection, connection.chip().assumedBoard());
    return new Side(
        "Registers", read, connection.survey().map(chain -> chain.devices().size()).orElse(1));
  }

  public static Side eeprom(Connection connection, Progress progress)
      throws BusException, InputException {
    return of(
        "EEPROM", ChipSettings.inEeprom(connection, connection.chip().assumedBoard(), progress));
  }

  public Profile profile() {
    return content.profile();
  }

  public Comparison against(Side other) throws InputException {
    return Comparison.of(profile(), name, other.profile(), other.name)
        .onDevices(Math.min(devices, other.devices));
  }
}
