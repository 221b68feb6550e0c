package org.cellbench.register;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.units.InputException;

/**
 * One of a few named values.
 *
 * @param names by code; a code with no name, or with that of a lower one, is only written raw
 */
public record NamedEncoding(List<String> names) implements Encoding {
  public static NamedEncoding of(String... names) {
    return new NamedEncoding(List.of(names));
  }

  /** The whole numbers from 1, each as its own code. */
  public static NamedEncoding countingTo(int most) {
    return new NamedEncoding(
        IntStream.rangeClosed(0, most).mapToObj(n -> n == 0 ? "" : Integer.toString(n)).toList());
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    // Scripts and spreadsheets write 12 as 12.0.
    String name = text.strip().replaceFirst("^(\\d+)\\.0+$", "$1");
    for (int code : choices()) {
      if (spells(name, names.get(code))) {
        return Encoded.exactly(code);
      }
    }
    throw outOfRange(text, context);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return named(code) ? Optional.of(names.get(code)) : Optional.empty();
  }

  @Override
  public String range(Context context) {
    return choices().stream().map(names::get).collect(joining(", ", "one of ", ""));
  }

  @Override
  public List<Integer> choices() {
    return IntStream.range(0, names.size()).filter(this::named).boxed().toList();
  }

  private boolean named(int code) {
    return code < names.size()
        && !names.get(code).isEmpty()
        && names.indexOf(names.get(code)) == code;
  }

  /** "150µA" spells "150 uA", but "1 2" does not spell "12". */
  private static boolean spells(String typed, String name) {
    String plain = (name.contains(" ") ? typed.replace(" ", "") : typed).replaceAll("[µμ]", "u");
    return name.replace(" ", "").equalsIgnoreCase(plain);
  }
}
