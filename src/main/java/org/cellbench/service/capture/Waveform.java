package org.cellbench.service.capture;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.units.InputException;

/** Decodes I2C, or SPI in mode 0, from the levels of an analyser's channels. */
final class Waveform {
  private static final String NONE = "none";
  private static final Map<String, String> USUAL_NAMES =
      Map.of(
          "scl", "scl",
          "sda", "sda",
          "sclk", "sclk|sck|clk|clock",
          "mosi", "mosi|din|sdi|copi",
          "miso", "miso|dout|sdo|cipo",
          "cs", "n?[cs]s[nb]?|enable");

  /** The chip's bus, and by signal, the channels that the user has named. */
  record Probes(boolean i2c, Map<String, String> named) {}

  private final Wire wire;
  private final boolean i2c;

  // Each is its channel's bit, or 0 for a signal that was not captured.
  private final long clock;
  private final long data;
  private final long miso;
  private final long select;

  private boolean begun;
  private long before;
  private int bits;
  private int out;
  private int in;
  private double byteTime;
  private boolean inMessage;
  private boolean addressed;

  Waveform(List<String> channels, Probes probes, Wire wire) throws Unclear, InputException {
    if (channels.size() > Long.SIZE) {
      throw new InputException("it has over 64 channels. Export only those of the chip's bus.");
    }
    this.wire = wire;
    i2c = probes.i2c();
    clock = find(i2c ? "scl" : "sclk", channels, probes);
    data = find(i2c ? "sda" : "mosi", channels, probes);
    miso = i2c ? 0 : find("miso", channels, probes);
    select = i2c ? 0 : find("cs", channels, probes);
  }

  private static long find(String signal, List<String> channels, Probes probes) throws Unclear {
    String given = probes.named().get(signal);
    boolean optional = signal.equals("miso") || signal.equals("cs");
    if (optional && NONE.equalsIgnoreCase(given)) {
      return 0;
    }
    Pattern name =
        Pattern.compile(
            given == null
                ? "(.*[^a-z])?(" + USUAL_NAMES.get(signal) + ")[^a-z]*"
                : Pattern.quote(given),
            Pattern.CASE_INSENSITIVE);
    int[] found =
        IntStream.range(0, channels.size())
            .filter(channel -> name.matcher(channels.get(channel)).matches())
            .toArray();
    if (found.length != 1) {
      throw new Unclear(
          signal,
          "Which channel is %s?".formatted(signal.toUpperCase(Locale.ROOT)),
          Stream.concat(channels.stream(), optional ? Stream.of(NONE) : Stream.empty())
              .filter(channel -> !channel.isEmpty())
              .toList());
    }
    return 1L << found[0];
  }

  /** Bit n is channel n. */
  void levels(double time, long now) throws InputException {
    long changed = begun ? now ^ before : 0;
    begun = true;
    before = now;
    boolean clockHigh = (now & clock) != 0;
    if ((changed & select) != 0 || (i2c && clockHigh && (changed & (clock | data)) == data)) {
      wire.stop();
      bits = 0;
      inMessage = (now & (i2c ? data : select)) == 0;
      addressed = false;
    }
    if (clockHigh && (changed & clock) != 0 && (inMessage || (!i2c && (now & select) == 0))) {
      shift(time, now);
    }
  }

  private void shift(double time, long now) throws InputException {
    if (bits++ == 0) {
      byteTime = time;
    }
    if (bits > 8) {
      bits = 0;
      if ((now & data) != 0) {
        wire.nack();
      }
      return;
    }
    out = (out << 1 | Long.bitCount(now & data)) & 0xFF;
    in = (in << 1 | Long.bitCount(now & miso)) & 0xFF;
    if (bits < 8) {
      return;
    }
    if (!i2c) {
      bits = 0;
      wire.word(byteTime, out, miso == 0 ? Wire.ABSENT : in);
    } else if (addressed) {
      wire.data(out);
    } else {
      addressed = true;
      wire.address(byteTime, out >> 1, out % 2 == 1);
    }
  }
}
