package org.cellbench.service.rehearsal;

import org.cellbench.profile.UserScenario;

/**
 * How one expectation of a scenario turned out.
 *
 * @param time the end of its step, in seconds
 * @param output whether it is a FET or a pin, which is on or off, and not a flag
 * @param reason the readings and the settings behind a failure; empty for a pass
 */
public record Verdict(
    UserScenario.Step step,
    UserScenario.Expectation expected,
    double time,
    boolean output,
    boolean actual,
    String reason) {

  public boolean passed() {
    return actual == expected.set();
  }

  /** "DFET is on", or "DFET should be on, but is off". */
  public String outcome() {
    return passed()
        ? expected.flag() + " is " + state(actual)
        : "%s should be %s, but is %s".formatted(expected.flag(), state(!actual), state(actual));
  }

  /** With its step, its line in the file and its reason. */
  public String message() {
    return "%s, line %s: %s. %s"
        .formatted(step.title(), expected.line(), outcome(), reason)
        .strip();
  }

  private String state(boolean set) {
    return output ? (set ? "on" : "off") : (set ? "set" : "clear");
  }
}
