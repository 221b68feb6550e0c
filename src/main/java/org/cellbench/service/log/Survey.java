package org.cellbench.service.log;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.service.log.Table.Row;

/** The columns under one header, with their first rows, and the ways that options name them. */
final class Survey {
  /** The heading by which an option names the number of each row, counted from 0. */
  static final String ROW = "Row";

  private static final int NAMED = 8;
  private static final Pattern LAST_NUMBER = Pattern.compile("(.*?)(\\d{1,6})(\\D*)");

  private static final Pattern COUNTS =
      Pattern.compile("(?i)(?<![a-z])(?:adc|raw|lsb|counts)(?![a-z])");

  final List<FileColumn> columns = new ArrayList<>();
  final List<String> titles;
  final char separator;

  /** Whether any heading or unit shows that the logger writes an ADC's counts. */
  final boolean speaksOfCounts;

  /** The first rows that are not plainly torn. */
  final List<List<String>> rows;

  /** Headings whose unit the row of units contradicts. */
  final List<FileColumn> contradicted = new ArrayList<>();

  /** {@code units} is empty unless a row of them stands under the header. */
  Survey(List<String> header, List<String> units, List<Row> first, char separator) {
    this.separator = separator;
    speaksOfCounts = COUNTS.matcher(header + " " + units).find();
    int usual =
        first.stream()
            .filter(row -> row.fields().size() > 1)
            .collect(groupingBy(row -> row.fields().size(), counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getKey)
            .orElse(0);
    rows =
        first.stream()
            .map(Row::fields)
            .filter(fields -> fields.size() >= Math.min(usual, header.size()))
            .filter(
                fields ->
                    fields.stream().skip(Math.max(usual, header.size())).allMatch(String::isEmpty))
            .toList();
    titles = header.stream().map(title -> title.replaceAll("\\s+", " ")).toList();
    Map<String, Long> uses = titles.stream().collect(groupingBy(Heading::joined, counting()));
    boolean timed =
        titles.contains("T")
            && titles.stream()
                .anyMatch(one -> !one.equals("T") && Heading.parse(one).is(Column.Kind.TIME));
    for (int i = 0; i < titles.size(); i++) {
      int index = i;
      // Beside a clock, T is a temperature.
      Heading heading =
          timed && titles.get(i).equals("T") ? Heading.ofSensor("T") : Heading.parse(titles.get(i));
      Optional<ColumnUnit> below = ColumnUnit.parse(i < units.size() ? units.get(i) : "");
      var column =
          new FileColumn(
              i,
              titles.get(i),
              heading.unit().isNone() ? below.map(heading::under).orElse(heading) : heading,
              rows.stream().map(row -> index < row.size() ? row.get(index) : "").toList(),
              uses.getOrDefault(Heading.joined(titles.get(i)), 0L) == 1);
      columns.add(column);
      if (!heading.unit().isNone() && below.isPresent() && !below.get().equals(heading.unit())) {
        contradicted.add(column);
      }
    }
  }

  /** A further column, after the file's own, for a log that has no clock to go by. */
  FileColumn rowNumbers() {
    if (columns.size() == titles.size()) {
      List<String> numbers = IntStream.range(0, rows.size()).mapToObj(String::valueOf).toList();
      columns.add(new FileColumn(titles.size(), ROW, Heading.parse(ROW), numbers, true));
    }
    return columns.get(titles.size());
  }

  /** The columns that an option's heading names; those of a * in the order of their numbers. */
  List<FileColumn> named(String heading) {
    if (heading.matches("#\\d{1,5}")) {
      int index = Integer.parseInt(heading.substring(1)) - 1;
      return index >= 0 && index < columns.size() ? List.of(columns.get(index)) : List.of();
    }
    UnaryOperator<String> spaced = text -> text.replaceAll("\\s+", " ");
    for (UnaryOperator<String> form : List.of(spaced, Heading::joined)) {
      for (Function<FileColumn, String> text :
          List.<Function<FileColumn, String>>of(
              one -> one.title, one -> one.heading.name(), Survey::secondName)) {
        List<FileColumn> found = matching(heading, form, text);
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  /** One choice with a * where that names just these columns, or else one for each. */
  List<ColumnChoice> choices(ColumnRole role, List<FileColumn> meant, String unit) {
    String pattern = meant.isEmpty() ? "" : pattern(meant.get(0).reference());
    return meant.size() > 1 && !pattern.startsWith("#") && named(pattern).equals(meant)
        ? List.of(new ColumnChoice(role, pattern, unit))
        : meant.stream().map(column -> column.choice(role, unit)).toList();
  }

  String options(ColumnRole role, List<FileColumn> meant, String unit) {
    return ColumnChoice.options(choices(role, meant, unit));
  }

  /** With * for its last number. */
  static String pattern(String heading) {
    Matcher number = LAST_NUMBER.matcher(heading);
    return number.matches() ? number.group(1) + "*" + number.group(3) : heading;
  }

  static int lastNumber(String heading) {
    Matcher number = LAST_NUMBER.matcher(heading);
    return number.matches() ? Integer.parseInt(number.group(2)) : 0;
  }

  static String list(List<FileColumn> some) {
    return list(some, NAMED);
  }

  static String list(List<FileColumn> some, int most) {
    return some.stream().limit(most).map(FileColumn::quoted).collect(joining(", "))
        + (some.size() > most ? " and " + (some.size() - most) + " more" : "");
  }

  private static String secondName(FileColumn column) {
    return Heading.isVesc(column.title) ? column.title.split(":", -1)[1] : column.title;
  }

  private List<FileColumn> matching(
      String heading, UnaryOperator<String> form, Function<FileColumn, String> text) {
    String regex =
        Arrays.stream(heading.split("\\*+", -1))
            .map(form.andThen(Pattern::quote))
            .collect(joining("(\\d{1,6})"));
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Match(FileColumn column, int[] numbers) {}
    List<Match> matches = new ArrayList<>();
    for (FileColumn column : columns) {
      Matcher match = pattern.matcher(form.apply(text.apply(column)));
      if (match.matches() && !match.group().isEmpty()) {
        matches.add(
            new Match(
                column,
                IntStream.rangeClosed(1, match.groupCount())
                    .map(group -> Integer.parseInt(match.group(group)))
                    .toArray()));
      }
    }
    matches.sort(Comparator.comparing(Match::numbers, Arrays::compare));
    return matches.stream().map(Match::column).toList();
  }
}
