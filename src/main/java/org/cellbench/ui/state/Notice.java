package org.cellbench.ui.state;

import org.cellbench.register.Finding;

/** Something about the connected chip that stays above every screen until it is dealt with. */
public record Notice(Finding finding, Kind kind) {
  public enum Kind {
    PLAIN,
    /** Offers to restore. */
    INTERRUPTED_RUN,
    /** Offers to trust the chip. */
    DOUBT,
    /** Offers to look again, or to use the EEPROM all the same. */
    ANOTHER_HOST
  }
}
