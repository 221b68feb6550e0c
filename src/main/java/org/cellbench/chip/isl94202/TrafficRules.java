package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.PDWN;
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

/** What a host must keep to on the bus (sections 7.1.6 to 7.1.10). */
final class TrafficRules implements TrafficChecker {
  private static final int USER_END = 0x58;
  private static final int UNKNOWN = -1;

  private final SeenSettings settings = new SeenSettings(Isl94202.MAP);
  private final PageRules pages = new PageRules(settings);
  private final WaitRule wait = new WaitRule(pages);
  private int pointer = UNKNOWN;
  private int eeen = UNKNOWN;
  private boolean scanStopped;
  private boolean scanMentioned;
  private boolean assumedRegisters;
  private int watchdogSeconds = WDT.maxCode();
  private double lastAnswer = Double.NaN;

  @Override
  public List<Set<Integer>> addresses() {
    return Link.ADDRESSES.stream().map(Set::of).toList();
  }

  @Override
  public List<Finding> check(Transfer transfer) {
    if (transfer.failure().filter(e -> e.kind() != BusException.Kind.DATA_NACK).isPresent()) {
      return wait.unanswered(transfer).stream().toList();
    }
    List<Finding> found = new ArrayList<>(wait.answered(transfer).stream().toList());
    boolean early = Finding.anyError(found);
    feedWatchdog(transfer.time(), found);
    byte[] tx = transfer.tx();
    if (tx.length > 0) {
      pointer = tx[0] & 0xFF;
    }
    boolean refused = transfer.failure().isPresent();
    if (tx.length > (refused ? 0 : 1) && Link.isForbidden(pointer)) {
      found.add(forbidden());
    } else if (refused) {
      if (tx.length > 1) {
        // The bytes before the refused one may have been taken.
        int page = pointer - pointer % Link.PAGE;
        settings.forget(
            inEeprom() ? SeenSettings.EEPROM : SeenSettings.REGISTERS, page, page + Link.PAGE);
      }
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

  /** A silence as long as WDT clears EEEN and starts the scan again (section 4.1.36.1). */
  private void feedWatchdog(double time, List<Finding> found) {
    if (eeen == 1 && time - lastAnswer >= watchdogSeconds) {
      found.add(
          Finding.warning(
              "EEEN was left set through %s s of silence, so the watchdog has cleared it."
                  .formatted(watchdogSeconds),
              "Write 0x00 to 0x89 when done, and 0x01 again before using the EEPROM."));
      pages.breakOff("the watchdog", found);
      eeen = 0;
      scanStopped = false;
    }
    lastAnswer = time;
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
    wait.wrote(transfer);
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
      if ((tx[i] & PDWN.maskAt(pointer)) != 0) {
        settings.reset(SeenSettings.REGISTERS, 0, Settings.SIZE);
        watchdogSeconds = WDT.maxCode();
        eeen = 0;
      }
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
      if (pointer == EEEN.address() && eeen == UNKNOWN && (value & 1) == 1) {
        // What passed before was not the registers' after all.
        settings.forget(SeenSettings.REGISTERS, 0, Settings.SIZE);
        assumedRegisters = false;
      }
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
      if (pointer == WDT.lastAddress()) {
        // What a WDT of 0 does is not known.
        int seconds = (value & 0xFF) >> WDT.lowBit() % Byte.SIZE;
        watchdogSeconds = seconds == 0 ? WDT.maxCode() : seconds;
      }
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
    wait.atEnd().ifPresent(found::add);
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
    if (wait.wasUntimed()) {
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
