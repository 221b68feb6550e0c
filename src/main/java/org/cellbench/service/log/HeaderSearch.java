package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds where a table starts from its shape alone, for headings that are not known. */
final class HeaderSearch {
  /**
   * @param line counted from 0
   * @param headed false if the numbers start with no header above them
   * @param numbers how many the first row holds
   */
  record Start(int line, char separator, boolean headed, long numbers) {}

  private HeaderSearch() {}

  /** The separator that gives the most numbers wins. */
  static Optional<Start> byShape(List<String> lines, char[] separators) {
    Optional<Start> best = Optional.empty();
    for (char separator : separators) {
      Optional<Start> found = byShape(lines, separator);
      if (found.isPresent()
          && (best.isEmpty() || (separator != ' ' && found.get().numbers > best.get().numbers))) {
        best = found;
      }
    }
    return best;
  }

  /** Such as s, A, mV, or hh:mm:ss. */
  static boolean isUnits(List<String> row) {
    return row.stream().anyMatch(HeaderSearch::isUnit)
        && row.stream()
            .noneMatch(
                text -> Fields.looksNumeric(text) && !text.matches("0\\.\\d+ ?\\D+|10+ ?[mu]\\D+"))
        && 2 * row.stream().filter(text -> text.length() <= 3 || isUnit(text)).count() > row.size();
  }

  private static boolean isUnit(String text) {
    return ColumnUnit.parse(text).isPresent()
        || text.contains("mm:ss")
        || text.matches("(?i)(?:adc )?counts?");
  }

  private static Optional<Start> byShape(List<String> lines, char separator) {
    List<List<String>> rows = new ArrayList<>();
    lines.forEach(line -> rows.add(Table.firstRow(line, separator)));
    int widest = -1;
    for (int line = 0; line < rows.size(); line++) {
      // Numbers in a title block are fewer than those of the table below it.
      if (isData(rows.get(line))
          && (widest < 0 || numbers(rows.get(line)) > 1.5 * numbers(rows.get(widest)))) {
        widest = line;
      }
    }
    if (widest < 0) {
      return Optional.empty();
    }
    long numbers = numbers(rows.get(widest));
    for (int line = widest - 1; line >= 0; line--) {
      List<String> row = rows.get(line);
      // A rule of dashes under the header is no header.
      long filled = row.stream().filter(text -> !text.matches("[-=_+:]*")).count();
      boolean units = line > 0 && isUnits(row) && rows.get(line - 1).size() >= numbers;
      if (row.size() >= numbers && 2 * filled >= numbers && !isData(row) && !units) {
        return Optional.of(new Start(line, separator, true, numbers));
      }
    }
    return Optional.of(new Start(widest, separator, false, numbers));
  }

  private static boolean isData(List<String> row) {
    long numbers = numbers(row);
    return numbers > 1 && 2 * numbers >= row.stream().filter(text -> !text.isEmpty()).count();
  }

  private static long numbers(List<String> row) {
    return row.stream().filter(Fields::looksNumeric).count();
  }
}
