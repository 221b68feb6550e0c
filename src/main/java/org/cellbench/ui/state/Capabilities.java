package org.cellbench.ui.state;

import java.util.List;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chip;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.host.HostDuties;

/** What the chip that was last connected can do, for deciding what to show. */
public record Capabilities(
    boolean eeprom, boolean proof, boolean chain, List<Balancer.Offer> balancing, HostDuties host) {
  /** Before any connection. A chip that protects a pack from its EEPROM is taken to be provable. */
  static Capabilities expectedOf(Chip chip) {
    return new Capabilities(
        chip.hasEeprom(), chip.hasEeprom(), chip.mostDevices() > 1, List.of(), HostDuties.NONE);
  }

  static Capabilities of(Connection connection) {
    return new Capabilities(
        connection.hasEeprom(),
        connection.driver().prover().isPresent(),
        connection.chip().mostDevices() > 1,
        connection.balancing().offers(),
        HostDuties.of(connection));
  }
}
