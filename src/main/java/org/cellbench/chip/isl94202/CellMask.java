package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.InputException;

/** The CELLS register: which of the eight inputs carry a cell. */
enum CellMask implements Encoding {
  INSTANCE;

  static final int INPUTS = 8;
  private static final int FEWEST = 3;
  private static final List<Integer> MASKS = List.of(0x83, 0xC3, 0xC7, 0xE7, 0xEF, 0xFF);
  private static final Pattern COUNT = Pattern.compile("(?i)([3-8])(?:\\.0+)? ?(?:s|cells)?");

  static boolean isSupported(int mask) {
    return MASKS.contains(mask);
  }

  /** The supported mask for this many cells. */
  static OptionalInt forCount(int cells) {
    return cells < FEWEST || cells > INPUTS
        ? OptionalInt.empty()
        : OptionalInt.of(MASKS.get(cells - FEWEST));
  }

  /** The selected inputs, counted from 1. */
  static List<Integer> inputs(int mask) {
    return IntStream.rangeClosed(1, INPUTS)
        .filter(input -> (mask >> (input - 1) & 1) != 0)
        .boxed()
        .toList();
  }

  static String inputList(int mask) {
    return inputs(mask).stream().map(String::valueOf).collect(joining(", "));
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    Matcher count = COUNT.matcher(text.strip());
    if (!count.matches()) {
      throw outOfRange(text, context);
    }
    return Encoded.exactly(forCount(Integer.parseInt(count.group(1))).orElseThrow());
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return isSupported(code)
        ? Optional.of(String.valueOf(Integer.bitCount(code)))
        : Optional.empty();
  }

  @Override
  public Optional<String> alternative(int code, Context context) {
    return Optional.of(code == 0xFF ? "inputs 1 to 8" : "inputs " + inputList(code));
  }

  @Override
  public String range(Context context) {
    return "3 to 8 cells";
  }

  @Override
  public List<Integer> choices() {
    return MASKS;
  }
}
