package org.cellbench.service.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.profile.format.CsvText;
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
    return locked(
        channel -> {
          if (channel.size() == 0) {
            write(channel, HEADER + "\r\n");
            return List.of();
          }
          return serials(
              new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), UTF_8)));
        });
  }

  private List<SerialNumber> serials(BufferedReader rows) throws IOException, InputException {
    if (!HEADER.equals(String.valueOf(rows.readLine()).replace("\uFEFF", ""))) {
      throw new InputException(
          "%s is not a batch record, or a spreadsheet has saved it in another form. It is unchanged. Name a new file."
              .formatted(file));
    }
    // By line and not by CSV's rules, so that a row torn inside a quote hides none after it.
    return rows.lines()
        .flatMap(row -> Stream.of(row.split(",", 3)).skip(1).limit(1))
        .flatMap(cell -> SerialNumber.read(cell).stream())
        .toList();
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
