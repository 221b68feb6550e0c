package org.cellbench.service.balancing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Starts a connection's balancing, watches over the cells while it runs, and stops it. */
public final class Balancing {
  private static final long ASK_EVERY_NANOS = 1_000_000_000;

  /** Where this connection's own run stands. */
  public enum Phase {
    IDLE,
    RUNNING,
    /** By the chip, or at the user's word. */
    ENDED,
    /** By the tool, to spare a cell, or by a failure. */
    CUT_SHORT
  }

  /** A phase, and a sentence on it. */
  public record Status(Phase phase, String message) {
    public boolean active() {
      return phase == Phase.RUNNING;
    }
  }

  private final Chip chip;
  private final Driver driver;
  private final Clock clock;
  private Optional<BalancePlan> current = Optional.empty();
  private Status status = new Status(Phase.IDLE, "");
  private Optional<Levelling> levelling = Optional.empty();
  private long askedAt;

  /** A stop has not reached every device: it reached only this many. */
  private OptionalInt stoppedUpTo = OptionalInt.empty();

  public Balancing(Chip chip, Driver driver, Clock clock) {
    this.chip = chip;
    this.driver = driver;
    this.clock = clock;
  }

  /** Empty for a chip that does not balance at the host's word. */
  public List<Balancer.Offer> offers() {
    return driver.balancer().map(Balancer::offers).orElse(List.of());
  }

  public Balancer.Offer offer(Balancer.Mode mode) throws InputException {
    for (Balancer.Offer offer : balancer().offers()) {
      if (offer.mode() == mode) {
        return offer;
      }
    }
    throw new InputException(
        "The %s has no %s mode. Choose from: %s."
            .formatted(
                chip.title(),
                word(mode),
                offers().stream().map(offer -> word(offer.mode())).collect(joining(", "))));
  }

  public static String word(Balancer.Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }

  public Status status() {
    return status;
  }

  /** Asks the chip whether it is balancing, whoever started that. */
  public boolean running() throws BusException {
    return driver.balancer().isPresent() && driver.balancer().get().running();
  }

  /** Changes nothing. {@code typed} holds the values of {@link BalancePlan#inputs}, by key. */
  public BalancePlan plan(
      Balancer.Mode mode, List<Balancer.Pick> picks, Map<String, String> typed, Readout now)
      throws InputException {
    return BalancePlan.of(balancer(), offer(mode), picks, typed, now);
  }

  /** The caller has asked the plan's question. */
  public Status start(BalancePlan plan) throws BusException, InputException {
    run(plan);
    levelling = plan.levels() ? Optional.of(new Levelling(this, plan)) : Optional.empty();
    if (levelling.isPresent()) {
      status =
          new Status(
              Phase.RUNNING, status.message() + " Each is let go at the level of the lowest.");
    }
    return status;
  }

  /** Narrows the run that is going on to these cells. */
  void goOnWith(List<Balancer.Pick> picks, Readout now) throws BusException, InputException {
    run(current.orElseThrow().withPicks(balancer(), picks, now));
  }

  private void run(BalancePlan plan) throws BusException, InputException {
    if (plan.refused()) {
      throw new InputException(plan.findings().get(0).text() + " Nothing was started.");
    }
    try {
      status = new Status(Phase.RUNNING, balancer().start(plan.request(), plan.now()));
    } catch (BusException e) {
      current = Optional.empty();
      status = new Status(Phase.CUT_SHORT, "Balancing could not be started.");
      inheritAStop();
      try {
        stop();
      } catch (BusException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    current = Optional.of(plan);
    askedAt = clock.nanos();
  }

  /** Stops any balancing, whoever started it. */
  public Status stop() throws BusException, InputException {
    balancer();
    end(new Status(Phase.ENDED, "Balancing is stopped."));
    return status;
  }

  /** Sees each sample. If stopping fails, the next sample tries again. */
  public void watch(Readout now) throws BusException {
    Sample sample = now.sample();
    // Polls would keep a device that has come back balancing, with nobody watching its cells.
    if (current.isEmpty() && sample.devices().size() > stoppedUpTo.orElse(Integer.MAX_VALUE)) {
      end(new Status(Phase.ENDED, "Balancing is stopped, now that the devices answer again."));
    }
    if (current.isEmpty()) {
      return;
    }
    BalancePlan plan = current.get();
    Optional<String> unfit = plan.unfit(sample).or(() -> objection(plan, now));
    if (unfit.isPresent()) {
      end(new Status(Phase.CUT_SHORT, unfit.get() + " Balancing was stopped."));
      return;
    }
    level(now);
    if (current.isPresent() && clock.nanos() - askedAt >= ASK_EVERY_NANOS) {
      askedAt = clock.nanos();
      if (!running()) {
        end(
            plan.request().mode() == Balancer.Mode.MANUAL
                ? new Status(
                    Phase.CUT_SHORT,
                    "Balancing ended unasked: a device restarted, was cut off, or heard nothing for"
                        + " too long.")
                : new Status(Phase.ENDED, "The chip has ended the balancing."));
      }
    }
  }

  private void level(Readout now) throws BusException {
    try {
      if (levelling.isPresent()) {
        levelling
            .get()
            .follow(now)
            .ifPresent(
                news ->
                    status =
                        new Status(
                            status.phase(),
                            status.active() ? news : news + " " + status.message()));
      }
    } catch (InputException e) {
      end(new Status(Phase.CUT_SHORT, e.getMessage() + " Balancing was stopped."));
    }
  }

  /** What would have kept the run from starting also ends it. */
  private Optional<String> objection(BalancePlan plan, Readout now) {
    return driver.balancer().orElseThrow().review(plan.request(), now).stream()
        .filter(Finding::isError)
        .map(Finding::problem)
        .findFirst();
  }

  /** Tells of switches that were set by hand, and that the tool has opened. */
  public void cutShort(String why) {
    status = new Status(Phase.CUT_SHORT, why);
  }

  /** Whether losing this connection would leave a run that ought to end with it. */
  public boolean owesAStop() {
    return current
        .map(plan -> plan.request().mode() != Balancer.Mode.TIMED)
        .orElse(stoppedUpTo.isPresent());
  }

  /** The next sample stops whatever is running. */
  public void inheritAStop() {
    stoppedUpTo = OptionalInt.of(0);
  }

  private void end(Status how) throws BusException {
    driver.balancer().orElseThrow().stop();
    current = Optional.empty();
    stoppedUpTo =
        driver.chain().map(chain -> chain.survey().breakAbove()).orElse(OptionalInt.empty());
    boolean outOfReach = stoppedUpTo.isPresent();
    status =
        new Status(
            how.phase(),
            how.message()
                + (outOfReach
                    ? " Devices above the break cannot be told, and stop by their own timers."
                    : ""));
  }

  private Balancer balancer() throws InputException {
    return driver
        .balancer()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s has no balancing modes to run. `cellbench control` lists what it lets a host switch."
                        .formatted(chip.title())));
  }
}
