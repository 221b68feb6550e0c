package org.cellbench.chip.isl94212;

import java.util.ArrayList;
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

/** Cell Setup, in which a set bit marks an input that has no cell. */
enum CellMask implements Encoding {
  INSTANCE;

  static final int INPUTS = 12;
  static final int FEWEST = 4;
  private static final Pattern COUNT =
      Pattern.compile("(?i)([4-9]|1[0-2])(?:\\.0+)? ?(?:s|cells)?");

  /** The spare inputs lie in the middle; an odd cell goes to the lower half. */
  static int forCount(int cells) {
    return ((1 << (INPUTS - cells)) - 1) << ((cells + 1) / 2);
  }

  /** The inputs that have a cell, counted from 1. */
  static List<Integer> fitted(int absent) {
    return inputs(~absent);
  }

  /** The inputs whose bits are set, counted from 1. */
  static List<Integer> inputs(int bits) {
    List<Integer> inputs = new ArrayList<>();
    for (int input = 1; input <= INPUTS; input++) {
      if ((bits >> (input - 1) & 1) != 0) {
        inputs.add(input);
      }
    }
    return inputs;
  }

  static int bits(List<Integer> inputs) {
    return inputs.stream().mapToInt(input -> 1 << (input - 1)).sum();
  }

  /** "input 3", "inputs 1-4, 9-12". */
  static String name(List<Integer> inputs) {
    return Devices.numbered("input", inputs);
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    Matcher count = COUNT.matcher(text.strip());
    if (!count.matches()) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly(forCount(Integer.parseInt(count.group(1))));
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return choices().contains(code)
        ? Optional.of(String.valueOf(fitted(code).size()))
        : Optional.empty();
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return Optional.of(name(fitted(code)));
  }

  @Override
  public String range(Context context) {
    return "4 to 12 cells, or a raw code with a bit set for each spare input";
  }

  @Override
  public List<Integer> choices() {
    return IntStream.rangeClosed(FEWEST, INPUTS).map(CellMask::forCount).boxed().toList();
  }
}
