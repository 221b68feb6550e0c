package org.cellbench.chip.isl94212;

import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** Where each 14-bit register lies in an image: page 2 first, since it holds the settings. */
final class ImageLayout {
  private static final int PAGE_1 = 0x80;
  private static final int STORED_CHECKSUM = 0xB0;
  private static final int LOADED_CHECKSUM = 0xB2;

  /** Not in the chip: what the driver itself has noticed. */
  static final int HOST = 0xB4;

  static final int SIZE = HOST + 2;

  private ImageLayout() {}

  static boolean holds(int page, int address) {
    return page == 2
        || (page == 1 && address <= RegisterGroup.TEMPERATURES.highest)
        || (page == 4 && address == 0x3F)
        || (page == 5 && address == 0);
  }

  static int offset(int page, int address) {
    return switch (page) {
      case 1 -> PAGE_1 + 2 * address;
      case 2 -> 2 * address;
      case 4 -> STORED_CHECKSUM;
      default -> LOADED_CHECKSUM;
    };
  }

  static int page(int offset) {
    return offset < PAGE_1 ? 2 : offset < STORED_CHECKSUM ? 1 : offset < LOADED_CHECKSUM ? 4 : 5;
  }

  static int address(int offset) {
    return offset < STORED_CHECKSUM ? offset % PAGE_1 / 2 : offset < LOADED_CHECKSUM ? 0x3F : 0;
  }

  /** "2.13" is page 2, address 0x13. */
  static String label(int offset) {
    return offset >= HOST ? "host" : "%s.%02X".formatted(page(offset), address(offset));
  }

  /** The whole register that holds a field. */
  static int word(Image image, Field field) {
    return image.get(field.address()) | image.get(field.address() + 1) << 8;
  }
}
