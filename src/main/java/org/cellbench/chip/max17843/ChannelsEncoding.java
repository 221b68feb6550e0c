package org.cellbench.chip.max17843;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.chip.Devices;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.InputException;

/** A bit for each channel, written as "1-8, 11", "all" or "none". Channels count from 1. */
record ChannelsEncoding(int channels) implements Encoding {
  private static final Pattern RUN = Pattern.compile("(\\d{1,2})(?: ?[-–] ?(\\d{1,2}))?");

  static List<Integer> numbers(int mask) {
    return mask == 0 ? List.of() : BitSet.valueOf(new long[] {2L * mask}).stream().boxed().toList();
  }

  /** "cell 3", or "cells 1-4, 7". */
  static String cells(int mask) {
    return Devices.numbered("cell", numbers(mask));
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    if (text.strip().equalsIgnoreCase("none")) {
      return Encoded.exactly(0);
    }
    if (text.strip().equalsIgnoreCase("all")) {
      return Encoded.exactly((1 << channels) - 1);
    }
    int mask = 0;
    for (String part : text.split(",", -1)) {
      Matcher run = RUN.matcher(part.strip());
      int first = run.matches() ? Integer.parseInt(run.group(1)) : 0;
      int last = first == 0 || run.group(2) == null ? first : Integer.parseInt(run.group(2));
      if (first < 1 || last < first || last > channels) {
        throw outOfRange(text, context);
      }
      mask |= (1 << last) - (1 << (first - 1));
    }
    return Encoded.exactly(mask);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(
        code == 0 ? "none" : code == (1 << channels) - 1 ? "all" : Devices.ranges(numbers(code)));
  }

  @Override
  public String range(Context context) {
    return "all, none, or numbers from 1 to %s such as %s"
        .formatted(channels, channels > 8 ? "1-6, 8" : "2");
  }

  @Override
  public List<Integer> choices() {
    return channels > 2 ? List.of() : IntStream.range(0, 1 << channels).boxed().toList();
  }
}
