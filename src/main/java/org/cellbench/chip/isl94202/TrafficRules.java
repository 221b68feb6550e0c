package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.SeenSettings;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** What a host must keep to on the bus (sections 7.1.6 to 7.1.10). */
final class TrafficRules implements TrafficChecker {
  private static final int USER_END = 0x58;
  private static final int UNKNOWN = -1;

  /** 30 ms, less what an analyser's clock and the choice of a transfer's instant can be off by. */
  private static final double WRITE_SECONDS = 0.0298;

  /** Silence later than this after a write has another cause. */
  private static final double LONGEST_WRITE_SECONDS = 0.031;

  private final SeenSettings settings = new SeenSettings(Isl94202.MAP);
  private final PageRules pages = new PageRules(settings);
  private int pointer = UNKNOWN;
  private int eeen = UNKNOWN;
  private boolean scanStopped;
  private boolean scanMentioned;
  private boolean assumedRegisters;
  private boolean untimedWrites;
  private @Nullable Transfer lastEepromWrite;

  @Override
  public List<Set<Integer>> addresses() {
    return Link.ADDRESSES.stream().map(Set::of).toList();
  }

  @Override
  public List<Finding> check(Transfer transfer) {
    List<Finding> found = new ArrayList<>();
    boolean unanswered =
        transfer.failure().filter(e -> e.kind() != BusException.Kind.DATA_NACK).isPresent();
    boolean early = checkWait(transfer, unanswered, found);
    if (unanswered) {
      return found;
    }
    lastEepromWrite = null;
    byte[] tx = transfer.tx();
    if (tx.length > 0) {
      pointer = tx[0] & 0xFF;
    }
    boolean refused = transfer.failure().isPresent();
    if (tx.length > (refused ? 0 : 1) && Link.isForbidden(pointer)) {
      found.add(forbidden());
    } else if (refused) {
      pointer = UNKNOWN;
    } else if (tx.length > 1 && inEeprom()) {
      writeEeprom(transfer, early, found);
    } else if (tx.length > 1) {
      writeRegisters(tx, found);
    }
    if (transfer.rx().length > 0) {
      read(transfer.rx(), found);
    }
    return found;
  }

  private boolean checkWait(Transfer transfer, boolean unanswered, List<Finding> found) {
    Transfer write = lastEepromWrite;
    if (write == null || !write.address().equals(transfer.address())) {
      return false;
    }
    double waited = transfer.time() - write.time();
    if (waited < 0) {
      // A trace of several connections starts its time again.
      return false;
    }
    untimedWrites |= Double.isNaN(waited);
    boolean early =
        unanswered
            ? Double.isNaN(waited) || waited < LONGEST_WRITE_SECONDS
            : waited < WRITE_SECONDS;
    if (early) {
      found.add(
          Finding.error(
              "There was no 30 ms wait after the EEPROM write to %s%s."
                  .formatted(
                      Numbers.hex(write.tx()[0] & 0xFF),
                      unanswered ? ", so the busy chip did not answer" : ""),
              "Wait 30 ms after every EEPROM write."));
    }
    return early;
  }

  private Finding forbidden() {
    boolean calibration = pointer >= USER_END && pointer < StatusRegisters.START;
    return Finding.error(
        "A write went to %s, which %s."
            .formatted(
                Numbers.hex(pointer), calibration ? "holds factory calibration" : "is reserved"),
        "Write only 0x00 to 0x4B, 0x50 to 0x57 and 0x80 to 0xAB.");
  }

  private void writeEeprom(Transfer transfer, boolean early, List<Finding> found) {
    if (!scanStopped && !scanMentioned) {
      scanMentioned = true;
      found.add(
          Finding.warning(
              "The EEPROM is written, but the scan was not seen to stop; a fault could put the"
                  + " chip to sleep half-way.",
              "First write 0x01 to 0x88 and 0x04 to 0x87."));
    }
    lastEepromWrite = transfer;
    pages.write(pointer, Arrays.copyOfRange(transfer.tx(), 1, transfer.tx().length), early, found);
    stepWithinPage();
  }

  private void writeRegisters(byte[] tx, List<Finding> found) {
    int count = tx.length - 1;
    if (pointer % Link.PAGE + count > Link.PAGE) {
      found.add(
          Finding.of(
              count > Link.PAGE ? Finding.Level.ERROR : Finding.Level.WARNING,
              "A write of %s bytes from %s wraps round to %s, the start of its page."
                  .formatted(
                      count, Numbers.hex(pointer), Numbers.hex(pointer - pointer % Link.PAGE)),
              "Keep each write inside one 4-byte page."));
    }
    if (pointer >= Settings.SIZE && pointer < USER_END && eeen == 0) {
      found.add(
          Finding.warning(
              "The user byte %s is written with EEEN clear, and no register stands behind it."
                  .formatted(Numbers.hex(pointer)),
              "Write 0x01 to 0x89 first."));
    }
    for (int i = 1; i < tx.length; i++) {
      if (pointer == EEEN.address()) {
        pages.breakOff("a write to EEEN", found);
      }
      see(tx[i]);
      stepWithinPage();
    }
  }

  private void read(byte[] bytes, List<Finding> found) {
    pages.breakOff("a read", found);
    if (pointer == UNKNOWN) {
      return;
    }
    if (inEeprom()) {
      pages.read(pointer, bytes, found);
      pointer = (pointer + bytes.length) & 0xFF;
      return;
    }
    for (byte value : bytes) {
      if (!inEeprom()) {
        see(value);
      }
      pointer = (pointer + 1) & 0xFF;
    }
  }

  private void see(byte value) {
    if (pointer == EEEN.address()) {
      eeen = value & 1;
    } else if (pointer == UC_SCAN.address()) {
      scanStopped = (value & UC_SCAN.maskAt(pointer)) != 0;
    } else if (pointer < Settings.SIZE) {
      assumedRegisters |= eeen == UNKNOWN;
      settings.put(SeenSettings.REGISTERS, pointer, value);
    }
  }

  private boolean inEeprom() {
    return eeen == 1 && pointer < USER_END && !Link.isForbidden(pointer);
  }

  private void stepWithinPage() {
    pointer = pointer - pointer % Link.PAGE + (pointer + 1) % Link.PAGE;
  }

  @Override
  public List<Finding> atEnd() {
    List<Finding> found = new ArrayList<>();
    pages.unfinished("the end of the traffic").map(Finding::atMostWarning).ifPresent(found::add);
    if (eeen == 1) {
      found.add(
          Finding.warning(
              "EEEN is left set, so the next write of a setting would go to the EEPROM.",
              "End by writing 0x00 to 0x89."));
    }
    if (assumedRegisters) {
      found.add(
          Finding.note(
              "Settings pass before EEEN (0x89) is seen, and are taken to be the registers'.",
              "If they were the EEPROM's, start the capture earlier."));
    }
    if (untimedWrites) {
      found.add(
          Finding.note(
              "The capture has no times, so a missing 30 ms wait shows only where the chip did not"
                  + " answer.",
              "Export it with sample numbers, and give the sample rate."));
    }
    return found;
  }

  @Override
  public SeenSettings settings() {
    return settings;
  }
}
