package org.cellbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Bytes of real and factory ISL94202s, as facts for tests. */
public final class Samples {
  /** The defaults of the datasheet's Table 2. */
  public static final String FACTORY =
      "2A 1E D4 0D FF 18 FF 09 7F 0E 00 06 FF 0D AA 07 01 08 01 08 14 02 A0 44 A0 44 C8 60 55 0A 70"
          + " 0D 10 00 AB 01 02 08 02 08 F2 0B 93 0A B6 04 3E 05 B6 04 3E 05 F2 0B 93 0A B6 04 3E"
          + " 05 F2 0B 93 0A 64 06 10 06 AA 06 0F FC FF 83 00 40";

  /** A 7-cell product's settings, as published in Szymczam/Wibar_BMS_STM32L4. */
  public static final String SEVEN_CELLS =
      "FF FD 7F 0D AA F9 AA 0A 2A 0E 55 07 D4 0D 00 08 05 08 05 08 64 02 05 78 05 78 05 68 AA 09 D4"
          + " 0D 22 00 AB 01 05 08 C8 04 78 0B 27 0B 0F 06 C3 06 33 04 C5 04 AB 0B 78 0B 33 04 C5"
          + " 04 AB 0B 78 0B 64 06 10 06 FF 08 01 1E F3 EF A0 C1";

  private Samples() {}

  public static byte[] bytes(String hex) {
    return HexFormat.ofDelimiter(" ").parseHex(hex);
  }

  /** Writes the bytes as a Renesas settings file. */
  public static Path renesasFile(Path file, String hex) throws IOException {
    return Files.writeString(file, hex.replace(" ", "\r\n") + "\r\n");
  }
}
