package org.cellbench.service.comparison;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.EepromHealth;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** What a connected chip holds, as a profile on the given board. */
public final class ChipSettings {
  private ChipSettings() {}

  /** Where the devices of a chain differ, they get overrides. */
  public static ProfileWithRemarks inRegisters(Connection connection, Board board)
      throws BusException, InputException {
    Readout now = connection.read(board);
    now.requireDevice(0);
    return new ProfileWithRemarks(
        Profile.ofDevices(connection.chip(), board, now.devices()),
        ProfileWithRemarks.ofImage(connection.chip(), board, now.first()).remarks());
  }

  /** Fails if a page is corrupt, since its values would mean nothing. */
  public static ProfileWithRemarks inEeprom(Connection connection, Board board, Progress progress)
      throws BusException, InputException {
    EepromContents contents = connection.readEeprom(progress);
    List<Finding> health = EepromHealth.findings(connection, contents);
    for (Finding finding : health) {
      if (finding.isError()) {
        throw new BusException(BusException.Kind.CHIP_FAILED, finding.problem(), finding.remedy());
      }
    }
    ProfileWithRemarks read =
        ProfileWithRemarks.ofImage(connection.chip(), board, contents.settings());
    return new ProfileWithRemarks(read.profile(), Finding.merge(health, read.remarks()));
  }
}
