package org.cellbench.chip.isl94202;

import java.util.Arrays;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/**
 * Takes two-byte settings to stricter values and back. The high byte moves first and returns last,
 * so the value half-way is no looser than the original.
 */
record InwardWrites(Link link, Image settings, Image moved) {
  void move(Field field) throws BusException {
    for (int address = field.lastAddress(); address >= field.address(); address--) {
      if (moved.get(address) != settings.get(address)) {
        link.write(address, moved.get(address));
      }
    }
  }

  /** One transfer, which the chip takes from the low address up. */
  void restore(Field first, Field last) throws BusException {
    link.write(first.address(), settings.bytes(first.address(), last.lastAddress() + 1));
  }

  boolean moves(Field field) {
    return moved.get(field) != settings.get(field);
  }

  boolean holds(Image expected, Field first, Field last) throws BusException {
    byte[] bytes = expected.bytes(first.address(), last.lastAddress() + 1);
    Link.Pass<Image> read = () -> Image.of(link.read(first.address(), bytes.length));
    return Arrays.equals(read.read().bytes(), bytes) || link.agreed(read).equals(Image.of(bytes));
  }
}
