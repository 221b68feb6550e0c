package org.cellbench.profile.assistant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.chip.CellChemistry;
import org.cellbench.chip.CellChemistry.Span;
import org.cellbench.chip.Inrush;
import org.cellbench.chip.PackNeeds;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Quantity;
import org.cellbench.units.Thermistor;

/** Reads the answers to the assistant's questions, and fills in those that were left out. */
final class Answers {
  /** Room for the hysteresis at both ends. */
  private static final double NARROWEST_CELSIUS = 15;

  private static final Pattern COUNT = Pattern.compile("(?i)(\\d{1,3}) ?(?:s(?:\\d+p)?|cells?)?");
  private static final Pattern RATE = Pattern.compile("(?i)(\\d{0,3}[.,]?\\d{1,3}) ?C");
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)([+−–-]? ?[\\d.,]*\\d) ?([°ºa-z ]*?) ?(?:to|\\.{2,3}|…|[~:–-]) ?([+−–-]?"
              + " ?[\\d.,]*\\d) ?(\\D*)");

  private final Map<Question, String> typed;
  private final List<Finding> remarks;

  private interface Reader<T> {
    T read(String text) throws InputException;
  }

  /** What had to be assumed, and what looks unusual, is added to {@code remarks}. */
  Answers(Map<Question, String> typed, List<Finding> remarks) {
    this.typed = typed;
    this.remarks = remarks;
  }

  PackNeeds on(Board board) throws InputException {
    CellChemistry chemistry =
        answer(Question.CHEMISTRY, CellChemistry::named)
            .orElseThrow(() -> new InputException("Give the chemistry: NMC, LiFePO4 or LTO."));
    int cells =
        answer(Question.CELLS, Answers::count)
            .orElseThrow(() -> new InputException("Give the number of cells in series."));
    Optional<Double> capacity =
        answer(Question.CAPACITY, text -> positive(text, "10 Ah", Dimension.CAPACITY));
    double discharge =
        answer(Question.DISCHARGE, text -> amps(text, capacity))
            .or(() -> capacity.map(ah -> assume("discharge", ah, "1C")))
            .orElseThrow(() -> new InputException("Give the discharge current, or the capacity."));
    double charge =
        answer(Question.CHARGE, text -> amps(text, capacity))
            .orElseGet(() -> usualCharge(capacity, discharge));
    capacity.ifPresent(ah -> reviewRate(chemistry, charge / ah));
    Span discharging =
        answer(Question.DISCHARGE_TEMPERATURE, Answers::span).orElse(chemistry.discharging());
    Optional<Span> given = answer(Question.CHARGE_TEMPERATURE, Answers::span);
    Span charging = given.isPresent() ? given.get() : within(chemistry.charging(), discharging);
    return new PackNeeds(
        chemistry,
        cells,
        capacity.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        charge,
        discharge,
        charging,
        discharging,
        with(
            with(board, Question.CAPACITANCE, Inrush.CAPACITANCE),
            Question.RESISTANCE,
            Inrush.RESISTANCE));
  }

  private Board with(Board board, Question question, Parameter parameter) throws InputException {
    return answer(question, text -> board.withTyped(parameter, text)).orElse(board);
  }

  private <T> Optional<T> answer(Question question, Reader<T> reader) throws InputException {
    String text = typed.getOrDefault(question, "").strip();
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(reader.read(text));
    } catch (InputException e) {
      throw e.at(question.title());
    }
  }

  private double usualCharge(Optional<Double> capacity, double discharge) {
    if (capacity.isEmpty()) {
      return assume("charge", discharge / 4, "a quarter of the discharge current");
    }
    return capacity.get() / 2 <= discharge
        ? assume("charge", capacity.get() / 2, "0.5C")
        : assume("charge", discharge, "the same as the discharge current");
  }

  private double assume(String use, double amps, String rule) {
    remarks.add(
        Finding.note(
            "Assuming a %s current of %s A: %s.".formatted(use, Numbers.significant(amps, 3), rule),
            "Give yours if it differs."));
    return amps;
  }

  private void reviewRate(CellChemistry chemistry, double rate) {
    if (rate > chemistry.fastestCharge()) {
      remarks.add(
          Finding.warning(
              "The charge current is %sC, which is more than most %s cells take."
                  .formatted(Numbers.significant(rate, 3), chemistry.title()),
              "Compare it with your cell's datasheet."));
    }
  }

  private static Span within(Span usual, Span discharging) throws InputException {
    Span both =
        new Span(
            Math.max(usual.coldest(), discharging.coldest()),
            Math.min(usual.hottest(), discharging.hottest()));
    if (both.hottest() - both.coldest() < NARROWEST_CELSIUS) {
      throw new InputException(
          "%s leaves too little of the usual charge range, %s. Give the charge temperature too."
              .formatted(discharging.text(), usual.text()));
    }
    return both;
  }

  private static int count(String text) throws InputException {
    Matcher count = COUNT.matcher(text);
    if (!count.matches()) {
      throw new InputException("\"%.40s\" is not a count. Write it like \"7\".".formatted(text));
    }
    return Integer.parseInt(count.group(1));
  }

  private static double amps(String text, Optional<Double> capacity) throws InputException {
    Matcher rate = RATE.matcher(text);
    if (!rate.matches()) {
      return positive(text, "20 A", Dimension.CURRENT);
    }
    if (capacity.isEmpty()) {
      throw new InputException(text + " needs the capacity. Give that, or write amperes.");
    }
    return positive(rate.group(1) + " A", "20 A", Dimension.CURRENT) * capacity.get();
  }

  private static double positive(String text, String example, Dimension dimension)
      throws InputException {
    double value = Quantity.parse(text, example, dimension).value();
    if (value < 0.001 || value > 100_000) {
      throw new InputException(
          "%s is out of range. Give 0.001 to 100000, like \"%s\".".formatted(text, example));
    }
    return value;
  }

  private static Span span(String text) throws InputException {
    Matcher range = RANGE.matcher(text.length() > 64 ? "" : text);
    if (!range.matches()) {
      throw new InputException(
          "\"%.40s\" is not a range. Write it like \"0 to 45 °C\".".formatted(text));
    }
    String unit = range.group(4);
    double hottest = celsius(range.group(3) + unit);
    Span span =
        new Span(
            celsius(range.group(1) + (range.group(2).isBlank() ? unit : range.group(2))), hottest);
    if (span.hottest() - span.coldest() < NARROWEST_CELSIUS) {
      throw new InputException(
          "%s is too narrow. Give the colder end first, at least 15 °C under the other."
              .formatted(span.text()));
    }
    return span;
  }

  private static double celsius(String text) throws InputException {
    double celsius = Quantity.parse(text, "0 to 45 °C", Dimension.TEMPERATURE).value();
    if (celsius < Thermistor.COLDEST || celsius > Thermistor.HOTTEST) {
      throw new InputException(text + " is out of range. Give -55 °C to 150 °C.");
    }
    return celsius;
  }
}
