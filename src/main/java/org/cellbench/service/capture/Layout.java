package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.cellbench.units.InputException;

/** One program's way of writing a capture. The same one reads a file twice, and may learn. */
interface Layout {
  /** What a layout says of the width of its I2C addresses. */
  enum Addresses {
    SEVEN_BITS,
    USUALLY_EIGHT_BITS,
    EITHER
  }

  String title();

  default Addresses addresses() {
    return Addresses.EITHER;
  }

  void read(Path file, Wire wire) throws IOException, InputException, Unclear;

  /** Between the two readings: refuses a file in which the chip's messages cannot be parted. */
  default void requireClear(Path file, IntPredicate isChip) throws IOException, InputException {}

  /** What had to be assumed, once the file has been read. */
  default List<String> notes() {
    return List.of();
  }
}
