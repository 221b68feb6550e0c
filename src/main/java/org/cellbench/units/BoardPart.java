package org.cellbench.units;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values that describe a board, each as text that people read and type. */
public enum BoardPart {
  SHUNT("Shunt", "The current-sense resistor."),
  R25("Thermistor at 25 °C", "The NTC's resistance at 25 °C."),
  BETA(
      "Thermistor beta", "The NTC's B constant, or \"table\" for the one in the chip's datasheet."),
  SERIES("Series resistor", "From the chip's thermistor supply to the sensing pin."),
  PARALLEL("Parallel resistor", "Across the NTC, or \"none\".");

  private final String title;
  private final String description;

  BoardPart(String title, String description) {
    this.title = title;
    this.description = description;
  }

  public static Optional<BoardPart> named(String key) {
    return Arrays.stream(values()).filter(part -> part.key().equalsIgnoreCase(key)).findFirst();
  }

  /** Its name in a profile. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  public String text(Board board) {
    Thermistor ntc = board.thermistor();
    return switch (this) {
      case SHUNT -> Numbers.ohms(board.shunt());
      case R25 -> Numbers.ohms(ntc.r25());
      case BETA ->
          ntc.curve() instanceof NtcCurve.Beta curve
              ? Numbers.significant(curve.beta(), 12)
              : "table";
      case SERIES -> Numbers.ohms(ntc.series());
      case PARALLEL -> Double.isInfinite(ntc.parallel()) ? "none" : Numbers.ohms(ntc.parallel());
    };
  }

  /** The board with this part set to what was typed. */
  public Board set(Board board, String text) throws InputException {
    if (this == SHUNT) {
      if (!board.parts().contains(SHUNT)) {
        throw new InputException("this chip senses no current, so it has no shunt. Leave it out.");
      }
      return board.withShunt(ohms(text, "1 mOhm", 1e-5, 1));
    }
    Thermistor old = board.thermistor();
    return board.withThermistor(
        new Thermistor(
            this == R25 ? resistor(text) : old.r25(),
            this == BETA ? curve(text) : old.curve(),
            this == SERIES ? resistor(text) : old.series(),
            this == PARALLEL ? parallel(text) : old.parallel()));
  }

  private static double parallel(String text) throws InputException {
    return text.strip().equalsIgnoreCase("none") ? Double.POSITIVE_INFINITY : resistor(text);
  }

  private static double resistor(String text) throws InputException {
    return ohms(text, "10 kOhm", 100, 1e7);
  }

  private static double ohms(String text, String example, double min, double max)
      throws InputException {
    // Rounded, so that one resistance is one number whatever unit it was typed in.
    double ohms =
        Double.parseDouble(
            Numbers.significant(Quantity.parse(text, example, Dimension.RESISTANCE).value(), 12));
    if (ohms < min || ohms > max) {
      throw new InputException(
          "%s is out of range. Give %s to %s."
              .formatted(text.strip(), Numbers.ohms(min), Numbers.ohms(max)));
    }
    return ohms;
  }

  private static NtcCurve curve(String text) throws InputException {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.equals("table") || word.equals("datasheet")) {
      return new NtcCurve.DatasheetTable();
    }
    Matcher beta = Pattern.compile("([1-9]\\d{3}(?:[.,]\\d{1,6})?) ?k?").matcher(word);
    if (!beta.matches()) {
      throw new InputException(
          "\"%.40s\" is not a beta. Give a number from 1000 to 9999, or \"table\"."
              .formatted(text));
    }
    return new NtcCurve.Beta(Double.parseDouble(beta.group(1).replace(',', '.')));
  }
}
