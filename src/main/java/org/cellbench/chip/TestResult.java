package org.cellbench.chip;

/**
 * One self-test on one device.
 *
 * @param device counted from 0
 * @param name short, and the same on every device: "Reference accuracy"
 * @param measured with its unit, and the worst case of many: "2.501 V", "cell 7: 0.002 V", "clear"
 * @param limits what passes: "2.485 V to 2.515 V", "clear"
 * @param advice for a failure, what it points to and what to do; for a skipped test, why; else
 *     empty
 */
public record TestResult(
    int device, String name, String measured, String limits, Verdict verdict, String advice) {
  /** What came of a test. */
  public enum Verdict {
    PASS,
    FAIL,
    /** It does not apply to this board or these settings. */
    SKIPPED
  }

  /** A test that ran. The advice is kept only if it failed. */
  public static TestResult of(
      int device, String name, String measured, String limits, boolean passed, String advice) {
    return new TestResult(
        device, name, measured, limits, passed ? Verdict.PASS : Verdict.FAIL, passed ? "" : advice);
  }
}
