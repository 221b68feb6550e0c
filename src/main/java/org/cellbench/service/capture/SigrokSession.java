package org.cellbench.service.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.cellbench.bus.LineReader;
import org.cellbench.units.InputException;

/** sigrok's .sr file: a zip of raw samples. */
record SigrokSession(Waveform.Probes probes) implements Layout {
  private static final String METADATA = "metadata";

  static boolean isOne(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry(METADATA) != null;
    } catch (ZipException | UnsupportedOperationException notAZip) {
      return false;
    }
  }

  @Override
  public String title() {
    return "a sigrok session";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException, Unclear {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Map<String, String> facts = new HashMap<>();
      new String(zip.getInputStream(zip.getEntry(METADATA)).readNBytes(LineReader.LONGEST), UTF_8)
          .lines()
          .map(line -> line.split("=", 2))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> facts.put(pair[0].strip(), pair[1].strip()));
      String size = facts.getOrDefault("unitsize", "");
      if (!size.matches("[1-8]")) {
        throw new InputException("it holds no logic channels. Save it again from PulseView.");
      }
      int width = Integer.parseInt(size);
      String rate = facts.get("samplerate");
      double period = rate == null ? Double.NaN : 1 / Capture.hertz(rate);
      Waveform waveform =
          new Waveform(
              IntStream.rangeClosed(1, 8 * width)
                  .mapToObj(probe -> facts.getOrDefault("probe" + probe, ""))
                  .toList(),
              probes,
              wire);
      String name = facts.getOrDefault("capturefile", "logic-1");
      long sample = 0;
      for (int part = 0; part == 0 || zip.getEntry(name + "-" + part) != null; part++) {
        // Old versions wrote a single part, with no number.
        ZipEntry entry = zip.getEntry(part == 0 ? name : name + "-" + part);
        if (entry != null) {
          try (InputStream in = zip.getInputStream(entry)) {
            sample = play(in, width, sample, period, waveform);
          }
        }
      }
    }
  }

  private static long play(InputStream in, int width, long first, double period, Waveform waveform)
      throws IOException, InputException {
    long sample = first;
    byte[] block = new byte[8192 * width];
    for (int end = in.readNBytes(block, 0, block.length);
        end > 0;
        end = in.readNBytes(block, 0, block.length)) {
      for (int at = 0; at + width <= end; at += width) {
        long levels = 0;
        for (int i = 0; i < width; i++) {
          levels |= (block[at + i] & 0xFFL) << (8 * i);
        }
        waveform.levels(sample++ * period, levels);
      }
    }
    return sample;
  }
}
