package org.cellbench.service.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.profile.format.CsvText;
import org.cellbench.service.files.GrowingFile;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The CSV file of a batch: a row a board, only ever appended to, by any number of processes. */
final class BatchRecord {
  /** The most that a chip with an EEPROM has. */
  private static final int CELL_COLUMNS = 8;

  private static final String HEADER =
      IntStream.rangeClosed(1, CELL_COLUMNS)
          .mapToObj(cell -> "cell" + cell + "_V")
          .collect(joining(",", "time,serial,crc32,", ",result,profile,connection,message"));

  /** Over half a million boards. */
  private static final long LARGEST = 100_000_000;

  private static final int MOST_SERIALS = 1_000_000;

  /** Enough of a row for its time and its serial number. */
  private static final int ROW_START = 100;

  /** A process may hold one lock on a file, and closing any channel on that file drops it. */
  private static final Object ONE_THREAD = new Object();

  private final Path file;
  private final String profileName;
  private final String uri;

  private interface Work<T> {
    T on(FileChannel channel) throws IOException, InputException;
  }

  BatchRecord(Path file, String profileName, String uri) {
    this.file = file;
    this.profileName = profileName;
    this.uri = uri;
  }

  /** Makes sure that rows can be added, and returns the serial numbers that it holds already. */
  List<SerialNumber> begin() throws InputException {
    GrowingFile.refuseIfOpen(file);
    return locked(
        channel -> {
          if (channel.size() == 0) {
            write(channel, HEADER + "\r\n");
            return List.of();
          }
          requireHeader(channel);
          if (channel.size() > LARGEST) {
            throw full();
          }
          return serials(channel);
        });
  }

  private void requireHeader(FileChannel channel) throws IOException, InputException {
    byte[] start = Channels.newInputStream(channel).readNBytes(HEADER.length() + "BOM\n".length());
    String line = new String(start, UTF_8).replace("\uFEFF", "").lines().findFirst().orElse("");
    if (!HEADER.equals(line)) {
      throw new InputException(
          "%s is not a batch record, or a spreadsheet has saved it in another form. It is unchanged. Name a new file."
              .formatted(file));
    }
  }

  /** By line and not by CSV's rules, so that a row torn inside a quote hides none after it. */
  private List<SerialNumber> serials(FileChannel channel) throws IOException, InputException {
    List<SerialNumber> serials = new ArrayList<>();
    StringBuilder row = new StringBuilder();
    ByteBuffer bytes = ByteBuffer.allocate(64 * 1024);
    for (channel.position(0); channel.read(bytes) >= 0; bytes.clear()) {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        byte next = bytes.get();
        if (next == '\n' || next == '\r') {
          takeSerial(row, serials);
        } else if (row.length() < ROW_START) {
          row.append((char) next);
        }
      }
    }
    takeSerial(row, serials);
    return serials;
  }

  private void takeSerial(StringBuilder row, List<SerialNumber> serials) throws InputException {
    if (row.indexOf(",") >= 0) {
      SerialNumber.read(row.toString().split(",", 3)[1]).ifPresent(serials::add);
    }
    row.setLength(0);
    if (serials.size() > MOST_SERIALS) {
      throw full();
    }
  }

  private InputException full() {
    return new InputException(
        file
            + " is over the 100 MB or the million boards that a batch record may hold. It is"
            + " unchanged. Name a new file.");
  }

  void append(BoardResult result) throws InputException {
    String row = row(result);
    locked(
        channel -> {
          ByteBuffer last = ByteBuffer.allocate(1);
          channel.read(last, Math.max(0, channel.size() - 1));
          // The file may have been moved away since the last board, or torn by a power cut.
          String before = channel.size() == 0 ? HEADER + "\r\n" : last.get(0) == '\n' ? "" : "\r\n";
          write(channel, before + row);
          return true;
        });
  }

  private String row(BoardResult result) {
    List<String> fields = new ArrayList<>();
    fields.add(result.time().toString());
    fields.add(result.serial().map(SerialNumber::toString).orElse(""));
    // Without the 0x, a spreadsheet would read 7E581610 as a number.
    fields.add("0x" + result.crc32());
    for (int cell = 0; cell < CELL_COLUMNS; cell++) {
      boolean read = cell < result.cells().size() && result.cells().get(cell).good();
      fields.add(read ? Numbers.fixed(result.cells().get(cell).value(), 3) : "");
    }
    fields.add(result.word());
    Stream.of(profileName, uri, result.message())
        .map(text -> CsvText.text(text.replaceAll("\\R", " ")))
        .forEach(fields::add);
    return CsvText.row(fields);
  }

  private static void write(FileChannel channel, String text) throws IOException {
    ByteBuffer bytes = UTF_8.encode(text);
    channel.position(channel.size());
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(true);
  }

  private <T> T locked(Work<T> work) throws InputException {
    synchronized (ONE_THREAD) {
      try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
        channel.lock();
        return work.on(channel);
      } catch (IOException e) {
        throw InputException.ofFile("write", file, e);
      }
    }
  }
}
