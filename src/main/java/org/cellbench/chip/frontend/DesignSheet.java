package org.cellbench.chip.frontend;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Calculation;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/** The inputs of one design calculation, and its answers as they are worked out. */
final class DesignSheet {
  private final Map<String, Double> given;
  private final List<Calculation.Figure> figures = new ArrayList<>();
  private final List<Finding> remarks = new ArrayList<>();
  private final Map<String, String> proposals = new LinkedHashMap<>();

  /** The steps of a calculation. */
  interface Steps {
    void work(DesignSheet sheet) throws InputException;
  }

  private DesignSheet(Map<String, Double> given) {
    this.given = given;
  }

  static Calculation.Solver solver(Steps steps) {
    return given -> {
      DesignSheet sheet = new DesignSheet(given);
      steps.work(sheet);
      return new Calculation.Result(
          List.copyOf(sheet.figures),
          List.copyOf(sheet.remarks),
          Collections.unmodifiableMap(sheet.proposals));
    };
  }

  static Parameter input(String key, String title, Unit unit, double min, double max) {
    return new Parameter("design", key, "Design", title, "", unit, min, max);
  }

  /** An input that starts from a figure of the profile, if that is within its range. */
  static Parameter from(Parameter input, double number) {
    return input.usually(
        Math.max(
            input.min(),
            Math.min(input.max(), Double.parseDouble(Numbers.significant(number, 4)))));
  }

  double get(Parameter input) {
    return requireNonNull(given.get(input.key()));
  }

  double get(Parameter input, double ifLeftOut) {
    return given.getOrDefault(input.key(), ifLeftOut);
  }

  void ohms(String key, String title, double ohms) {
    figures.add(new Calculation.Figure(key, title, ohms, ohmsText(ohms)));
  }

  /** In this unit, or in its thousandths if it is below 1. */
  void scaled(String key, String title, double value, String unit) {
    figures.add(
        new Calculation.Figure(
            key,
            title,
            value,
            value < 1
                ? Numbers.significant(1000 * value, 3) + " m" + unit
                : Numbers.significant(value, 3) + " " + unit));
  }

  void plain(String key, String title, double value, String unit) {
    figures.add(
        new Calculation.Figure(
            key, title, value, (Numbers.significant(value, 3) + " " + unit).strip()));
  }

  static String ohmsText(double ohms) {
    return Numbers.ohms(Double.parseDouble(Numbers.significant(ohms, 4)));
  }

  void propose(String name, String text) {
    proposals.put(name, text);
  }

  void warnIf(boolean condition, String problem, String remedy) {
    if (condition) {
      remarks.add(Finding.warning(problem, remedy));
    }
  }
}
