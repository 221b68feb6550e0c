package org.cellbench.service.comparison;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * The registers compared with a profile, for a chip that has no EEPROM.
 *
 * @param differences from the registers to the profile
 * @param findings why not every device could be compared
 */
public record RegisterComparison(int devices, List<Change> differences, List<Finding> findings) {
  /** Of one device, counted from 0, or of all. */
  public static RegisterComparison of(Connection connection, Profile profile, OptionalInt only)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    Readout now = connection.read(profile.board());
    now.requireDevice(only.orElse(0));
    List<List<Change>> changes =
        IntStream.range(0, now.devices().size())
            .mapToObj(
                device ->
                    only.orElse(device) == device
                        ? Change.between(
                            profile.chip().map(), now.context(device), profile.context(device))
                        : List.<Change>of())
            .toList();
    return only.isPresent()
        ? new RegisterComparison(1, Devices.changes(changes), List.of())
        : new RegisterComparison(
            changes.size(), Devices.changes(changes), ChainState.obstacles(connection, profile));
  }

  public boolean matches() {
    return differences.isEmpty() && findings.isEmpty();
  }

  public String summary() {
    if (!differences.isEmpty()) {
      return "The registers differ from the profile in %s."
          .formatted(Numbers.count(Change.countSettings(differences), "setting"));
    }
    return (matches()
            ? "Verified: the registers of %s match the profile."
            : "The registers of %s match the profile, but that is not the whole chain.")
        .formatted(Numbers.count(devices, "device"));
  }
}
