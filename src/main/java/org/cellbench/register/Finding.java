package org.cellbench.register;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Something that a check noticed.
 *
 * @param settings the names of the settings concerned
 * @param problem what is so, and what it does to a pack
 * @param remedy how to mend it
 */
public record Finding(Level level, List<String> settings, String problem, String remedy) {
  /** Most serious first. Only an error stops a write. */
  public enum Level {
    ERROR,
    WARNING,
    NOTE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Finding of(Level level, String problem, String remedy, Field... fields) {
    return new Finding(level, Arrays.stream(fields).map(Field::name).toList(), problem, remedy);
  }

  public static Finding error(String problem, String remedy, Field... fields) {
    return of(Level.ERROR, problem, remedy, fields);
  }

  public static Finding warning(String problem, String remedy, Field... fields) {
    return of(Level.WARNING, problem, remedy, fields);
  }

  public static Finding note(String problem, String remedy, Field... fields) {
    return of(Level.NOTE, problem, remedy, fields);
  }

  public static boolean anyError(List<Finding> findings) {
    return findings.stream().anyMatch(Finding::isError);
  }

  /** The lists as one, most serious first and without repeats. */
  public static List<Finding> merge(List<Finding> first, List<Finding> second) {
    return Stream.concat(first.stream(), second.stream())
        .distinct()
        .sorted(Comparator.comparing(Finding::level))
        .toList();
  }

  /** "No errors, 2 warnings". */
  public static String tally(List<Finding> findings) {
    long errors = findings.stream().filter(Finding::isError).count();
    long warnings = findings.stream().filter(finding -> finding.level == Level.WARNING).count();
    return (errors == 0 ? "No errors" : Numbers.count(errors, "error"))
        + ", "
        + (warnings == 0 ? "no warnings" : Numbers.count(warnings, "warning"));
  }

  public boolean isError() {
    return level == Level.ERROR;
  }

  /** The same finding where it may not stop anything. */
  public Finding atMostWarning() {
    return isError() ? new Finding(Level.WARNING, settings, problem, remedy) : this;
  }

  public String text() {
    return (problem + " " + remedy).strip();
  }

  // Written out, as a Field's are.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Finding finding
        && level == finding.level
        && settings.equals(finding.settings)
        && problem.equals(finding.problem)
        && remedy.equals(finding.remedy);
  }

  @Override
  public int hashCode() {
    return problem.hashCode();
  }
}
