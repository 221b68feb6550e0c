package org.cellbench.service.capture;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** What a first reading finds out: the bus, the width of the addresses, and the chip's address. */
final class Survey implements BiConsumer<Wire.Kind, Transfer> {
  private final BitSet written = new BitSet();
  private final BitSet read = new BitSet();
  private final BitSet answering = new BitSet();
  private boolean i2c;
  private boolean other;

  @Override
  public void accept(Wire.Kind kind, Transfer message) {
    i2c |= message.bus().equals("i2c");
    other |= !message.bus().equals("i2c");
    message
        .address()
        .ifPresent(
            address -> {
              (kind == Wire.Kind.READ ? read : written).set(address);
              if (message.failure().isEmpty()) {
                answering.set(address);
              }
            });
  }

  void requireBusOf(Chip chip) throws InputException, Unclear {
    if (!i2c && !other) {
      throw new InputException("it holds no I2C or SPI transfer. Check what was exported.");
    }
    if (isOnI2c(chip) ? !i2c : !other) {
      throw new Unclear(
          Unclear.CHIP,
          "This is %s traffic, which the %s does not use. Which chip is it?"
              .formatted(i2c ? "I2C" : "SPI", chip.title()),
          Chips.all().stream().filter(one -> isOnI2c(one) == i2c).map(Chip::id).toList());
    }
  }

  static boolean isOnI2c(Chip chip) {
    return !chip.newChecker().addresses().isEmpty();
  }

  /** Whether addresses are written with their read bit. Says in {@code notes} how it can tell. */
  boolean hasEightBits(Layout layout, Chip chip, List<String> notes) throws Unclear {
    if (layout.addresses() == Layout.Addresses.SEVEN_BITS || seen().isEmpty()) {
      return false;
    }
    boolean oddWrites = written.stream().anyMatch(address -> address % 2 == 1);
    if (seen().length() > 0x80) {
      notes.add("Addresses are read as 8 bits, since some are above 0x7F.");
      return true;
    }
    if (!oddWrites && read.stream().anyMatch(at -> at % 2 == 1 && written.get(at - 1))) {
      notes.add("Addresses are read as 8 bits, since reads come one above the writes.");
      return true;
    }
    Set<Integer> own =
        chip.newChecker().addresses().stream().flatMap(Set::stream).collect(Collectors.toSet());
    OptionalInt asSeven = seen().stream().filter(own::contains).findFirst();
    OptionalInt asEight = seen().stream().filter(at -> own.contains(at >> 1)).findFirst();
    if (asSeven.isPresent()) {
      notes.add(
          "Addresses are read as 7 bits, in which %s is the %s's."
              .formatted(Numbers.hex(asSeven.getAsInt()), chip.title()));
    }
    if (asSeven.isPresent() || asEight.isEmpty() || oddWrites) {
      return false;
    }
    if (layout.addresses() == Layout.Addresses.USUALLY_EIGHT_BITS) {
      notes.add("Addresses are read as 8 bits, as this analyser usually writes them.");
      return true;
    }
    throw new Unclear(
        Unclear.ADDRESS_BITS,
        "The address %s is the %s's in 8 bits, and another device's in 7. How many bits does the analyser show?"
            .formatted(Numbers.hex(asEight.getAsInt()), chip.title()),
        List.of("7", "8"));
  }

  /** The 7-bit addresses of the one board to follow. Empty if the traffic names none. */
  Set<Integer> board(Chip chip, int shift, OptionalInt wanted) throws InputException, Unclear {
    if (seen().isEmpty() || !isOnI2c(chip)) {
      return Set.of();
    }
    List<Set<Integer>> boards = chip.newChecker().addresses();
    if (wanted.isPresent()) {
      int typed = wanted.getAsInt();
      boards =
          boards.stream().filter(one -> one.contains(typed) || one.contains(typed >> 1)).toList();
    }
    // A host may try each address in turn.
    List<Set<Integer>> found = among(boards, answering, shift);
    found = found.isEmpty() ? among(boards, seen(), shift) : found;
    if (found.isEmpty()) {
      throw new InputException(
          "it has no traffic with the %s%s. Its addresses, in 7 bits, are %.100s. Check the chip and the capture."
              .formatted(
                  chip.title(),
                  wanted.isPresent() ? " at " + Numbers.hex(wanted.getAsInt()) : "",
                  seen().stream()
                      .mapToObj(at -> Numbers.hex(at >> shift))
                      .distinct()
                      .collect(joining(", "))));
    }
    if (found.size() > 1) {
      throw new Unclear(
          Unclear.ADDRESS,
          "More than one %s is on this bus. Which is meant?".formatted(chip.title()),
          found.stream().map(one -> Numbers.hex(Collections.min(one))).toList());
    }
    return found.get(0);
  }

  private static List<Set<Integer>> among(List<Set<Integer>> boards, BitSet addresses, int shift) {
    return boards.stream()
        .filter(board -> addresses.stream().anyMatch(at -> board.contains(at >> shift)))
        .toList();
  }

  private BitSet seen() {
    BitSet seen = new BitSet();
    seen.or(written);
    seen.or(read);
    return seen;
  }
}
