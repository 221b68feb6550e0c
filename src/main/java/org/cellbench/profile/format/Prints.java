package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Gathers a console's lines into prints of the registers, of which a capture may hold many. */
final class Prints {
  private static final int MOST_PARTS = 50;

  /** Bytes at an address, from one line. {@code words} marks two halves, the left one first. */
  record Row(int line, long address, List<Integer> bytes, boolean words) {}

  private static final class Print {
    final Map<Long, Integer> bytes = new TreeMap<>();
    int firstLine;
    int lastLine;
    boolean words;
  }

  private final Chip chip;
  private final List<Print> prints = new ArrayList<>();

  private Prints(Chip chip) {
    this.chip = chip;
  }

  /** Prints that are alike count once, and a part that agrees with a whole one is left out. */
  static Map<Integer, List<SettingsSet>> byLine(List<Row> rows, Chip chip) {
    Prints all = new Prints(chip);
    all.split(rows.stream().sorted(Comparator.comparingInt(Row::line)).toList());
    Map<Map<Long, Integer>, Print> distinct = new LinkedHashMap<>();
    all.prints.forEach(print -> distinct.putIfAbsent(print.bytes, print));
    List<Print> longest =
        distinct.values().stream()
            .sorted(Comparator.comparingInt(print -> -print.bytes.size()))
            .limit(MOST_PARTS)
            .toList();
    List<Print> kept =
        distinct.values().stream()
            .filter(print -> longest.stream().noneMatch(whole -> isPartOf(print, whole)))
            .toList();
    int repeats = all.prints.size() - kept.size();
    List<Finding> remarks = repeats == 0 ? List.of() : List.of(repeats(repeats));
    Map<Integer, List<SettingsSet>> sets = new HashMap<>();
    for (Print print : kept) {
      sets.put(
          print.firstLine, all.readings(print).stream().map(set -> set.with(remarks)).toList());
    }
    return sets;
  }

  static Finding repeats(int count) {
    return Finding.note(
        "Left out: %s that said nothing new.".formatted(Numbers.count(count, "further print")), "");
  }

  static String place(int firstLine, int lastLine) {
    return firstLine == lastLine ? "line " + firstLine : "lines " + firstLine + " to " + lastLine;
  }

  private static boolean isPartOf(Print part, Print whole) {
    return part.bytes.size() < whole.bytes.size()
        && whole.bytes.entrySet().containsAll(part.bytes.entrySet());
  }

  private void split(List<Row> rows) {
    Print print = new Print();
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      boolean echo =
          at > 0
              && rows.get(at - 1).address == row.address
              && rows.get(at - 1).bytes.equals(row.bytes);
      // A capture that began in the middle of one print must not be filled up from the next.
      boolean restart =
          row.address == 0
              && at + 1 < rows.size()
              && rows.get(at + 1).address == row.bytes.size()
              && holdsSettings(print);
      if (!echo && (restart || overlaps(row, print))) {
        add(print);
        print = new Print();
      }
      for (int i = 0; i < row.bytes.size(); i++) {
        if (row.bytes.get(i) != ByteRun.UNKNOWN) {
          print.bytes.put(row.address + i, row.bytes.get(i));
        }
      }
      print.firstLine = print.firstLine == 0 ? row.line : print.firstLine;
      print.lastLine = row.line;
      print.words |= row.words;
    }
    if (!rows.isEmpty()) {
      add(print);
    }
  }

  private static boolean overlaps(Row row, Print print) {
    for (int i = 0; i < row.bytes.size(); i++) {
      if (row.bytes.get(i) != ByteRun.UNKNOWN && print.bytes.containsKey(row.address + i)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsSettings(Print print) {
    return print.bytes.keySet().stream().anyMatch(this::isSetting);
  }

  private boolean isSetting(long address) {
    return address < chip.map().settingsSize();
  }

  /** Firmware often prints the settings once, and then the status again and again. */
  private void add(Print print) {
    if (!prints.isEmpty() && !holdsSettings(print)) {
      Print before = prints.get(prints.size() - 1);
      print.words |= before.words;
      before.bytes.entrySet().stream()
          .filter(entry -> isSetting(entry.getKey()))
          .forEach(entry -> print.bytes.put(entry.getKey(), entry.getValue()));
    }
    prints.add(print);
  }

  /** The reserved bits tell which half of a word comes first, or else both ways are offered. */
  private List<SettingsSet> readings(Print print) {
    String place = place(print.firstLine, print.lastLine);
    var asPrinted =
        new SettingsSet(
            "", place + (print.words ? ", left byte first" : ""), () -> open(print, false));
    var swapped = new SettingsSet("", place + ", right byte first", () -> open(print, true));
    if (!print.words || !swapped.isReadable()) {
      return List.of(asPrinted);
    }
    return asPrinted.isReadable() ? List.of(asPrinted, swapped) : List.of(swapped);
  }

  private Opened open(Print print, boolean swapped) throws InputException {
    SparseImage image = new SparseImage(chip);
    for (Map.Entry<Long, Integer> one : print.bytes.entrySet()) {
      image.put(swapped ? one.getKey() ^ 1 : one.getKey(), one.getValue());
    }
    if (!print.words) {
      return image.open();
    } else if (!ByteRun.looksLikeSettings(image.settings(), chip)) {
      throw new InputException(
          "it has two bytes for each address, and in either order they set many reserved bits."
              + " Print one byte for each address.");
    }
    return image
        .open()
        .with(
            Finding.warning(
                "It has two bytes for each address, and the %s of each two was put at the lower address."
                    .formatted(swapped ? "right" : "left"),
                "Check a value that you know."));
  }
}
