package org.cellbench.service.proving;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.ProofResult.Evidence;
import org.cellbench.chip.ProofResult.Verdict;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/**
 * How a proof went.
 *
 * @param device what was connected
 * @param profileName empty unless the registers hold a profile that has one
 * @param settings as the registers held them, on the board that the readings were converted for
 * @param results one for each protection; none if it was refused
 * @param findings why it did not run to its end, and whatever limits it
 */
public record Proof(
    Ending ending,
    String device,
    boolean virtual,
    String profileName,
    Instant time,
    Context settings,
    List<ProofResult> results,
    List<Finding> findings,
    List<String> notProved) {
  public static final List<String> HEADINGS =
      List.of(
          "Setting",
          "Verdict",
          "Limit",
          "Reading",
          "Moved to",
          "Delay",
          "Tripped",
          "Opened",
          "Recovered");

  /** Whether it ran to its end, whatever the verdicts. */
  public enum Ending {
    COMPLETE,
    REFUSED,
    CANCELLED,
    /** The pack did not stay at rest. */
    DISTURBED,
    /** The adapter or the chip failed. */
    BROKEN
  }

  public boolean passed() {
    return ending == Ending.COMPLETE && !any(Verdict.FAIL);
  }

  public boolean any(Verdict verdict) {
    return results.stream().anyMatch(result -> result.verdict() == verdict);
  }

  public String headline() {
    if (any(Verdict.FAIL)) {
      return "The board failed";
    }
    return switch (ending) {
      case COMPLETE ->
          !any(Verdict.PASS)
              ? "Nothing could be proved"
              : any(Verdict.SKIPPED) ? "Proved in part" : "Every provable protection acted";
      case REFUSED -> "The proof could not begin";
      case CANCELLED -> "The proof was cancelled";
      case DISTURBED, BROKEN -> "The proof was broken off";
    };
  }

  /** "Failed: OV. Passed: UV, COT." */
  public String summary() {
    return results.isEmpty()
        ? "No limit was moved."
        : Stream.of(
                names("Failed", Verdict.FAIL),
                names("Passed", Verdict.PASS),
                names("Skipped", Verdict.SKIPPED))
            .filter(part -> !part.isEmpty())
            .collect(joining(" "));
  }

  private String names(String label, Verdict verdict) {
    return !any(verdict)
        ? ""
        : results.stream()
            .filter(result -> result.verdict() == verdict)
            .map(result -> result.setting().name())
            .collect(joining(", ", label + ": ", "."));
  }

  /** "Delay shortened: OV.", or nothing. */
  public String shortenings() {
    String names =
        results.stream()
            .filter(result -> result.evidence().filter(Evidence::shortened).isPresent())
            .map(result -> result.setting().name())
            .collect(joining(", "));
    return names.isEmpty() ? "" : "Delay shortened: " + names + ".";
  }

  /** A result under {@link #HEADINGS}. */
  public List<String> row(ProofResult result) {
    Function<Function<Evidence, String>, String> seen =
        part -> result.evidence().map(part).orElse("");
    return List.of(
        result.setting().name(),
        result.verdict().word().toUpperCase(Locale.ROOT),
        result.setting().text(settings),
        seen.apply(Evidence::reading),
        seen.apply(Evidence::movedTo),
        seen.apply(one -> seconds(one.delay(), "") + (one.shortened() ? " (cut)" : "")),
        seen.apply(one -> seconds(one.seconds(), "never")),
        seen.apply(one -> String.join(", ", one.opened())),
        seen.apply(one -> seconds(one.recovery(), one.seconds().isPresent() ? "never" : "")));
  }

  /** Each remark once, after the settings that it is about. */
  public List<Finding> remarks() {
    List<Finding> remarks = new ArrayList<>();
    for (String remark :
        results.stream()
            .map(ProofResult::remark)
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList()) {
      List<ProofResult> about =
          results.stream().filter(result -> result.remark().equals(remark)).toList();
      List<String> names = about.stream().map(result -> result.setting().name()).toList();
      Finding.Level level =
          switch (about.get(0).verdict()) {
            case FAIL -> Finding.Level.ERROR;
            case SKIPPED -> Finding.Level.WARNING;
            case PASS -> Finding.Level.NOTE;
          };
      remarks.add(new Finding(level, names, String.join(", ", names) + ": " + remark, ""));
    }
    return Finding.merge(findings, remarks);
  }

  private static String seconds(OptionalDouble seconds, String otherwise) {
    return seconds.isPresent() ? Numbers.fixed(seconds.getAsDouble(), 2) + " s" : otherwise;
  }
}
