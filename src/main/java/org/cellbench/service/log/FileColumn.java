package org.cellbench.service.log;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.service.log.Header.Field;
import org.jspecify.annotations.Nullable;

/** A column as the file has it: its heading, and its values in the first rows. */
final class FileColumn {
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?\\d{1,18}(?:[.,]\\d{0,18})?(?:[eE][+-]?\\d{1,2})?) ?(°?\\p{L}{0,3})");

  /** What no shell changes between double quotes, and no option takes for a mark of its own. */
  private static final Pattern SAFE = Pattern.compile("[ -~&&[^\"$`\\\\!%*@#]]+");

  final int index;
  final String title;
  final Heading heading;

  /** One for each row. */
  final List<String> texts;

  private final boolean unique;
  private double @Nullable [] sorted;

  FileColumn(int index, String title, Heading heading, List<String> texts, boolean unique) {
    this.index = index;
    this.title = title;
    this.heading = heading;
    this.texts = texts;
    this.unique = unique;
  }

  /** Near enough to guess by; NaN if it is no number. */
  static double roughly(String text) {
    Matcher number = NUMBER.matcher(text.replace('−', '-').replace(" ", ""));
    return number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : Double.NaN;
  }

  static boolean isSafe(String heading) {
    return SAFE.matcher(heading).matches();
  }

  /** The heading's unit, or else the one that follows its numbers. */
  ColumnUnit unit() {
    if (!heading.unit().isNone() || texts.isEmpty()) {
      return heading.unit();
    }
    Matcher number = NUMBER.matcher(texts.get(texts.size() / 2));
    return ColumnUnit.spelled(number.matches() ? number.group(2) : "").orElse(ColumnUnit.NONE);
  }

  String joined() {
    return Heading.joined(heading.name());
  }

  /** In rising order. */
  double[] numbers() {
    if (sorted == null) {
      sorted =
          texts.stream()
              .filter(text -> !Fields.isAllOnes(text))
              .mapToDouble(FileColumn::roughly)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
    }
    return sorted;
  }

  /** NaN if it has no number, as are the others. */
  double least() {
    return numbers().length == 0 ? Double.NaN : numbers()[0];
  }

  double most() {
    return numbers().length == 0 ? Double.NaN : numbers()[numbers().length - 1];
  }

  /** The middle of the values that are not zero; 0 if there is none. */
  double usual() {
    double[] live = Arrays.stream(numbers()).filter(value -> value != 0).toArray();
    return live.length == 0 ? 0 : live[(live.length - 1) / 2];
  }

  Field as(Column column, ColumnUnit unit) {
    return new Field(index, title, column, unit);
  }

  String quoted() {
    return Fields.quote(title.isEmpty() ? reference() : title);
  }

  /** How an option names it. */
  String reference() {
    String name = Heading.isVesc(title) ? heading.name() : title;
    return unique && isSafe(name) ? name : "#" + (index + 1);
  }

  ColumnChoice choice(ColumnRole role, String unit) {
    return new ColumnChoice(role, reference(), unit);
  }

  String option(ColumnRole role, String unit) {
    return choice(role, unit).option();
  }
}
