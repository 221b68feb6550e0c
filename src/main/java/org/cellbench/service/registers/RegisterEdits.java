package org.cellbench.service.registers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.register.RegisterMap;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Bits changed by hand in one device's registers. Only those bits are written. */
public record RegisterEdits(Map<Register, Bits> edits) {
  public static final RegisterEdits NONE = new RegisterEdits(Map.of());

  /** The bits of {@code value} under {@code mask}. */
  public record Bits(int mask, int value) {
    int over(int held) {
      return (held & ~mask) | (value & mask);
    }
  }

  public RegisterEdits {
    edits = Map.copyOf(edits);
  }

  public static int writableMask(Register register) {
    return register.maskOf(Field.Role.SETTING) | register.maskOf(Field.Role.CONTROL);
  }

  /** With the register edited to a value; bits that cannot be written are left alone. */
  public RegisterEdits with(Register register, int value, Image held) {
    Map<Register, Bits> changed = new HashMap<>(edits);
    int mask = (value ^ register.valueIn(held)) & writableMask(register);
    changed.remove(register);
    if (mask != 0) {
      changed.put(register, new Bits(mask, value));
    }
    return new RegisterEdits(changed);
  }

  public Image appliedTo(Image held) {
    Image image = held;
    for (Map.Entry<Register, Bits> edit : edits.entrySet()) {
      image = edit.getKey().put(image, edit.getValue().over(edit.getKey().valueIn(held)));
    }
    return image;
  }

  /** Settings get a profile's checks and safe order. Writing a control counts as taking control. */
  public WriteReport write(Connection connection, int device, Board board, Waiver waiver)
      throws BusException, InputException {
    RegisterMap map = connection.chip().map();
    Readout before = connection.read(board);
    before.requireDevice(device);
    Image wanted = appliedTo(before.devices().get(device));
    List<Finding> findings = List.of();
    List<Register> controls =
        edits.keySet().stream()
            .filter(
                register ->
                    (requireNonNull(edits.get(register)).mask & register.maskOf(Field.Role.CONTROL))
                        != 0)
            .sorted(Comparator.comparingInt(Register::address))
            .toList();
    for (Register register : controls) {
      findings =
          Finding.merge(
              findings,
              connection.driver().reviewRaw(frame(connection, device, register, wanted), board));
    }
    if (!waiver.allows(findings)) {
      return WriteReport.of(
          WriteReport.Outcome.REFUSED,
          "A check found an error. Nothing was written.",
          findings,
          List.of());
    }
    if (!map.differing(before.devices().get(device), wanted).isEmpty()) {
      List<Image> images = new ArrayList<>(before.devices());
      images.set(device, wanted);
      WriteReport report =
          RegisterWriter.write(
              connection,
              before,
              images.stream().map(map::definedSettings).toList(),
              waiver,
              Progress.NONE);
      if (!report.outcome().good()) {
        return report;
      }
    }
    for (Register register : controls) {
      connection.takeover().take();
      // A stale copy of the other bits could turn on a FET that the chip has just turned off.
      int held = connection.driver().reread(register, register.valueIn(wanted));
      Image fresh = appliedTo(register.put(wanted, held));
      connection.driver().raw(frame(connection, device, register, fresh), 0);
    }
    return WriteReport.of(
        WriteReport.Outcome.DONE,
        "Wrote " + Numbers.count(edits.size(), "register") + ".",
        findings,
        List.of());
  }

  private static byte[] frame(Connection connection, int device, Register register, Image wanted) {
    return connection
        .driver()
        .frameFor(device, register, register.valueIn(wanted) & writableMask(register));
  }
}
