package org.cellbench.chip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/**
 * A sum that sizes parts around a chip.
 *
 * @param group the group of settings that it serves
 * @param inputs one with no usual value may be left out
 */
public record Calculation(
    String id,
    String title,
    String description,
    String group,
    List<Parameter> inputs,
    Solver solver) {

  /** Does the sum. */
  public interface Solver {
    Result solve(Map<String, Double> byKey) throws InputException;
  }

  /**
   * One answer.
   *
   * @param value in volts, amperes, ohms, watts or °C, or a plain number
   */
  public record Figure(String key, String title, double value, String text) {}

  /**
   * The answers, and what to watch out for.
   *
   * @param proposals the text to give a profile's settings, board parts and parameters, by name
   */
  public record Result(
      List<Figure> figures, List<Finding> remarks, Map<String, String> proposals) {}

  /** From text by input key. An input that is missing or blank takes its usual value. */
  public Result solve(Map<String, String> typed) throws InputException {
    Map<String, Double> values = new HashMap<>();
    for (Parameter input : inputs) {
      String text = typed.getOrDefault(input.key(), "");
      try {
        if (text.isBlank()) {
          input.usual().ifPresent(usual -> values.put(input.key(), usual));
        } else {
          values.put(input.key(), input.parse(text));
        }
      } catch (InputException e) {
        throw e.at(input.key());
      }
    }
    return solver.solve(values);
  }
}
