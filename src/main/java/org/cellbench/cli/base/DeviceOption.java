package org.cellbench.cli.base;

import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.profile.Profile;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --device}. */
public final class DeviceOption {
  @Option(
      names = "--device",
      paramLabel = "N",
      description = "Only this device of a daisy chain; 1 is nearest the host.")
  private @Nullable String number;

  /** Counted from 0; empty for all. */
  public OptionalInt of(Chip chip) throws InputException {
    try {
      return number == null ? OptionalInt.empty() : OptionalInt.of(Devices.parse(chip, number));
    } catch (InputException e) {
      throw e.at("--device");
    }
  }

  /** The profile as that device has it, or else the whole. */
  public Profile narrow(Profile profile) throws InputException {
    OptionalInt device = of(profile.chip());
    return device.isPresent() ? profile.forDevice(device.getAsInt()) : profile;
  }
}
