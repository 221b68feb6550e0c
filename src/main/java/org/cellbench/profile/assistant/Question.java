package org.cellbench.profile.assistant;

/** What the New Profile assistant asks about a pack. Each answer is text as people type it. */
public enum Question {
  CHEMISTRY("Chemistry"),
  CELLS("Cells in series"),
  CAPACITY("Capacity"),
  DISCHARGE("Discharge current"),
  CHARGE("Charge current"),
  DISCHARGE_TEMPERATURE("Discharge temperature"),
  CHARGE_TEMPERATURE("Charge temperature"),
  CAPACITANCE("Load capacitance"),
  RESISTANCE("Loop resistance");

  private final String title;

  Question(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
