package org.cellbench.service.comparison;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;

/**
 * One side of a comparison.
 *
 * @param devices how many of a chain it speaks for
 * @param isProfile whether it could state more than the chip's bytes
 */
public record ComparisonSide(
    String name, ProfileWithRemarks content, int devices, boolean isProfile) {
  public static ComparisonSide of(Path file, ProfileFiles.Opened opened) {
    return of(
        String.valueOf(file.getFileName()),
        opened.content(),
        opened.format().filter(Format::holdsBoard).isPresent());
  }

  private static ComparisonSide of(String name, ProfileWithRemarks content, boolean isProfile) {
    return new ComparisonSide(name, content, content.profile().chip().mostDevices(), isProfile);
  }

  public static ComparisonSide of(String name, Profile profile) {
    return of(name, new ProfileWithRemarks(profile, List.of()), true);
  }

  public static ComparisonSide factory(Chip chip) {
    return of("Factory", new ProfileWithRemarks(Profile.factory(chip), List.of()), false);
  }

  /** {@code set} counts from 0, in a file with several. The chip is for one that names none. */
  public static ComparisonSide file(Path file, OptionalInt set, Chip chip) throws InputException {
    SettingsFile sets = ProfileFiles.read(file, chip);
    if (set.orElse(0) >= sets.sets().size()) {
      throw new InputException(file + " has changed, and no longer has that set. Choose it again.");
    }
    return of(file, set.isPresent() ? sets.open(set.getAsInt()) : sets.settings());
  }

  public static ComparisonSide registers(Connection connection)
      throws BusException, InputException {
    ProfileWithRemarks read =
        ChipSettings.inRegisters(connection, connection.chip().assumedBoard());
    return new ComparisonSide(
        "Registers",
        read,
        connection.survey().map(chain -> chain.devices().size()).orElse(1),
        false);
  }

  public static ComparisonSide eeprom(Connection connection, Progress progress)
      throws BusException, InputException {
    return of(
        "EEPROM",
        ChipSettings.inEeprom(connection, connection.chip().assumedBoard(), progress),
        false);
  }

  public Profile profile() {
    return content.profile();
  }

  public Comparison against(ComparisonSide other) throws InputException {
    Comparison comparison =
        Comparison.of(profile(), name, other.profile(), other.name)
            .onDevices(Math.min(devices, other.devices));
    return isProfile && other.isProfile
        ? comparison.withLoadsOf(profile(), other.profile())
        : comparison;
  }
}
