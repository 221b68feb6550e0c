package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.units.InputException;

/** One of a few named values; the index is the code. Case and spaces do not matter. */
record Choice(List<String> names) implements Encoding {
  static Choice of(String... names) {
    return new Choice(List.of(names));
  }

  @Override
  public Encoded encode(String text, Context context) throws InputException {
    for (int code = 0; code < names.size(); code++) {
      if (names
          .get(code)
          .replace(" ", "")
          .equalsIgnoreCase(text.strip().replace(" ", "").replaceAll("[µμ]", "u"))) {
        return Encoded.exactly(code);
      }
    }
    throw outOfRange(text, context);
  }

  @Override
  public Optional<String> format(int code, Context context) {
    return Optional.of(names.get(code));
  }

  @Override
  public String range(Context context) {
    return "one of " + String.join(", ", names);
  }

  @Override
  public List<Integer> choices() {
    return IntStream.range(0, names.size()).boxed().toList();
  }
}
