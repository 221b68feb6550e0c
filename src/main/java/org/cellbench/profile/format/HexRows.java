package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.units.InputException;

/** Prints with no addresses: lines that end in hex bytes, whatever stands before those. */
final class HexRows {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;]++");
  private static final Pattern LABEL_END = Pattern.compile("(?<=[=>\\])])|(?<=[g-zG-Z]:)");

  /** The same bytes as text, as the hex dumps of ESP-IDF and Zephyr add them. */
  private static final Pattern PANE = Pattern.compile("(?<=\\p{XDigit}{2}) {1,60}+\\|.{1,18}$");

  private static final Pattern BARE = Pattern.compile("\\p{XDigit}{1,2}");
  private static final Pattern MARKED = Pattern.compile("0x\\p{XDigit}{1,2}");
  private static final int SHORTEST_ROW = 4;
  private static final int SHORTEST_PRINT = 16;

  /** Lines that follow one another. */
  private static final class Block {
    final List<Integer> bytes = new ArrayList<>();
    int firstLine;
    int lastLine;
    int width;
    boolean damaged;
  }

  private final Chip chip;
  private final List<Block> blocks = new ArrayList<>();

  private HexRows(Chip chip) {
    this.chip = chip;
  }

  /** By first line. Empty unless one is whole; a part that disagrees with those is then listed. */
  static Map<Integer, SettingsSet> take(ConsoleText console, Chip chip) {
    HexRows reader = new HexRows(chip);
    for (int number = 1; number <= console.lines(); number++) {
      reader.line(number, console.line(number));
    }
    Map<List<Integer>, Block> whole = new LinkedHashMap<>();
    reader.blocks.stream()
        .filter(reader::isWhole)
        .forEach(one -> whole.putIfAbsent(one.bytes, one));
    Map<Integer, SettingsSet> sets = new HashMap<>();
    if (whole.isEmpty()) {
      return sets;
    }
    int repeats = 0;
    for (Block block : reader.blocks) {
      boolean part = !reader.isWhole(block);
      if (part && block.bytes.size() < SHORTEST_PRINT) {
        continue;
      }
      if (part
          ? whole.keySet().stream()
              .limit(SHORTEST_PRINT)
              .allMatch(one -> Collections.indexOfSubList(one, block.bytes) < 0)
          : block.equals(whole.get(block.bytes))) {
        sets.put(block.firstLine, reader.set(block));
      } else {
        repeats++;
      }
      for (int number = block.firstLine; number <= block.lastLine; number++) {
        console.take(number);
      }
    }
    if (repeats > 0) {
      console.remark(Prints.repeats(repeats));
    }
    return sets;
  }

  private boolean isWhole(Block block) {
    return !block.damaged && ByteRun.fits(block.bytes.size(), chip);
  }

  private SettingsSet set(Block block) {
    return new SettingsSet(
        "",
        Prints.place(block.firstLine, block.lastLine),
        () -> {
          if (block.damaged) {
            throw new InputException("something in it is not a hex byte. Take the print again.");
          }
          return ByteRun.open(block.bytes, chip);
        });
  }

  private void line(int number, String line) {
    List<String> words =
        SEPARATORS
            .splitAsStream(
                LABEL_END
                    .matcher(PANE.matcher(line).replaceFirst("").toLowerCase(Locale.ROOT))
                    .replaceAll(" "))
            .filter(word -> !word.isEmpty())
            .toList();
    Pattern style =
        !words.isEmpty() && words.get(words.size() - 1).startsWith("0x") ? MARKED : BARE;
    int start = words.size();
    while (start > 0 && style.matcher(words.get(start - 1)).matches()) {
      start--;
    }
    List<Integer> bytes =
        words.subList(start, words.size()).stream()
            .map(word -> Integer.parseInt(word.replace("0x", ""), 16))
            .toList();
    boolean damaged = holdsBytes(words.subList(0, start));
    Block last = blocks.isEmpty() ? new Block() : blocks.get(blocks.size() - 1);
    boolean follows = last.lastLine == number - 1 && last.width > 0;
    // Only the last row of a print is short, and then a byte or two are enough.
    boolean unfinished = follows && last.bytes.size() % last.width == 0 && !isWhole(last);
    if (!damaged && bytes.size() < (unfinished ? 1 : SHORTEST_ROW)) {
      return;
    }
    boolean startsAgain =
        ByteRun.fits(bytes.size(), chip) && (bytes.size() > SHORTEST_PRINT || isWhole(last));
    boolean ended =
        follows
            && (last.bytes.size() % last.width != 0
                || (isWhole(last) && last.firstLine == last.lastLine))
            && (bytes.size() == last.width || last.firstLine == last.lastLine);
    Block block = follows && !startsAgain && !ended ? last : new Block();
    if (block.width == 0) {
      block.firstLine = number;
      block.width = Math.max(1, bytes.size());
      blocks.add(block);
    }
    block.lastLine = number;
    block.damaged |= damaged;
    block.bytes.addAll(bytes);
  }

  /** Three in a row are no prefix, but the start of a row with a bad byte in it. */
  private static boolean holdsBytes(List<String> prefix) {
    int run = 0;
    for (String word : prefix) {
      run = BARE.matcher(word).matches() || MARKED.matcher(word).matches() ? run + 1 : 0;
      if (run == 3) {
        return true;
      }
    }
    return false;
  }
}
