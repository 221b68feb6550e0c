package org.cellbench.chip.frontend;

import static org.cellbench.register.Field.Role.FAULT;
import static org.cellbench.register.Field.Role.STATUS;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/** Flags that cellbench keeps itself. They lie past the chips' registers in an image. */
final class HostFlags {
  static final int BASE = 0x20;

  private static final List<Field> ALL = new ArrayList<>();

  static final Field RESET =
      flag(
          "RESET",
          "Silent reset",
          FAULT,
          "The chip lost its registers, as weak cells can make it under load: its FETs went off,"
              + " and its settings are the power-on ones.");
  static final Field EXTRA =
      flag(
          "EXTRA",
          "Cell on an unused input",
          FAULT,
          "An input that should be unused has a cell on it, which is not shown or supervised.");
  static final Field OVF =
      flag("OVF", "Over-voltage", FAULT, "The supervisor found a cell above its limit.");
  static final Field UVF =
      flag("UVF", "Under-voltage", FAULT, "The supervisor found a cell below its limit.");
  static final Field CELLF =
      flag(
          "CELLF",
          "Cells far apart",
          FAULT,
          "The supervisor found too great a spread between the cells.");
  static final Field LOCKOUT =
      flag(
          "LOCKOUT",
          "Repeated overcurrent",
          FAULT,
          "The supervisor gave up after three overcurrents in quick succession.");
  static final Field SUPF =
      flag(
          "SUPF",
          "Supervisor gave up",
          FAULT,
          "The supervisor stopped by itself, and turned the FETs and balancing off.");
  static final Field SUPERVISED =
      flag("SUPERVISED", "Supervisor running", STATUS, "cellbench is switching the FETs.");
  static final Field LDWAIT =
      flag(
          "LDWAIT",
          "Waiting for the load to go",
          STATUS,
          "After a discharge trip, the supervisor waits until the load monitor sees no load.");
  static final Field CHGWAIT =
      flag(
          "CHGWAIT",
          "Waiting to charge again",
          STATUS,
          "After a charge trip, the supervisor lets the FETs cool before it tries again.");
  static final Field HOTWAIT =
      flag(
          "HOTWAIT",
          "Waiting to cool",
          STATUS,
          "The supervisor waits until the chip has stopped reporting heat.");

  /** The last two are of the ISL9217 alone. */
  static final Field U_RESET =
      flag("U_RESET", "Silent reset (ISL9217)", FAULT, "The ISL9217 lost its registers.");

  static final Field U_SILENT =
      flag(
          "U_SILENT",
          "ISL9217 silent",
          FAULT,
          "The ISL9217 does not answer: it is asleep, or its lowest three cells are too low.");

  private HostFlags() {}

  static List<Field> of(boolean withUpperChip) {
    return List.copyOf(ALL.subList(0, ALL.size() - (withUpperChip ? 0 : 2)));
  }

  private static Field flag(String name, String title, Field.Role role, String description) {
    return new FieldBuilder(name, title, "Kept by cellbench", role, ALL::add)
        .flag(BASE + ALL.size() / 8, ALL.size() % 8)
        .means(description);
  }
}
