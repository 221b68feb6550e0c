package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.SeenSettings;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** What a host must keep to on the bus: the end of the registers, and their locks. */
final class TrafficRules implements TrafficChecker {
  /** A write runs on to here, and then from register 0. */
  private static final int LAST_WRITTEN = 0x0A;

  private final FrontEndModel model;
  private final SeenSettings settings;

  // Both by the chip's place in the image, once they are known.
  private final Map<Integer, Integer> pointers = new HashMap<>();
  private final Map<Integer, Integer> enables = new HashMap<>();

  private boolean assumedUnlocked;

  TrafficRules(FrontEndModel model) {
    this.model = model;
    settings = new SeenSettings(model.map);
  }

  @Override
  public List<Set<Integer>> addresses() {
    return List.of(
        IntStream.range(0, 0x80)
            .filter(address -> isChip(address) || Ads1115.canBeAt(address))
            .boxed()
            .collect(Collectors.toSet()));
  }

  private boolean isChip(int address) {
    return address == ChipPort.Expected.ISL9216.address
        || (model.cascaded() && address == ChipPort.Expected.ISL9217.address);
  }

  @Override
  public List<Finding> check(Transfer transfer) {
    int address = transfer.address().orElse(0);
    if (!isChip(address)) {
      return List.of();
    }
    int base = address == ChipPort.Expected.ISL9217.address ? UpperFields.BASE : 0;
    byte[] tx = transfer.tx();
    if (transfer.failure().isPresent()) {
      if (tx.length > 1 && transfer.failure().get().kind() == BusException.Kind.DATA_NACK) {
        reset(base);
      }
      // A chip that is being reset refuses the byte, and comes back locked.
      pointers.remove(base);
      enables.remove(base);
      return List.of();
    }
    if (tx.length == 0 && !pointers.containsKey(base)) {
      return List.of();
    }
    List<Finding> found = new ArrayList<>();
    int register = tx.length > 0 ? tx[0] & 0xFF : pointers.getOrDefault(base, 0);
    for (int i = 1; i < tx.length; i++) {
      write(base, register, tx[i]).ifPresent(found::add);
      register = register == LAST_WRITTEN ? 0 : (register + 1) & 0xFF;
    }
    for (byte value : transfer.rx()) {
      see(base, register, value);
      register = (register + 1) & 0xFF;
    }
    pointers.put(base, register);
    return found;
  }

  private Optional<Finding> write(int base, int register, byte value) {
    if (register > Address.ENABLES) {
      return Optional.of(
          Finding.error(
              "A write went to %s, past the chip's registers.".formatted(Numbers.hex(register)),
              "Write only 0x00 to 0x08."));
    }
    // Bit n of the enables unlocks register n.
    boolean guarded = register >= Address.DISCHARGE_SET && register <= Address.FEATURE_SET;
    if (guarded && (enables.getOrDefault(base, 0xFF) >> register & 1) == 0) {
      return Optional.of(
          Finding.error(
              "Register %s is locked, so the chip acknowledges the byte and drops it."
                  .formatted(Numbers.hex(register)),
              "Set its bit in the write enables (0x08) first."));
    }
    if ((value & StatusRegisters.POR.maskAt(register)) != 0) {
      reset(base);
      enables.remove(base);
      return Optional.empty();
    }
    assumedUnlocked |= guarded && !enables.containsKey(base);
    see(base, register, value);
    return (value & UpperFields.U_WKPOL.maskAt(base + register)) == 0
        ? Optional.empty()
        : Optional.of(
            Finding.error(
                "WKPOL of the ISL9217 is set, so nothing could wake it again.",
                "Write bit 0 of its register 0x07 as 0."));
  }

  private void reset(int base) {
    settings.reset(SeenSettings.REGISTERS, base, base + Address.ENABLES + 1);
  }

  @Override
  public List<Finding> atEnd() {
    return assumedUnlocked
        ? List.of(
            Finding.note(
                "Settings are written before the write enables (0x08) are seen, and are taken to"
                    + " have been unlocked.",
                "If they were locked, the chip dropped them. Start the capture earlier."))
        : List.of();
  }

  private void see(int base, int register, byte value) {
    if (register == Address.ENABLES) {
      enables.put(base, value & 0xFF);
    }
    if (register <= Address.ENABLES) {
      settings.put(SeenSettings.REGISTERS, base + register, value);
    }
  }

  @Override
  public SeenSettings settings() {
    return settings;
  }
}
