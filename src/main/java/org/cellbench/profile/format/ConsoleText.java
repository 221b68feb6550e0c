package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** What a console has shown, from which each reader takes the lines that it understands. */
final class ConsoleText {
  /** A date, a time of day, or an uptime at the start of a line. */
  private static final Pattern STAMP =
      Pattern.compile(
          "(?<![\\w:.-])(?:\\d{4}[-/.]\\d\\d[-/.]\\d\\d(?:T|(?![\\w-]))|\\d\\d?[/.]\\d\\d?[/.]\\d{2,4}\\b)?(?:\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d{3,9}(?:,\\d{3}\\b)?|\\.\\d++|:\\d{3})?(?:Z|[+-]\\d\\d:?\\d\\d|"
              + " ?[AP]M)?(?!:?\\w))?(?<=[\\dTZM])|^\\W{0,8}\\d++\\.\\d++");

  private static final Pattern HOLDS_NUMBER = Pattern.compile("\\d");

  private final List<String> lines;
  private final boolean ended;
  private final List<Finding> remarks = new ArrayList<>();

  private ConsoleText(String text) {
    ended = !text.equals(text.stripTrailing());
    lines = new ArrayList<>(NumberedLines.of(text));
    lines.replaceAll(
        line ->
            STAMP.matcher(line).replaceAll(stamp -> stamp.group().isEmpty() ? "" : " ").strip());
  }

  /** In the order of the text; empty if it holds no print. */
  static List<SettingsSet> printsIn(String text, Chip chip) throws InputException {
    ConsoleText console = new ConsoleText(text);
    SortedMap<Integer, List<SettingsSet>> sets = new TreeMap<>();
    List<Prints.Row> rows = new ArrayList<>(AddressPairs.take(console, chip));
    rows.addAll(I2cDump.take(console, rows.isEmpty(), chip));
    if (!rows.isEmpty()) {
      I2cDump.requireByteRegisters(chip);
      sets.putAll(Prints.byLine(rows, chip));
    }
    Map<Integer, SettingsSet> runs = HexRows.take(console, chip);
    if (!runs.isEmpty()) {
      NumberedLines.requireWholeLastByte(text);
      runs.forEach((line, set) -> sets.put(line, List.of(set)));
    }
    console.noteWhatIsLeft();
    return sets.values().stream()
        .flatMap(List::stream)
        .map(set -> set.with(console.remarks))
        .toList();
  }

  /** Lines count from 1. One that has been taken is empty. */
  String line(int number) {
    return lines.get(number - 1);
  }

  int lines() {
    return lines.size();
  }

  /** Whether the text stops in that line, with no line end. */
  boolean mayBeCut(int number) {
    return !ended && number == lines();
  }

  void take(int number) {
    lines.set(number - 1, "");
  }

  void remark(Finding remark) {
    if (!remarks.contains(remark)) {
      remarks.add(remark);
    }
  }

  private void noteWhatIsLeft() {
    List<Integer> left = new ArrayList<>();
    for (int number = 1; number <= lines(); number++) {
      if (HOLDS_NUMBER.matcher(line(number)).find()) {
        left.add(number);
      }
    }
    if (!left.isEmpty()) {
      remark(
          Finding.note(
              "Left out: %s with other numbers, %s line %s."
                  .formatted(
                      Numbers.count(left.size(), "line"),
                      left.size() == 1 ? "which is" : "the first being",
                      left.get(0)),
              ""));
    }
  }
}
