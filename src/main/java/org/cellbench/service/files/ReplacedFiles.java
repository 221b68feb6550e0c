package org.cellbench.service.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.cellbench.disk.BusyFiles;

/** The folder of copies of replaced files, held within the bounds of docs/files.md. */
final class ReplacedFiles {
  static final long LARGEST = 10_000_000;
  private static final int MOST_OF_ONE_FILE = 20;

  /** Small and large copies are counted apart, so that logs and traces push out no profile. */
  private static final long SMALL = 100_000;

  private static final int MOST_SMALL = 1000;
  private static final long MOST_LARGE_BYTES = 200_000_000;
  private static final int LONGEST_NAME = 60;

  /** The time, a checksum of the original's path, and its name. */
  private static final Pattern NAME = Pattern.compile("(?s)\\d{8}-\\d{6}-\\d{6}-(\\w{8})-.*");

  private final Path folder;

  ReplacedFiles(Path folder) {
    this.folder = folder;
  }

  /** Returns the copy, which is on the disk by then. */
  Path keep(Path original) throws IOException {
    Files.createDirectories(folder);
    Path copy = folder.resolve(nameFor(original));
    Files.copy(original, copy);
    try (FileChannel channel = FileChannel.open(copy, WRITE)) {
      channel.force(true);
    }
    try {
      dropOldest(copy);
    } catch (IOException triedAgainNextTime) {
      // The copy is made, and that is what the save depends on.
    }
    return copy;
  }

  private static String nameFor(Path original) {
    CRC32 path = new CRC32();
    path.update(original.toString().getBytes(UTF_8));
    int[] name = String.valueOf(original.getFileName()).codePoints().toArray();
    int shown = Math.min(name.length, LONGEST_NAME);
    return String.join(
        "-",
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(Instant.now()),
        HexFormat.of().toHexDigits((int) path.getValue()),
        new String(name, name.length - shown, shown));
  }

  private void dropOldest(Path newest) throws IOException {
    List<Path> newestFirst;
    try (Stream<Path> all = Files.list(folder)) {
      // The clock may have been set back.
      newestFirst =
          all.sorted(
                  Comparator.<Path, Boolean>comparing(newest::equals)
                      .thenComparing(Comparator.naturalOrder())
                      .reversed())
              .toList();
    }
    Map<String, Integer> versions = new HashMap<>();
    int small = 0;
    long largeBytes = 0;
    for (Path copy : newestFirst) {
      Matcher name = NAME.matcher(String.valueOf(copy.getFileName()));
      if (!name.matches()) {
        continue;
      }
      long size = copy.toFile().length();
      boolean drop;
      if (versions.merge(name.group(1), 1, Integer::sum) > MOST_OF_ONE_FILE) {
        drop = true;
      } else if (size <= SMALL) {
        drop = ++small > MOST_SMALL;
      } else {
        largeBytes += size;
        drop = largeBytes > MOST_LARGE_BYTES;
      }
      if (drop) {
        BusyFiles.delete(copy);
      }
    }
  }
}
