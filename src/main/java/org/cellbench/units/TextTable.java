package org.cellbench.units;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rows of text laid out for a fixed-width font. */
public final class TextTable {
  private TextTable() {}

  /** Columns padded to their widest cell. A row of one cell is a heading, and sets no width. */
  public static String of(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths.merge(i, row.get(i).length(), Math::max);
      }
    }
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(
                        i ->
                            row.get(i)
                                + " "
                                    .repeat(
                                        Math.max(
                                            0, widths.getOrDefault(i, 0) - row.get(i).length())))
                    .collect(joining("  "))
                    .stripTrailing())
        .collect(joining("\n"));
  }
}
