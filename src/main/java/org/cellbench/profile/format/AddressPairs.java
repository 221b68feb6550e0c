package org.cellbench.profile.format;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cellbench.chip.Chip;
import org.cellbench.units.InputException;

/**
 * Lines with an address and its value, in any wording. The address is whichever of a line's numbers
 * runs through the chip's addresses from line to line.
 */
final class AddressPairs {
  /** Where the address may be among a line's numbers; from the end if negative. */
  private static final List<Integer> PLACES = List.of(-2, -3, -4, 7, 6, 5, 4, 3, 2, 1, 0);

  private static final int LONGEST_LINE = 2000;
  private static final int MOST_WORDINGS = 4;

  /** A wording that is seen with fewer addresses is some other message, such as "cell 3: 41". */
  private static final int FEWEST_ADDRESSES = 17;

  private static final String NUMBER = "(?:0x)?\\p{XDigit}{1,4}";
  private static final Pattern TIGHT_PAIR =
      Pattern.compile("(?i)(?<![\\w:=])\\[?r?" + NUMBER + "\\]? ?[:=] ?" + NUMBER + "(?![\\w:=.])");
  private static final Pattern VALUE_FIRST =
      Pattern.compile(
          "(?i)\\b(" + NUMBER + ") (?:from|at|@) (?:(?:reg|addr)[a-z]* )?(" + NUMBER + ")\\W*$");
  private static final Pattern REMARK =
      Pattern.compile("[(#]|//|/\\*|\\b(?:ret|rc|res|result|err|error|status|ack|len|crc)\\W*$");
  private static final Pattern LINK = Pattern.compile("[:=]|->");

  private record Line(int number, List<PrintedNumber> numbers) {}

  /** {@code rival} is a further number on the line that is not the same value again. */
  private record Pair(int line, PrintedNumber address, PrintedNumber value, boolean rival) {
    String marks() {
      return lastMark(address.before())
          + address.radix()
          + lastMark(value.before())
          + value.radix();
    }

    String wording() {
      return marks() + lastWord(address.before()) + " " + lastWord(value.before());
    }

    String lead() {
      return marks() + lastWord(address.before());
    }
  }

  private final ConsoleText console;
  private final int size;

  private AddressPairs(ConsoleText console, Chip chip) {
    this.console = console;
    size = chip.map().settingsSize();
  }

  static List<Prints.Row> take(ConsoleText console, Chip chip) throws InputException {
    AddressPairs reader = new AddressPairs(console, chip);
    List<Line> lines = reader.lines();
    List<Prints.Row> rows = reader.take(lines, false);
    return rows.isEmpty()
        ? reader.take(lines.stream().flatMap(line -> reader.withWord(line).stream()).toList(), true)
        : rows;
  }

  /** With its last two bytes as one word, if it ends in two. */
  private Optional<Line> withWord(Line line) {
    List<PrintedNumber> numbers = line.numbers;
    int end = numbers.size();
    while (end > 0 && numbers.get(end - 1).digits().isEmpty()) {
      end--;
    }
    if (end < 3 || !numbers.subList(end - 2, end).stream().allMatch(PrintedNumber::isShort)) {
      return Optional.empty();
    }
    PrintedNumber left = numbers.get(end - 2);
    PrintedNumber right = numbers.get(end - 1);
    if (console.mayBeCut(line.number) && right.digits().length() < left.digits().length()) {
      return Optional.empty();
    }
    // 0x00-0x01 is the address of the first byte.
    boolean range = end > 3 && numbers.get(end - 3).before().matches(" ?(?:-|/|\\.\\.) ?");
    List<PrintedNumber> joined = new ArrayList<>(numbers.subList(0, end - (range ? 3 : 2)));

    String digits = "%04x".formatted(left.value(16) << 8 | right.value(16));
    joined.add(new PrintedNumber(digits, left.radix(), left.before()));
    return Optional.of(new Line(line.number, joined));
  }

  private List<Prints.Row> take(List<Line> all, boolean onlyWords) throws InputException {
    List<Line> lines = new ArrayList<>(all);
    List<Prints.Row> rows = new ArrayList<>();
    for (int round = 0; round < MOST_WORDINGS; round++) {
      List<List<Pair>> best =
          PLACES.stream()
              .map(
                  place ->
                      alike(lines.stream().flatMap(line -> pair(line, place).stream()).toList()))
              .max(Comparator.comparingLong(this::mostCovered))
              .orElseThrow();
      if (best.isEmpty() || (onlyWords && !best.stream().allMatch(this::areWords))) {
        break;
      }
      for (List<Pair> pairs : best) {
        rows.addAll(rows(pairs));
      }
      lines.removeIf(line -> console.line(line.number).isEmpty());
    }
    return rows;
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    var table = new TableColumns(console);
    for (int number = 1; number <= console.lines(); number++) {
      String text = table.numbersOf(console.line(number));
      if (text.length() <= LONGEST_LINE) {
        List<String> tight = TIGHT_PAIR.matcher(text).results().map(MatchResult::group).toList();
        for (String part :
            holdsSeveral(tight)
                ? tight
                : List.of(VALUE_FIRST.matcher(text).replaceFirst("$2: $1"))) {
          List<PrintedNumber> numbers = PrintedNumber.allIn(part);
          if (numbers.size() > 1) {
            lines.add(new Line(number, numbers));
          }
        }
      }
    }
    return lines;
  }

  /** "00=2A 01=1E", and not "12: 34 00: 2A". */
  private static boolean holdsSeveral(List<String> pairs) {
    if (pairs.size() < 2) {
      return false;
    }
    List<PrintedNumber> first = PrintedNumber.allIn(pairs.get(0));
    List<PrintedNumber> second = PrintedNumber.allIn(pairs.get(1));
    return pairs.size() > 2
        || (!first.isEmpty()
            && !second.isEmpty()
            && List.of(10, 16).stream()
                .anyMatch(base -> second.get(0).value(base) == first.get(0).value(base) + 1));
  }

  private static Optional<Pair> pair(Line line, int place) {
    List<PrintedNumber> numbers = line.numbers;
    int index = place < 0 ? numbers.size() + place : place;
    if (index < 0 || index + 1 >= numbers.size() || numbers.get(index).digits().isEmpty()) {
      return Optional.empty();
    }
    PrintedNumber address = numbers.get(index);
    int start = index + 1;
    // Before the colon may stand the address again, or a name that looks like hex.
    if (start + 1 < numbers.size()
        && !LINK.matcher(numbers.get(start).before()).find()
        && LINK.matcher(numbers.get(start + 1).before()).find()
        && (numbers.get(start).repeats(address) || numbers.get(start).digits().matches("\\D+"))) {
      start++;
    }
    // So may a name with digits in it, where the address and the value are marked as hex.
    int marked = start;
    while (marked < numbers.size() - 1
        && numbers.get(marked).radix() == 0
        && !LINK.matcher(numbers.get(marked).before()).find()) {
      marked++;
    }
    if (address.radix() == 16
        && numbers.get(marked).radix() == 16
        && LINK.matcher(numbers.get(marked).before()).find()) {
      start = marked;
    }
    int end = start + 1;
    while (end < numbers.size() && !REMARK.matcher(numbers.get(end).before()).find()) {
      end++;
    }
    List<PrintedNumber> values = numbers.subList(start, end);
    PrintedNumber value =
        values.stream().filter(one -> one.radix() == 16).findFirst().orElse(values.get(0));
    long rivals = values.stream().filter(one -> !one.repeats(value)).count();
    // Bare numbers side by side are a log, and several bytes after an address are a row.
    boolean other =
        rivals > 0 && values.stream().skip(1).allMatch(one -> one.before().matches("[\\s,;|\"]*"));
    return other || value.digits().isEmpty()
        ? Optional.empty()
        : Optional.of(new Pair(line.number, address, value, rivals > 0));
  }

  /** The pairs by their wording, or by their punctuation if each line names its register. */
  private List<List<Pair>> alike(List<Pair> pairs) {
    if (pairs.size() < size / 4) {
      return List.of();
    }
    for (Function<Pair, String> kind :
        List.<Function<Pair, String>>of(Pair::wording, Pair::lead, Pair::marks)) {
      Collection<List<Pair>> groups = pairs.stream().collect(groupingBy(kind)).values();
      if (2 * mostCovered(groups) > size) {
        return groups.stream().filter(this::isPrint).toList();
      }
    }
    return List.of();
  }

  private boolean isPrint(List<Pair> pairs) {
    long[] addresses = addresses(pairs);
    return 2 * covered(pairs) > size
        || (addresses.length >= FEWEST_ADDRESSES && addresses[addresses.length - 1] < 0x100);
  }

  private long mostCovered(Collection<List<Pair>> groups) {
    return groups.stream().mapToLong(this::covered).max().orElse(0);
  }

  private long covered(List<Pair> pairs) {
    long settings = Arrays.stream(addresses(pairs)).filter(one -> one >= 0 && one < size).count();
    return areWords(pairs) ? 2 * settings : settings;
  }

  private static long[] addresses(List<Pair> pairs) {
    int radix = addressRadix(pairs);
    return pairs.stream()
        .mapToLong(pair -> pair.address.value(radix))
        .distinct()
        .sorted()
        .toArray();
  }

  private static int addressRadix(List<Pair> pairs) {
    return PrintedNumber.radixOfAddresses(pairs.stream().map(Pair::address).toList());
  }

  private boolean areWords(List<Pair> pairs) {
    int radix = hasHexValues(pairs) ? 16 : 10;
    long[] addresses = addresses(pairs);
    return (Arrays.stream(addresses).allMatch(address -> address % 2 == 0) || countWords(addresses))
        && 4 * pairs.stream().filter(pair -> pair.value.value(radix) > 0xFF).count() > pairs.size();
  }

  /** Whether they number the words of the settings, and so are no addresses. */
  private boolean countWords(long[] addresses) {
    return addresses.length == size / 2
        && addresses[0] == 0
        && addresses[addresses.length - 1] == size / 2 - 1;
  }

  private static boolean hasHexValues(List<Pair> pairs) {
    return pairs.stream().anyMatch(pair -> pair.value.radix() != 0 || pair.value.hasLetter());
  }

  private List<Prints.Row> rows(List<Pair> pairs) throws InputException {
    int addressRadix = addressRadix(pairs);
    int radix = valueRadix(pairs);
    boolean words = areWords(pairs);
    int step = words && countWords(addresses(pairs)) ? 2 : 1;
    int width = pairs.stream().mapToInt(pair -> pair.value.digits().length()).min().orElse(0);
    List<Prints.Row> rows = new ArrayList<>();
    for (Pair pair : pairs) {
      int value = (int) Math.min(Integer.MAX_VALUE, pair.value.value(radix));
      if (pair.rival) {
        throw new InputException(
            "line %s: the address is followed by numbers that differ. Keep the one that is the register's value."
                .formatted(pair.line));
      }
      if (value < 0 || value > (words ? 0xFFFF : 0xFF)) {
        throw new InputException(
            "line %s: %s is no byte. Print one byte for each address."
                .formatted(pair.line, pair.value.digits()));
      }
      if (console.mayBeCut(pair.line)
          && pairs.stream().filter(one -> one.value.digits().length() == width).count() == 1) {
        throw new InputException(
            "line %s: the last value is shorter than the others, so the text may be cut short. Copy it again."
                .formatted(pair.line));
      }
      rows.add(
          new Prints.Row(
              pair.line,
              step * pair.address.value(addressRadix),
              words ? List.of(value >> 8, value & 0xFF) : List.of(value),
              words));
      console.take(pair.line);
    }
    return rows;
  }

  private int valueRadix(List<Pair> pairs) throws InputException {
    List<PrintedNumber> values = pairs.stream().map(Pair::value).toList();
    if (hasHexValues(pairs)) {
      return 16;
    }
    if (values.stream().allMatch(value -> value.digits().matches("[01]+"))
        && values.stream().anyMatch(value -> value.digits().length() == 8)) {
      return 2;
    }
    if (values.stream().noneMatch(value -> value.value(10) > 99)) {
      throw new InputException(
          "line %s: the values may be hex or decimal. Print them with 0x in front."
              .formatted(pairs.get(0).line));
    }
    console.remark(PrintedNumber.DECIMAL);
    return 10;
  }

  private static String lastMark(String text) {
    String shown = text.strip();
    char last = shown.isEmpty() ? ' ' : shown.charAt(shown.length() - 1);
    return Character.isLetterOrDigit(last) ? "a" : String.valueOf(last);
  }

  private static String lastWord(String text) {
    int end = text.length();
    while (end > 0 && !Character.isLetter(text.charAt(end - 1))) {
      end--;
    }
    int start = end;
    while (start > 0 && Character.isLetter(text.charAt(start - 1))) {
      start--;
    }
    return text.substring(start, end);
  }
}
