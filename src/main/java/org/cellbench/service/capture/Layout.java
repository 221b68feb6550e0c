package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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

  /** What had to be assumed, once the file has been read. */
  default List<String> notes() {
    return List.of();
  }
}
