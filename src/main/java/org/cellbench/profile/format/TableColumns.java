package org.cellbench.profile.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.register.Finding;

/** Picks the columns of numbers from a table of registers. The digits in a name are no value. */
final class TableColumns {
  private static final int FEWEST_ROWS = 16;
  private static final int MOST_COLUMNS = 16;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  private static final Pattern VALUE = Pattern.compile("(?:reg(?:ister)?)?val(?:ue)?");
  private static final Pattern PRINT = Pattern.compile("(?i)(?:0x|[:=] *+)\\p{XDigit}{1,2}\\W*+$");

  private String separator = "";
  private List<Integer> numbers = List.of();

  TableColumns(ConsoleText console) {
    List<String> lines = IntStream.rangeClosed(1, console.lines()).mapToObj(console::line).toList();
    for (String tried : List.of("\t", ";", "|", ",")) {
      List<List<String>> rows =
          lines.stream().map(line -> fields(line, tried)).filter(row -> row.size() > 2).toList();
      List<Integer> found =
          IntStream.range(0, MOST_COLUMNS).filter(at -> holdsNumbers(rows, at)).boxed().toList();
      if (rows.size() >= FEWEST_ROWS && found.size() > 1 && !printsElsewhere(rows, found)) {
        separator = tried;
        numbers = byHeadings(rows.get(0), found, console);
        return;
      }
    }
  }

  /** Among further numbers, such as a default or a width, only the headings show the value. */
  private static List<Integer> byHeadings(
      List<String> header, List<Integer> found, ConsoleText console) {
    List<Integer> named = new ArrayList<>();
    for (Pattern heading : List.of(AddressTable.ADDRESS, VALUE)) {
      List<Integer> fitting =
          found.stream()
              .filter(
                  at ->
                      at < header.size()
                          && heading
                              .matcher(
                                  header.get(at).toLowerCase(Locale.ROOT).replaceAll("[\\W_]", ""))
                              .matches())
              .toList();
      if (fitting.size() != 1) {
        return found;
      }
      named.addAll(fitting);
    }
    if (found.size() > 2) {
      console.remark(
          Finding.note(
              "Of its columns of numbers, \"%s\" was taken for the values."
                  .formatted(header.get(named.get(1)).strip()),
              ""));
    }
    return named;
  }

  /** Any line that is no row of such a table stays as it is. */
  String numbersOf(String line) {
    List<String> fields = separator.isEmpty() ? List.of() : fields(line, separator);
    if (fields.size() <= 2 || fields.size() <= Collections.max(numbers)) {
      return line;
    }
    List<String> kept = new ArrayList<>();
    numbers.forEach(at -> kept.add(fields.get(at)));
    return String.join(separator, kept);
  }

  private static List<String> fields(String line, String separator) {
    String unquoted =
        QUOTED.matcher(line).replaceAll(text -> text.group().replaceAll("[,;|\t\"$\\\\]", " "));
    return List.of(unquoted.split(Pattern.quote(separator), -1));
  }

  /** As a console does that counts its lines: 17,2,reg 0x11 = 0x2A. */
  private static boolean printsElsewhere(List<List<String>> rows, List<Integer> numbers) {
    return 2
            * rows.stream()
                .filter(
                    row ->
                        IntStream.range(0, row.size())
                            .anyMatch(
                                at -> !numbers.contains(at) && PRINT.matcher(row.get(at)).find()))
                .count()
        > rows.size();
  }

  private static boolean holdsNumbers(List<List<String>> rows, int at) {
    long count =
        rows.stream()
            .filter(row -> at < row.size())
            .flatMap(
                row -> PrintedNumber.of(row.get(at).strip().toLowerCase(Locale.ROOT), "").stream())
            .filter(number -> !number.digits().isEmpty())
            .count();
    return 5 * count > 4L * rows.size();
  }
}
