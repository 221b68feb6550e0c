package org.cellbench.service.doctor;

import static java.util.stream.Collectors.joining;
import static org.cellbench.service.doctor.Diagnosis.Verdict.ADAPTER_FAILED;
import static org.cellbench.service.doctor.Diagnosis.Verdict.ANOTHER_CHIP;
import static org.cellbench.service.doctor.Diagnosis.Verdict.HELD;
import static org.cellbench.service.doctor.Diagnosis.Verdict.LINE_LOW;
import static org.cellbench.service.doctor.Diagnosis.Verdict.NOISY_LINK;
import static org.cellbench.service.doctor.Diagnosis.Verdict.NO_ADAPTER;
import static org.cellbench.service.doctor.Diagnosis.Verdict.NO_ANSWER;
import static org.cellbench.service.doctor.Diagnosis.Verdict.NO_PERMISSION;
import static org.cellbench.service.doctor.Diagnosis.Verdict.OK;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Progress;
import org.cellbench.register.Finding;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Finds why a connection fails. It changes no setting. */
public final class Doctor {
  private static final int MOST_READS = 200;
  private static final Duration LONGEST_TEST = Duration.ofSeconds(4);

  /** A healthy chip gives about one wrong read in 500, when a read meets its scan. */
  private static final double TOLERATED_ERRORS = 0.02;

  private static final int HOPELESS_FAILURES = 10;

  private Doctor() {}

  public static Diagnosis examine(
      Connector connector, Target target, Consumer<TraceEntry> trace, Progress progress)
      throws InputException {
    return examine(
        connector,
        target,
        progress,
        new Observations(),
        adapter -> connector.connect(target, adapter, trace),
        connection -> examine(connection, progress));
  }

  /** Finds the chip on an adapter. */
  interface Approach {
    Connection connect(Adapter adapter) throws BusException, InputException;
  }

  static Diagnosis examine(
      Connector connector,
      Target target,
      Progress progress,
      Observations seen,
      Approach approach,
      Function<Connection, Diagnosis> tests)
      throws InputException {
    List<Diagnosis.Step> steps = new ArrayList<>();
    Clock clock = connector.clock();
    long start = clock.nanos();
    try {
      progress.report("Opening the adapter", 0);
      Adapter adapter = connector.adapters().open(target, clock);
      long opened = clock.nanos();
      seen.nanos.put("openingTheAdapter", opened - start);
      seen.adapter = adapter.description();
      steps.add(Diagnosis.Step.passed("Adapter", adapter.description() + " is open."));
      progress.report("Looking for the chip", 0);
      try (Connection connection = approach.connect(adapter)) {
        seen.nanos.put("findingTheChip", clock.nanos() - opened);
        return tests.apply(connection);
      }
    } catch (BusException e) {
      seen.nanos.put("untilItFailed", clock.nanos() - start);
      return failed(target, steps, e);
    }
  }

  /** For a connection that is already open. */
  public static Diagnosis examine(Connection connection, Progress progress) {
    return examine(connection, progress, new Observations());
  }

  static Diagnosis examine(Connection connection, Progress progress, Observations seen) {
    List<Diagnosis.Step> steps = new ArrayList<>();
    Target target = connection.target();
    steps.add(Diagnosis.Step.passed("Adapter", "It is open, and this program has it."));
    Optional<String> doubt = connection.driver().doubt();
    if (doubt.isPresent()) {
      return failed(
          target,
          steps,
          new BusException(
              BusException.Kind.WRONG_CHIP,
              doubt.get(),
              "Check which chip is on the board, and choose that one."));
    }
    Map<String, Integer> answers = new HashMap<>();
    List<BusException> failures = new ArrayList<>();
    int reads = readRepeatedly(connection, answers, failures, progress, seen);
    if (answers.isEmpty()) {
      return failed(target, steps, failures.get(failures.size() - 1));
    }
    steps.add(Diagnosis.Step.passed("Chip", connection.description() + " answers."));
    int errors = reads - Collections.max(answers.values());
    String count = "%s of %s reads failed or gave wrong bytes.".formatted(errors, reads);
    if (errors > Math.max(1, reads * TOLERATED_ERRORS)) {
      return failed(
          target,
          steps,
          new BusException(
              BusException.Kind.BAD_REPLY,
              count,
              connection.survey().isPresent()
                  ? "Shorten the wires, and keep them away from load current. `cellbench chain`"
                      + " counts each device's link errors."
                  : "Shorten the wires, run a ground beside SDA and SCL, check the pull-ups, and"
                      + " keep them away from load current."));
    }
    steps.add(Diagnosis.Step.passed("Link", count));
    Optional<Finding> broken = connection.survey().flatMap(ChainState::breakIn);
    broken.ifPresent(
        found -> steps.add(new Diagnosis.Step("Chain", false, found.problem(), found.remedy())));
    return new Diagnosis(
        target.uri(),
        broken.isPresent() ? Diagnosis.Verdict.BROKEN_CHAIN : OK,
        steps,
        connection.foundState());
  }

  private static int readRepeatedly(
      Connection connection,
      Map<String, Integer> answers,
      List<BusException> failures,
      Progress progress,
      Observations seen) {
    long start = connection.clock().nanos();
    int reads = 0;
    double done = 0;
    while (done < 1 && !(answers.isEmpty() && failures.size() >= HOPELESS_FAILURES)) {
      long asked = connection.clock().nanos();
      try {
        answers.merge(Numbers.hex(connection.driver().readConstantBytes()), 1, Integer::sum);
      } catch (BusException e) {
        failures.add(e);
      }
      seen.readNanos.add(connection.clock().nanos() - asked);
      reads++;
      done =
          Math.max(
              reads / (double) MOST_READS,
              (connection.clock().nanos() - start) / (double) LONGEST_TEST.toNanos());
      progress.report("Testing the link", Math.min(1, done));
    }
    return reads;
  }

  /** For when no adapter was named and none that is certain is plugged in. */
  public static Diagnosis noAdapter(AdapterCatalogue.Survey survey) {
    String ports =
        survey.found().stream()
            .map(AdapterCatalogue.Available::uri)
            .limit(6)
            .collect(joining(", "));

    List<Diagnosis.Step> steps = new ArrayList<>();
    steps.add(
        new Diagnosis.Step(
            "Adapter",
            false,
            "No USB adapter that cellbench knows is plugged in.",
            "Plug one in with a data cable. Serial ports and I2C buses are never probed"
                + " unasked: name one, such as "
                + (ports.isEmpty() ? "micropython:PORT" : ports)
                + "."));
    survey.kits().stream()
        .map(AdapterCatalogue.Kit::finding)
        .forEach(kit -> steps.add(new Diagnosis.Step("Kit", false, kit.problem(), kit.remedy())));
    return new Diagnosis("", NO_ADAPTER, steps, survey.warnings());
  }

  private static Diagnosis failed(Target target, List<Diagnosis.Step> passed, BusException e) {
    Diagnosis.Verdict verdict =
        switch (e.kind()) {
          case NO_ADAPTER, UNPLUGGED -> NO_ADAPTER;
          case NO_PERMISSION -> NO_PERMISSION;
          case HELD, ANOTHER_HOST -> HELD;
          case UNSUPPORTED, TIMEOUT -> ADAPTER_FAILED;
          case LINE_STUCK -> LINE_LOW;
          case ADDRESS_NACK -> NO_ANSWER;
          case WRONG_CHIP, CHIP_FAILED -> ANOTHER_CHIP;
          case DATA_NACK, BAD_REPLY -> NOISY_LINK;
        };
    List<Diagnosis.Step> steps = new ArrayList<>(passed);
    steps.removeIf(step -> step.part().equals(verdict.part()));
    steps.add(new Diagnosis.Step(verdict.part(), false, e.problem(), e.nextStep()));
    return new Diagnosis(target.uri(), verdict, steps, List.of());
  }
}
