package org.cellbench.ui;

import org.cellbench.service.Connection;

/** What the chip that was last connected can do, for deciding what to show. */
public record Capabilities(boolean eeprom) {
  /** Before any connection, as for the default chip. */
  static final Capabilities UNKNOWN = new Capabilities(true);

  static Capabilities of(Connection connection) {
    return new Capabilities(connection.hasEeprom());
  }
}
