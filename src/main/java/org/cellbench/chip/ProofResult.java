package org.cellbench.chip;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Field;

/**
 * What became of one protection's trial.
 *
 * @param evidence empty if the limit was never moved
 * @param remark why it failed or was skipped, and anything else that qualifies the verdict
 */
public record ProofResult(
    Field setting, Verdict verdict, Optional<Evidence> evidence, String remark) {
  /** Skipped is neither: the protection was not shown to act, nor to be broken. */
  public enum Verdict {
    PASS,
    FAIL,
    SKIPPED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What was done and seen.
   *
   * @param reading the one that the limit was moved past
   * @param delay the seconds that the chip was set to wait, if this protection has a delay
   * @param shortened whether that is less than its own delay
   * @param seconds until the flag was seen
   * @param opened the FET bits that dropped, by name
   * @param recovery seconds from putting the limit back until the flag was seen clear
   */
  public record Evidence(
      String reading,
      String movedTo,
      OptionalDouble delay,
      boolean shortened,
      OptionalDouble seconds,
      List<String> opened,
      OptionalDouble recovery) {}

  public static ProofResult skipped(Field setting, String why) {
    return new ProofResult(setting, Verdict.SKIPPED, Optional.empty(), why);
  }
}
