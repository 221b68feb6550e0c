package org.cellbench.bridge.ftdi;

import java.util.Optional;

/** The FTDI parts that have a high-speed MPSSE engine. */
enum Model {
  FT232H(1, true, 16),
  FT2232H(2, false, 16),
  FT4232H(2, false, 8);

  final int channels;
  final boolean openDrain;
  final int pinCount;

  Model(int channels, boolean openDrain, int pinCount) {
    this.channels = channels;
    this.openDrain = openDrain;
    this.pinCount = pinCount;
  }

  /** The release number tells an FT2232H from the older FT2232D, which has the same ID. */
  static Optional<Model> ofUsb(int vendor, int product, int release) {
    if (vendor != 0x0403) {
      return Optional.empty();
    }
    return switch (product) {
      case 0x6014 -> Optional.of(FT232H);
      case 0x6010 -> release == 0x0700 ? Optional.of(FT2232H) : Optional.empty();
      case 0x6011, 0x6048 -> Optional.of(FT4232H);
      default -> Optional.empty();
    };
  }

  /** From D2XX's FT_DEVICE number. */
  static Optional<Model> ofD2xx(int type) {
    return switch (type) {
      case 8 -> Optional.of(FT232H);
      case 6 -> Optional.of(FT2232H);
      case 7, 24 -> Optional.of(FT4232H);
      default -> Optional.empty();
    };
  }
}
