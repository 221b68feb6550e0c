package org.cellbench.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.EepromHealth;
import org.cellbench.service.programming.Programmer;
import org.cellbench.units.InputException;

/** A chip's EEPROM, and what is odd about the chip, as the banners will tell it. */
record Inspection(Optional<EepromContents> eeprom, List<Notice> notices) {
  /** On the connection's thread. A chip that will not show its EEPROM can still be watched. */
  static Inspection of(Connection connection) throws InputException {
    List<Notice> found = new ArrayList<>();
    Optional<EepromContents> contents = Optional.empty();
    try {
      connection
          .mendInterruptedProof()
          .forEach(finding -> found.add(new Notice(finding, Notice.Kind.PLAIN)));
      if (connection.hasEeprom() && !connection.doubted()) {
        Programmer.knowOwnRuns(connection);
        contents = Optional.of(connection.readEeprom(Progress.NONE));
        EepromHealth.findings(connection, contents.get())
            .forEach(finding -> found.add(new Notice(finding, Notice.Kind.PLAIN)));
        Programmer.interruptedRun(connection, contents.get())
            .ifPresent(finding -> found.add(new Notice(finding, Notice.Kind.INTERRUPTED_RUN)));
        if (!connection.takeover().active()) {
          connection.foundState().stream()
              .filter(odd -> odd.level() == Finding.Level.WARNING)
              .forEach(odd -> found.add(new Notice(odd, Notice.Kind.PLAIN)));
        }
      }
    } catch (BusException e) {
      found.add(
          e.kind() == BusException.Kind.ANOTHER_HOST
              ? new Notice(Finding.warning(e.problem(), e.nextStep()), Notice.Kind.ANOTHER_HOST)
              : new Notice(
                  Finding.warning("The EEPROM could not be read.", String.valueOf(e.getMessage())),
                  Notice.Kind.PLAIN));
    }
    return new Inspection(contents, found);
  }
}
