package org.cellbench.ui.state;

import org.kordamp.ikonli.feather.Feather;

/** The screens, in the order of the list on the left. */
public enum ScreenId {
  LIVE("Live", Feather.ACTIVITY, "Watch the pack, see why a protection has acted, and tune it"),
  SETTINGS("Settings", Feather.SLIDERS, "Edit the profile beside the chip's values"),
  REGISTERS("Registers", Feather.GRID, "Every register and bit"),
  PROGRAM("Program", Feather.DOWNLOAD, "Write the profile to the EEPROM, or restore a backup"),
  COMPARE(
      "Compare",
      Feather.COLUMNS,
      "The differences between a profile, a file, the chip and a backup"),
  BATCH(
      "Batch", Feather.PACKAGE, "Program and number one board after another; edit the user EEPROM"),
  CHAIN("Chain", Feather.LAYERS, "The daisy chain, its balancing and its self-tests"),
  TRACE("Trace", Feather.LIST, "The bus traffic, and a console");

  private final String title;
  private final Feather icon;
  private final String purpose;

  ScreenId(String title, Feather icon, String purpose) {
    this.title = title;
    this.icon = icon;
    this.purpose = purpose;
  }

  public String title() {
    return title;
  }

  public Feather icon() {
    return icon;
  }

  public String purpose() {
    return purpose;
  }

  /** Whether it has any use with what is connected. */
  public boolean offered(Capabilities connected) {
    return switch (this) {
      case PROGRAM, BATCH -> connected.eeprom();
      case CHAIN -> connected.chain();
      default -> true;
    };
  }

  public boolean usesProfile() {
    return this == SETTINGS || this == PROGRAM || this == COMPARE || this == BATCH;
  }
}
