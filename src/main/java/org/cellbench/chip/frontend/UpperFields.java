package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/**
 * The ISL9217's registers. They follow the ISL9216's in one image, and their names start with U_.
 * Bits that have no function in it are left out.
 */
final class UpperFields {
  /** Where its register 0 lies in an image. */
  static final int BASE = 0x10;

  private static final List<Field> ALL = new ArrayList<>();

  static final Field U_DISITSD = like(Settings.DISITSD, Field.Role.SETTING);
  static final Field U_DISWKUP = like(Settings.DISWKUP, Field.Role.SETTING);
  static final Field U_DIS3 = like(Settings.DIS3, Field.Role.SETTING);
  static final Field U_IOT = like(StatusRegisters.IOT, Field.Role.FAULT);

  /** No setting, since an ISL9217 that sleeps with it set can never be woken. */
  static final Field U_WKPOL = like(Settings.WKPOL, Field.Role.CONTROL);

  static final Field U_POR = like(StatusRegisters.POR, Field.Role.CONTROL);
  static final Field U_SLEEP = like(StatusRegisters.SLEEP, Field.Role.CONTROL);

  /** In the ISL9216, where an ISL94208 has CB6ON. */
  static final Field WKUPR =
      new FieldBuilder("WKUPR", "Wake the ISL9217", "Control", Field.Role.CONTROL, ALL::add)
          .flag(Address.BALANCE, 6)
          .means("Drives the ISL9217's wake pin.");

  static {
    Stream.of(
            StatusRegisters.WKUP,
            StatusRegisters.AO,
            StatusRegisters.FSETEN,
            StatusRegisters.UFLG0,
            StatusRegisters.UFLG1,
            StatusRegisters.UFLG2,
            StatusRegisters.UFLG3)
        .forEach(field -> like(field, field.role()));
  }

  private UpperFields() {}

  static List<Field> all() {
    return List.copyOf(ALL);
  }

  private static Field like(Field lower, Field.Role role) {
    return new FieldBuilder(
            "U_" + lower.name(), lower.title() + " (ISL9217)", lower.group(), role, ALL::add)
        .bits(BASE + lower.address(), lower.lowBit() + lower.bits() - 1, lower.lowBit())
        .as(lower.encoding())
        .means("As " + lower.name() + ", in the ISL9217, which has no FETs of its own.");
  }
}
