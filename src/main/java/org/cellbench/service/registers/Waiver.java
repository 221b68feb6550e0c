package org.cellbench.service.registers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellbench.register.Finding;

/** The errors that the user has chosen to go on in spite of. */
public final class Waiver {
  public static final Waiver NONE = new Waiver(false, Set.of());

  private final boolean everything;
  private final Set<String> kinds;

  private Waiver(boolean everything, Set<String> kinds) {
    this.everything = everything;
    this.kinds = kinds;
  }

  /** For {@code --force}, which is given before any error is known. */
  public static Waiver forcing(boolean everything) {
    return new Waiver(everything, Set.of());
  }

  /** Also these, which the user has been shown. One that turns up later still stops a write. */
  public Waiver and(List<Finding> shown) {
    Set<String> more = new HashSet<>(kinds);
    shown.stream().filter(Finding::isError).map(Waiver::kind).forEach(more::add);
    return new Waiver(everything, more);
  }

  /** Whether it covers every error among these. */
  public boolean allows(List<Finding> findings) {
    return everything
        || findings.stream().filter(Finding::isError).map(Waiver::kind).allMatch(kinds::contains);
  }

  /** Without the figures, since a reading moves between one check and the next. */
  private static String kind(Finding error) {
    return error.settings() + error.problem().replaceAll(" \\(input \\d+\\)|-?\\d+(\\.\\d+)?", "");
  }
}
