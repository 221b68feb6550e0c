package org.cellbench.service.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Tells backups and batch records by content, also when damaged or saved by another program. */
final class Irreplaceable {
  private static final int HEAD_BYTES = 64 * 1024;

  /** A quotation in a profile's notes has a backslash, and comes after the profile's own format. */
  private static final Pattern FORMAT =
      Pattern.compile("(?i)format[^\\w\\\\]{1,40}cellbench-(\\w+)");

  /** In any order, since a spreadsheet can move them. */
  private static final List<String> RECORD_COLUMNS = List.of("time", "serial", "crc32");

  private Irreplaceable() {}

  static void refuse(Path file) throws InputException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    String head;
    try (InputStream in = Files.newInputStream(file)) {
      head = TextDecoding.decode(in.readNBytes(HEAD_BYTES));
    } catch (IOException e) {
      throw InputException.ofFile("replace", file, e);
    }
    Matcher format = FORMAT.matcher(head);
    if (format.find() && format.group(1).equalsIgnoreCase("backup")) {
      throw refusal(file, "a chip's backup");
    }
    if (head.lines().anyMatch(Irreplaceable::isRecordHeader)) {
      throw refusal(file, "a batch record");
    }
  }

  private static boolean isRecordHeader(String line) {
    return Set.copyOf(List.of(line.toLowerCase(Locale.ROOT).split("\\W+", -1)))
        .containsAll(RECORD_COLUMNS);
  }

  private static InputException refusal(Path file, String kind) {
    return new InputException(
        "%s is %s, which cellbench never replaces. Choose another name.".formatted(file, kind));
  }
}
