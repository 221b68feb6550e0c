package org.cellbench.service.capture;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.bus.LineReader;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextDecoding;

/** A capture with one item a line, among which there may be other lines. */
abstract class TextLayout implements Layout {
  private long skipped;
  private long firstSkipped;

  /** Returns whether the line is of this layout. */
  abstract boolean read(String line, Wire wire) throws InputException, Unclear;

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException, Unclear {
    skipped = 0;
    long number = 0;
    try (Reader text = TextDecoding.open(file)) {
      LineReader lines = new LineReader(text);
      for (String line = lines.next(); line != null; line = lines.next()) {
        number++;
        if (line.length() > LineReader.LONGEST) {
          throw new InputException(
              "it is over %s characters long. Export the capture again."
                  .formatted(LineReader.LONGEST));
        }
        if (!line.isBlank() && !read(line.strip(), wire) && skipped++ == 0) {
          firstSkipped = number;
        }
      }
    } catch (InputException e) {
      throw e.at("line " + number);
    }
  }

  @Override
  public List<String> notes() {
    return skipped == 0
        ? List.of()
        : List.of(
            "Left out as no part of the bus's traffic: %s, from line %s."
                .formatted(Numbers.count(skipped, "line"), firstSkipped));
  }
}
