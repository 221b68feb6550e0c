package org.cellbench.cli.profile;

import java.util.EnumMap;
import java.util.Map;
import org.cellbench.chip.Chip;
import org.cellbench.profile.assistant.Draft;
import org.cellbench.profile.assistant.Question;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import picocli.CommandLine.Option;

/** The options of {@code profile new} that describe a pack and its board. */
final class AssistantOptions {
  private final Map<Question, String> answers = new EnumMap<>(Question.class);
  private final Map<BoardPart, String> parts = new EnumMap<>(BoardPart.class);

  @Option(
      names = "--chemistry",
      order = 10,
      paramLabel = "NAME",
      description = "nmc, lifepo4 or lto.")
  void chemistry(String text) {
    answers.put(Question.CHEMISTRY, text);
  }

  @Option(names = "--cells", order = 11, paramLabel = "N", description = "The cells in series.")
  void cells(String text) {
    answers.put(Question.CELLS, text);
  }

  @Option(
      names = "--capacity",
      order = 12,
      paramLabel = "AH",
      description = "Of the pack, such as 10Ah.")
  void capacity(String text) {
    answers.put(Question.CAPACITY, text);
  }

  @Option(
      names = "--discharge",
      order = 13,
      paramLabel = "AMPS",
      description = "The most that the load draws, such as 20A or 2C (default: 1C).")
  void discharge(String text) {
    answers.put(Question.DISCHARGE, text);
  }

  @Option(
      names = "--charge",
      order = 14,
      paramLabel = "AMPS",
      description = "The charger's current (default: 0.5C, or a quarter of --discharge).")
  void charge(String text) {
    answers.put(Question.CHARGE, text);
  }

  @Option(
      names = "--discharge-temperature",
      order = 15,
      paramLabel = "RANGE",
      description = "Such as -20..60C (default: usual for the chemistry).")
  void dischargeTemperature(String text) {
    answers.put(Question.DISCHARGE_TEMPERATURE, text);
  }

  @Option(
      names = "--charge-temperature",
      order = 16,
      paramLabel = "RANGE",
      description = "Such as 0..45C (default: usual for the chemistry).")
  void chargeTemperature(String text) {
    answers.put(Question.CHARGE_TEMPERATURE, text);
  }

  @Option(
      names = {"--capacitance", "--load-capacitance"},
      order = 17,
      paramLabel = "FARADS",
      description = "The load's capacitors, such as 2200uF, whose inrush must not trip the chip.")
  void capacitance(String text) {
    answers.put(Question.CAPACITANCE, text);
  }

  @Option(
      names = {"--resistance", "--load-resistance"},
      order = 18,
      paramLabel = "OHMS",
      description = "The inrush's whole loop, such as 50mOhm (default: the least favourable).")
  void resistance(String text) {
    answers.put(Question.RESISTANCE, text);
  }

  @Option(names = "--shunt", order = 19, paramLabel = "OHMS", description = "Such as 1mOhm.")
  void shunt(String text) {
    parts.put(BoardPart.SHUNT, text);
  }

  @Option(
      names = "--r25",
      order = 20,
      paramLabel = "OHMS",
      description = "The thermistor at 25 °C, such as 10k.")
  void r25(String text) {
    parts.put(BoardPart.R25, text);
  }

  @Option(
      names = "--beta",
      order = 21,
      paramLabel = "B",
      description = "The thermistor's B constant, or 'table'.")
  void beta(String text) {
    parts.put(BoardPart.BETA, text);
  }

  @Option(
      names = "--series",
      order = 22,
      paramLabel = "OHMS",
      description = "The resistor that feeds the thermistor.")
  void series(String text) {
    parts.put(BoardPart.SERIES, text);
  }

  @Option(
      names = "--parallel",
      order = 23,
      paramLabel = "OHMS",
      description = "The resistor across it, or 'none'.")
  void parallel(String text) {
    parts.put(BoardPart.PARALLEL, text);
  }

  boolean given() {
    return !answers.isEmpty() || !parts.isEmpty();
  }

  Draft draft(Chip chip) throws InputException {
    if (!answers.containsKey(Question.CHEMISTRY) || !answers.containsKey(Question.CELLS)) {
      throw new InputException(
          "The assistant needs --chemistry and --cells, as in `--chemistry nmc --cells 7"
              + " --discharge 20A`.");
    }
    Board board = chip.assumedBoard();
    for (Map.Entry<BoardPart, String> part : parts.entrySet()) {
      try {
        board = part.getKey().set(board, part.getValue());
      } catch (InputException e) {
        throw e.at("--" + part.getKey().key());
      }
    }
    return Draft.of(chip, answers, board);
  }
}
