package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** What sigrok-cli prints, and PulseView's exported annotations, which add the row's name. */
final class SigrokText extends TextLayout {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)(?:(\\d{1,18})-\\d{1,18}\\s+)?([^:]{1,60}):\\s*+"
              + "(?:(address/data|bits|warnings|(?:mosi|miso) \\w+):\\s*+)?(.*)");
  private static final Pattern DECODER = Pattern.compile("(?i)(i.{1,2}c|spi)(-\\d+)?");

  private static final Pattern TEXT =
      Pattern.compile(
          "Start|[01]|(Address|Data) (read|write): .*|\\p{XDigit}{2}( [\\p{XDigit} ]*)?");

  private final double secondsPerSample;
  private final Annotations annotations = new Annotations();
  private byte @Nullable [] miso;
  private double misoStart;
  private boolean unlabelled;

  SigrokText(double secondsPerSample) {
    this.secondsPerSample = secondsPerSample;
  }

  static boolean has(String line) {
    Matcher parts = LINE.matcher(line);
    return parts.matches()
        && (parts.group(3) != null || DECODER.matcher(parts.group(2)).matches())
        // A firmware's console can print "I2C: Start" too.
        && (parts.group(1) != null || parts.group(3) != null || parts.group(2).contains("-"))
        && TEXT.matcher(parts.group(4)).matches();
  }

  @Override
  public String title() {
    return "sigrok's annotations";
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException, Unclear {
    miso = null;
    super.read(file, wire);
    annotations.end(wire);
    if (miso != null) {
      throw unpaired();
    }
  }

  @Override
  boolean read(String line, Wire wire) throws InputException {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return false;
    }
    double start = parts.group(1) == null ? Double.NaN : Values.number(parts.group(1));
    String decoder = parts.group(2);
    String row = Objects.toString(parts.group(3), "");
    if (row.isEmpty() && !DECODER.matcher(decoder).matches()) {
      return false;
    }
    if (row.isEmpty() && decoder.regionMatches(true, 0, "spi", 0, 3)) {
      wire.requireOne(decoder);
      readUnlabelled(start, parts.group(4), wire);
      return true;
    }
    // sigrok-cli prints in order. PulseView, which names its rows, does not.
    return annotations.add(
        row.isEmpty() ? Double.NaN : start,
        start * secondsPerSample,
        decoder,
        row,
        parts.group(4),
        wire);
  }

  private void readUnlabelled(double start, String text, Wire wire) throws InputException {
    unlabelled = true;
    if (text.length() == 1) {
      throw unpaired();
    }
    byte[] bytes = Values.bareBytes(text);
    byte[] first = miso;
    if (first == null) {
      miso = bytes;
      misoStart = start;
    } else if (first.length == bytes.length && Double.compare(start, misoStart) == 0) {
      wire.select(start * secondsPerSample, bytes, first);
      miso = null;
    } else {
      throw unpaired();
    }
  }

  private static InputException unpaired() {
    return new InputException(
        "the SPI lines do not come in pairs of MISO and MOSI. Have sigrok-cli print"
            + " spi=mosi-transfer:miso-transfer, and nothing else.");
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    notes.addAll(annotations.notes());
    if (unlabelled) {
      notes.add("Of each two lines the first is taken as MISO, as sigrok-cli prints them.");
    }
    return notes;
  }
}
