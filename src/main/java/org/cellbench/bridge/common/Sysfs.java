package org.cellbench.bridge.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads what Linux tells about devices, which needs no permission and touches no device. A device
 * can vanish at any moment, so whatever is missing reads as empty.
 */
public final class Sysfs {
  public static final Path ROOT = Path.of("/sys");

  private Sysfs() {}

  /** Shorter names first, so that i2c-2 comes before i2c-10. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .sorted(
              Comparator.<Path>comparingInt(p -> p.toString().length())
                  .thenComparing(Path::toString))
          .toList();
    } catch (IOException | UncheckedIOException gone) {
      return List.of();
    }
  }

  public static String text(Path attribute) {
    try {
      return new String(Files.readAllBytes(attribute), UTF_8).strip();
    } catch (IOException gone) {
      return "";
    }
  }

  /** An attribute of the USB device that this entry belongs to. */
  public static String usbText(Path entry, String attribute) {
    try {
      for (Path folder = entry.toRealPath(); folder != null; folder = folder.getParent()) {
        if (Files.exists(folder.resolve("idVendor"))) {
          return text(folder.resolve(attribute));
        }
      }
      return "";
    } catch (IOException gone) {
      return "";
    }
  }
}
