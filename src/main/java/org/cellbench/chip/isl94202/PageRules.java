package org.cellbench.chip.isl94202;

import java.util.List;
import java.util.Optional;
import org.cellbench.chip.SeenSettings;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** Follows a host through the EEPROM's 4-byte pages (sections 7.1.8 to 7.1.10). */
final class PageRules {
  private static final int NONE = -1;
  private static final int WHOLE = 0b1111;

  private final SeenSettings settings;
  private final byte[] buffer = new byte[Link.PAGE];
  private int open = NONE;
  private int finished = NONE;
  private int firstByteWrites;
  private int written;

  /** The page being written has broken a rule, so what it will hold is not known. */
  private boolean spoiled;

  private int recalled = NONE;
  private boolean firstByteStale;

  PageRules(SeenSettings settings) {
    this.settings = settings;
  }

  boolean isOpen() {
    return open != NONE;
  }

  /** Whether a write to this address skips nothing of the page being written. */
  boolean comesNext(int address) {
    return address >= open && address <= open + Integer.numberOfTrailingZeros(~written);
  }

  /** {@code early} says that the write before it had not had its time. */
  void write(int address, byte[] values, boolean early, List<Finding> found) {
    int offset = address % Link.PAGE;
    int page = address - offset;
    if (page == finished && offset > 0 && values.length == 1 && values[0] == buffer[offset]) {
      // Some hosts write every byte twice.
      return;
    }
    if (page != open) {
      breakOff("a write to another page", found);
      open = page;
      finished = NONE;
      firstByteWrites = 0;
      written = 0;
      spoiled = false;
      settings.forget(SeenSettings.EEPROM, page, page + Link.PAGE);
    }
    if (values.length > 1) {
      spoiled = true;
      found.add(
          Finding.error(
              "%s bytes went to the EEPROM at %s in one transfer."
                  .formatted(values.length, Numbers.hex(address)),
              "Write the EEPROM one byte a transfer."));
    } else if (offset == 0) {
      recalled = page;
      firstByteStale = false;
      firstByteWrites++;
    } else if (firstByteWrites < 2 && !spoiled) {
      spoiled = true;
      found.add(firstByteMissed());
    }
    spoiled |= early;
    buffer[offset] = values[0];
    written |= offset > 0 || firstByteWrites > 1 ? 1 << offset : 0;
    if (written == WHOLE) {
      for (int i = 0; i < Link.PAGE && !spoiled; i++) {
        settings.put(SeenSettings.EEPROM, page + i, buffer[i]);
      }
      finished = page;
      open = NONE;
    }
  }

  private Finding firstByteMissed() {
    return Finding.error(
        "The first byte of the EEPROM page at %s was %s, so the page is lost."
            .formatted(Numbers.hex(open), firstByteWrites == 0 ? "not written" : "written once"),
        "Write a page's first byte twice, then the other three: the first write only recalls the"
            + " page.");
  }

  /** Something has happened that ends the writing of a page. */
  void breakOff(String cause, List<Finding> found) {
    unfinished(cause).ifPresent(found::add);
    open = NONE;
  }

  Optional<Finding> unfinished(String cause) {
    return open == NONE || spoiled
        ? Optional.empty()
        : Optional.of(
            Finding.error(
                "The EEPROM page at %s is left unfinished by %s."
                    .formatted(Numbers.hex(open), cause),
                "Write all four bytes of a page, with no read in between."));
  }

  void read(int address, byte[] values, List<Finding> found) {
    int page = address - address % Link.PAGE;
    if (firstByteStale && address != recalled) {
      found.add(
          Finding.warning(
              "The first byte of the EEPROM page at %s was read once, and may be stale."
                  .formatted(Numbers.hex(recalled)),
              "Read a page's first byte twice, and keep the second answer."));
    }
    firstByteStale = false;
    if (values.length > 1) {
      found.add(
          Finding.error(
              "%s bytes were read from the EEPROM at %s in one transfer, and cannot be trusted."
                  .formatted(values.length, Numbers.hex(address)),
              "Read the EEPROM one byte a transfer."));
    } else if (page == recalled) {
      settings.put(SeenSettings.EEPROM, address, values[0]);
    } else if (address == page) {
      firstByteStale = true;
    } else {
      found.add(
          Finding.error(
              "The EEPROM byte at %s was read before its page was recalled."
                  .formatted(Numbers.hex(address)),
              "Read a page's first byte before its others."));
    }
    if (address == page) {
      recalled = page;
    }
  }
}
