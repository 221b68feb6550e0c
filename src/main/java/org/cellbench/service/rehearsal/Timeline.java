package org.cellbench.service.rehearsal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.cellbench.profile.Profile;
import org.cellbench.service.log.History;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.Numbers;

/**
 * What one profile did in a rehearsal.
 *
 * @param events every trip and recovery in order, up to {@link #MOST_EVENTS}
 * @param omitted how many more there were
 * @param stillSet the flags that had not cleared at the end
 * @param history the pack's readings, with the events as markers
 * @param untried the protections that a log could not try
 * @param verdicts on the expectations of a scenario file
 */
public record Timeline(
    Profile profile,
    List<FlagEvent> events,
    long omitted,
    List<String> stillSet,
    History history,
    List<Untried> untried,
    List<Verdict> verdicts) {
  public static final int MOST_EVENTS = 100_000;

  /** "2 trips, 1 recovery; still set at the end: UVF.", and what was not tried. */
  public String summary() {
    return untried.isEmpty()
        ? score() + outcome()
        : "%s Not tried by this log: %s."
            .formatted(outcome(), untried.stream().map(Untried::text).collect(joining("; ")));
  }

  Timeline without(List<Untried> protections) {
    return new Timeline(profile, events, omitted, stillSet, history, protections, verdicts);
  }

  Timeline judged(List<Verdict> all) {
    return new Timeline(profile, events, omitted, stillSet, history, untried, List.copyOf(all));
  }

  public boolean passed() {
    return verdicts.stream().allMatch(Verdict::passed);
  }

  private String score() {
    long failed = verdicts.stream().filter(one -> !one.passed()).count();
    return verdicts.isEmpty()
        ? ""
        : failed == 0
            ? "Passed: %s met. ".formatted(Numbers.count(verdicts.size(), "expectation"))
            : "FAILED: %s of %s not met. "
                .formatted(failed, Numbers.count(verdicts.size(), "expectation"));
  }

  private String outcome() {
    if (events.isEmpty()) {
      return "Nothing tripped.";
    }
    long all = events.size() + omitted;
    long recoveries = (all - stillSet.size()) / 2;
    return "%s, %s %s%s.%s"
        .formatted(
            Numbers.count(all - recoveries, "trip"),
            recoveries,
            recoveries == 1 ? "recovery" : "recoveries",
            stillSet.isEmpty() ? "" : "; still set at the end: " + String.join(", ", stillSet),
            omitted == 0 ? "" : " Only the first %s are listed.".formatted(MOST_EVENTS));
  }
}
