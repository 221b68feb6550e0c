package org.cellbench.chip.max17843;

import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.TestResult;
import org.cellbench.units.Numbers;

/** One self-test, which runs on every device at once. */
record SelfTest(String name, Body body) {
  /** Makes the measurements, and returns the way to judge each device by them. */
  interface Body {
    IntFunction<Outcome> run(SelfTestSteps probe) throws BusException;
  }

  /** A {@link TestResult} without its name and device. */
  record Outcome(String measured, String limits, TestResult.Verdict verdict, String advice) {}

  static Outcome judged(String measured, String limits, boolean passed, String advice) {
    return new Outcome(
        measured,
        limits,
        passed ? TestResult.Verdict.PASS : TestResult.Verdict.FAIL,
        passed ? "" : advice);
  }

  static Outcome skipped(String why) {
    return new Outcome("", "", TestResult.Verdict.SKIPPED, why);
  }

  static Outcome within(double volts, double low, double high, String advice) {
    return judged(Numbers.volts(volts), span(low, high), volts >= low && volts <= high, advice);
  }

  /**
   * Judges the cell, of those in the mask, whose figure comes nearest to a limit or passes it most.
   */
  static Outcome worstWithin(
      int cells, IntToDoubleFunction volts, double low, double high, String advice) {
    int worst =
        ChannelsEncoding.numbers(cells).stream()
            .map(number -> number - 1)
            .max(
                Comparator.comparingDouble(
                    cell ->
                        Math.max(
                            low - volts.applyAsDouble(cell), volts.applyAsDouble(cell) - high)))
            .orElseThrow();
    Outcome outcome = within(volts.applyAsDouble(worst), low, high, advice);
    return new Outcome(
        "cell " + (worst + 1) + ": " + outcome.measured,
        outcome.limits,
        outcome.verdict,
        outcome.advice);
  }

  /** The outcome as a failure, with what else was seen. */
  static Outcome failed(Outcome outcome, String remark, String advice) {
    return judged(outcome.measured + "; " + remark, outcome.limits, false, advice);
  }

  /** Of a test in several parts; if none failed, the first. */
  static Outcome firstFailure(Stream<Outcome> parts) {
    return parts
        .min(Comparator.comparing(part -> part.verdict != TestResult.Verdict.FAIL))
        .orElseThrow();
  }

  private static String span(double low, double high) {
    if (Double.isInfinite(low) || Double.isInfinite(high)) {
      return Double.isInfinite(low)
          ? "at most " + Numbers.volts(high)
          : "at least " + Numbers.volts(low);
    }
    return Numbers.volts(low) + " to " + Numbers.volts(high);
  }
}
