package org.cellbench.service.doctor;

import java.util.List;
import java.util.stream.Stream;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.AdapterCatalogue;

/** What the doctor found: the steps that it tried, up to the first that failed. */
public record Diagnosis(String uri, Verdict verdict, List<Step> steps, List<Finding> remarks) {
  /** With a word on each kit's dongle that is plugged in, unless a step already has it. */
  public Diagnosis beside(AdapterCatalogue.Survey survey) {
    Stream<Finding> kits =
        survey.kits().stream()
            .map(AdapterCatalogue.Kit::finding)
            .filter(kit -> steps.stream().noneMatch(step -> step.result().equals(kit.problem())));
    return new Diagnosis(uri, verdict, steps, Stream.concat(remarks.stream(), kits).toList());
  }

  /** The causes that the doctor tells apart. */
  public enum Verdict {
    OK("Link", "The connection is healthy"),
    NO_ADAPTER("Adapter", "No adapter"),
    NO_PERMISSION("Adapter", "No permission to use the adapter"),
    HELD("Adapter", "Another driver or program holds the adapter"),
    ADAPTER_FAILED("Adapter", "The adapter does not work"),
    LINE_LOW("Bus", "SDA or SCL is held low"),
    NO_ANSWER("Chip", "The chip does not answer"),
    ANOTHER_CHIP("Chip", "Another chip answers"),
    NOISY_LINK("Link", "The link is noisy"),
    BROKEN_CHAIN("Chain", "The daisy chain is broken");

    private final String part;
    private final String headline;

    Verdict(String part, String headline) {
      this.part = part;
      this.headline = headline;
    }

    String part() {
      return part;
    }

    public String headline() {
      return headline;
    }
  }

  /** One thing that was tried. */
  public record Step(String part, boolean passed, String result, String nextStep) {
    static Step passed(String part, String result) {
      return new Step(part, true, result, "");
    }
  }
}
