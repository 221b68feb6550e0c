package org.cellbench.service.log;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Counts the rows and values that cannot be read. A few are damage and are left out; many mean that
 * the log is being read in the wrong way, and stop it.
 */
final class LeftOut {
  private static final int LINES_NAMED = 5;
  private static final int LONGEST_RUN = 10;

  private final List<Long> lines = new ArrayList<>();
  private String firstReason = "";
  private String firstValue = "";
  private @Nullable InputException firstProblem;
  private @Nullable InputException runProblem;
  private long rows;
  private long values;
  private long good;
  private long suspects;
  private int run;

  void good() {
    good++;
    run = 0;
  }

  /** A row that is plainly no sample, or only part of one. */
  void row(long line, String reason) {
    if (rows++ == 0) {
      firstReason = reason;
    }
    if (lines.size() < LINES_NAMED) {
      lines.add(line);
    }
  }

  /**
   * @param whole whether it has the look of a sample, so that it should have been readable
   * @param mend what to add to the problem if it ends the reading
   */
  void row(long line, InputException problem, boolean whole, String mend) throws InputException {
    String message = String.valueOf(problem.getMessage());
    int advice = message.lastIndexOf(". ");
    row(line, advice < 0 ? message : message.substring(0, advice + 1));
    var refusal = new InputException(message + mend, problem).at("line " + line);
    if (firstProblem == null || (whole && suspects == 0)) {
      firstProblem = refusal;
    }
    if (whole) {
      suspects++;
      if (run++ == 0 || runProblem == null) {
        runProblem = refusal;
      }
      if (run >= LONGEST_RUN) {
        throw runProblem;
      }
    }
  }

  void value(long line, Header.Field field, String text) {
    if (values++ == 0) {
      firstValue = "%s in line %s, %s".formatted(Fields.quote(text), line, field.place());
    }
  }

  List<String> finish() throws InputException {
    if (firstProblem != null && suspects >= good) {
      throw firstProblem;
    }
    if (good == 0) {
      throw new InputException(
          "there is no whole row under the header. Choose a recording that holds samples.");
    }
    List<String> notes = new ArrayList<>();
    if (rows == 1) {
      notes.add("Line %s was left out (1 row): %s".formatted(lines.get(0), firstReason));
    } else if (rows > 1) {
      notes.add(
          "%s rows of %s were left out, in lines %s%s. The first: %s"
              .formatted(
                  rows,
                  rows + good,
                  lines.stream().sorted().map(String::valueOf).collect(joining(", ")),
                  rows > lines.size() ? " and more" : "",
                  firstReason));
    }
    if (values > 0) {
      notes.add(
          "%s could not be read and %s left out%s %s."
              .formatted(
                  Numbers.count(values, "value"),
                  values == 1 ? "was" : "were",
                  values == 1 ? ":" : ", starting with",
                  firstValue));
    }
    return notes;
  }
}
