package org.cellbench.ui.assistant;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.cellbench.chip.Chip;
import org.cellbench.profile.assistant.Draft;
import org.cellbench.profile.assistant.Question;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;

/** The answers as they are typed, and the draft that they give. */
final class AssistantViewModel {
  /** Either a draft or what stands in its way. {@code culprit} is the title of a bad answer. */
  record Outcome(Optional<Draft> draft, String problem, Optional<String> culprit) {
    Optional<Draft> usable() {
      return draft.filter(one -> !Finding.anyError(one.findings()));
    }
  }

  private static final Pattern NO_UNIT = Pattern.compile(".*\\d");

  private final Chip chip;
  private final Map<Question, StringProperty> answers = new EnumMap<>(Question.class);
  private final Map<BoardPart, StringProperty> parts = new EnumMap<>(BoardPart.class);
  private final ObservableValue<Outcome> outcome;

  AssistantViewModel(Chip chip) {
    this.chip = chip;
    Arrays.stream(Question.values())
        .forEach(question -> answers.put(question, new SimpleStringProperty("")));
    chip.assumedBoard().parts().forEach(part -> parts.put(part, new SimpleStringProperty("")));
    outcome =
        Bindings.createObjectBinding(
            this::evaluate,
            Stream.concat(answers.values().stream(), parts.values().stream())
                .toArray(StringProperty[]::new));
  }

  Board assumedBoard() {
    return chip.assumedBoard();
  }

  StringProperty answer(Question question) {
    return requireNonNull(answers.get(question));
  }

  StringProperty answer(BoardPart part) {
    return requireNonNull(parts.get(part));
  }

  ObservableValue<Outcome> outcome() {
    return outcome;
  }

  /** The unit that the form shows beside an answer, and that a bare number takes. */
  static String unit(Question question) {
    return switch (question) {
      case CHEMISTRY, CELLS -> "";
      case CAPACITY -> "Ah";
      case CAPACITANCE -> "uF";
      case RESISTANCE -> "mOhm";
      case DISCHARGE, CHARGE -> "A";
      case DISCHARGE_TEMPERATURE, CHARGE_TEMPERATURE -> "°C";
    };
  }

  private Outcome evaluate() {
    Map<Question, String> typed = new EnumMap<>(Question.class);
    answers.forEach(
        (question, answer) -> {
          String text = answer.get().strip();
          typed.put(question, NO_UNIT.matcher(text).matches() ? text + " " + unit(question) : text);
        });
    try {
      return new Outcome(Optional.of(Draft.of(chip, typed, board())), "", Optional.empty());
    } catch (InputException e) {
      String problem = String.valueOf(e.getMessage());
      Stream<String> titles =
          Stream.concat(
              answers.keySet().stream().map(Question::title),
              parts.keySet().stream().map(BoardPart::title));
      return new Outcome(
          Optional.empty(),
          problem,
          titles.filter(title -> problem.startsWith(title + ":")).findFirst());
    }
  }

  private Board board() throws InputException {
    Board board = chip.assumedBoard();
    for (BoardPart part : parts.keySet()) {
      String text = answer(part).get();
      try {
        board = text.isBlank() ? board : part.set(board, text);
      } catch (InputException e) {
        throw e.at(part.title());
      }
    }
    return board;
  }
}
