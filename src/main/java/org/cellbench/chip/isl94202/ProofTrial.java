package org.cellbench.chip.isl94202;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.ProofResult.Verdict;
import org.cellbench.chip.Prover;
import org.cellbench.chip.Prover.Stopped;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Moves one limit past its reading, times the trip, puts it back and times the recovery. */
final class ProofTrial implements Prover.Trial {
  private static final int SCANS_FOR_FETS = 3;
  private static final int SAMPLES_OF_NOISE = 12;
  private static final double SECONDS_BETWEEN_REPORTS = 0.3;

  /** A change came after one look and by the next, in seconds from when the wait began. */
  private record Seen(double after, double by) {}

  private final Protection protection;
  private final InwardWrites writes;
  private final Poller reader;
  private final FlagWatch watch;
  private final Readings before;
  private final DoubleSupplier clock;
  private final ProofWindows windows;
  private final String flag;
  private final List<String> failures = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private Progress progress = Progress.NONE;
  private double began;
  private double reported;
  private Image flags;

  ProofTrial(
      Protection protection,
      InwardWrites writes,
      Poller reader,
      FlagWatch watch,
      Readings before,
      DoubleSupplier clock) {
    this.protection = protection;
    this.writes = writes;
    this.reader = reader;
    this.watch = watch;
    this.before = before;
    this.clock = clock;
    windows = new ProofWindows(protection, writes.moved());
    flag = protection.flag().name();
    flags = before.image();
  }

  @Override
  public Image moved() {
    return writes.moved();
  }

  @Override
  public ProofResult run(Progress listener, Runnable onceBack) throws BusException, Stopped {
    progress = listener;
    began = clock.getAsDouble();
    reported = began;
    progress.report(step(), 0);
    look();
    List<Field> on = Protection.FETS.stream().filter(flags::isSet).toList();
    Optional<Field> shortened = protection.timer().filter(writes::moves);
    reader.forgetSettings();
    writes.move(protection.recovery());
    if (shortened.isPresent()) {
      writes.move(shortened.get());
      require(moved(), shortened.get(), shortened.get());
    }
    OptionalDouble trip = trip();
    List<Field> opened = trip.isPresent() ? awaitFets(on) : List.of();
    // The chip may have been reset during the wait, or another board put in its place.
    require(moved(), protection.limit(), protection.recovery());
    writes.restore(protection.limit(), protection.recovery());
    double restored = clock.getAsDouble();
    if (shortened.isEmpty()
        && writes.holds(writes.settings(), protection.limit(), protection.recovery())) {
      onceBack.run();
    }
    OptionalDouble recovery = recover(on, clock.getAsDouble() - restored);
    if (shortened.isPresent()) {
      writes.restore(shortened.get(), shortened.get());
      require(writes.settings(), shortened.get(), shortened.get());
    }
    progress.report(step(), 1);
    return result(trip, opened, trip.isPresent() ? recovery : OptionalDouble.empty());
  }

  private OptionalDouble trip() throws BusException, Stopped {
    double start = clock.getAsDouble();
    writes.move(protection.limit());
    // Either byte may be the one that passes the reading.
    double writing = clock.getAsDouble() - start;
    Optional<Seen> seen =
        await(
            now -> now.isSet(protection.flag()),
            () -> ProofWindows.patience(windows.latestTrip(watch.slowestScan())));
    double latest = windows.latestTrip(watch.slowestScan());
    if (seen.isEmpty()) {
      failUnlessRestless(
          "%s was not set within %s.".formatted(flag, text(ProofWindows.patience(latest))));
      return OptionalDouble.empty();
    }
    String when =
        "%s came after %s, where %s to %s is right."
            .formatted(flag, text(seen.get().by()), text(windows.earliestTrip()), text(latest));
    if (seen.get().by() + writing < windows.earliestTrip()) {
      failures.add(when);
    } else if (seen.get().after() > latest) {
      failUnlessRestless(when);
    }
    return OptionalDouble.of(seen.get().by());
  }

  /** A reading that comes back inside the limit starts the delay again, and that is no fault. */
  private void failUnlessRestless(String failure) throws BusException, Stopped {
    for (int sample = 0; sample < SAMPLES_OF_NOISE; sample++) {
      Image now = reader.awaitScans(1).with(0, moved().bytes());
      look();
      if (protection.past(now.get(protection.tripsOn(now)), moved().get(protection.limit())) <= 0) {
        doubts.add(
            "The reading did not stay past the moved limit. Let it settle, or find its noise.");
        return;
      }
    }
    failures.add(failure);
  }

  private List<Field> awaitFets(List<Field> on) throws BusException, Stopped {
    Predicate<Image> open = now -> protection.opens().stream().noneMatch(now::isSet);
    if (!open.test(flags) && await(open, this::timeForFets).isEmpty()) {
      String stayed = RestRules.names(protection.opens().stream().filter(flags::isSet));
      if (protection.input() == Protection.Input.THERMISTORS) {
        doubts.add(
            "%s was set, but %s stayed on. The datasheet promises to open it only while current flows."
                .formatted(flag, stayed));
      } else {
        failures.add("%s was set, but %s stayed on.".formatted(flag, stayed));
      }
    }
    List<Field> opened = on.stream().filter(fet -> !flags.isSet(fet)).toList();
    if (protection.input() == Protection.Input.CELLS && !protection.opens().containsAll(opened)) {
      failures.add(
          "%s must leave %s on."
              .formatted(
                  flag,
                  RestRules.names(
                      opened.stream().filter(fet -> !protection.opens().contains(fet)))));
    }
    return opened;
  }

  private OptionalDouble recover(List<Field> on, double secondsGone) throws BusException, Stopped {
    DoubleSupplier patience =
        () -> ProofWindows.patience(windows.latestRecovery(watch.slowestScan()));
    Optional<Seen> seen = await(now -> !now.isSet(protection.flag()), patience);
    if (seen.isEmpty()) {
      require(writes.settings(), protection.limit(), protection.recovery());
      Image now = reader.readStatus().with(0, writes.settings().bytes());
      if (protection.past(now.get(protection.recoversOn(now)), now.get(protection.recovery()))
          >= 0) {
        throw new Stopped(
            "The reading has moved beyond %s.".formatted(before.cite(protection.recovery())));
      }
      failures.add(
          "%s did not clear within %s of putting the limit back, and is still set.%s"
              .formatted(
                  flag,
                  text(patience.getAsDouble()),
                  protection.limit().equals(Settings.UV)
                      ? " A load holds it, even one that draws nothing: disconnect any."
                      : ""));
      return OptionalDouble.empty();
    }
    double latest = windows.latestRecovery(watch.slowestScan());
    if (seen.get().after() > latest) {
      failures.add(
          "%s cleared after %s, where at most %s is right."
              .formatted(flag, text(seen.get().by()), text(latest)));
    }
    if (!RestRules.fetsOn(flags) && await(RestRules::fetsOn, patience).isEmpty()) {
      failures.add(
          "%s cleared, but %s stayed off."
              .formatted(flag, RestRules.names(on.stream().filter(fet -> !flags.isSet(fet)))));
    }
    return OptionalDouble.of(secondsGone + seen.get().by());
  }

  private double timeForFets() {
    return SCANS_FOR_FETS * watch.slowestScan();
  }

  private Optional<Seen> await(Predicate<Image> reached, DoubleSupplier patience)
      throws BusException, Stopped {
    double start = clock.getAsDouble();
    for (double lastMiss = 0; ; watch.pause()) {
      double asked = clock.getAsDouble() - start;
      look();
      if (reached.test(flags)) {
        return Optional.of(new Seen(lastMiss, clock.getAsDouble() - start));
      }
      if (asked > patience.getAsDouble()) {
        return Optional.empty();
      }
      lastMiss = asked;
    }
  }

  private void look() throws BusException, Stopped {
    if (progress.cancelled()) {
      throw new Stopped("Cancelled.");
    }
    flags = atRest(watch.look(), protection.flag()::equals);
    double now = clock.getAsDouble();
    if (now - reported > SECONDS_BETWEEN_REPORTS) {
      reported = now;
      double expected =
          protection.delay(moved())
              + protection.recoveryDelay(moved())
              + 2 * protection.scansPerReading() * watch.slowestScan();
      progress.report(step(), Math.min(0.99, (now - began) / expected));
    }
  }

  static Image atRest(Image flags, Predicate<Field> expected) throws BusException, Stopped {
    if (RestRules.takenOver(flags)) {
      throw interference("Another host took control of the chip during the proof.");
    }
    Optional<Finding> unrest = RestRules.unrest(flags, expected);
    if (unrest.isPresent()) {
      throw new Stopped(unrest.get().text());
    }
    return flags;
  }

  private void require(Image expected, Field first, Field last) throws BusException {
    if (!writes.holds(expected, first, last)) {
      throw interference(
          "The registers did not keep the %s that was written.".formatted(first.name()));
    }
  }

  private static BusException interference(String problem) {
    return new BusException(
        BusException.Kind.CHIP_FAILED,
        problem,
        "Hold the board's microcontroller in reset, check the wiring and the chip's power, and try"
            + " again.");
  }

  private ProofResult result(OptionalDouble trip, List<Field> opened, OptionalDouble recovery) {
    Optional<Field> shortened = protection.timer().filter(writes::moves);
    Context moved = new Context(before.context().board(), moved());
    List<String> remarks = new ArrayList<>(failures);
    remarks.addAll(doubts);
    shortened.ifPresent(
        timer ->
            remarks.add(
                "%s was shortened to %s, so its full length is not proved."
                    .formatted(before.cite(timer), timer.text(moved))));
    if (protection.opens().isEmpty() && remarks.isEmpty()) {
      remarks.add("It stops only balancing, so its flag is all that shows.");
    }
    return new ProofResult(
        protection.limit(),
        !failures.isEmpty() ? Verdict.FAIL : doubts.isEmpty() ? Verdict.PASS : Verdict.SKIPPED,
        Optional.of(
            new ProofResult.Evidence(
                reading(protection.tripsOn(before.image()), before),
                level(protection.limit(), moved),
                protection.timer().isPresent()
                    ? OptionalDouble.of(protection.delay(moved()))
                    : OptionalDouble.empty(),
                shortened.isPresent(),
                trip,
                opened.stream().map(Field::name).toList(),
                recovery)),
        String.join(" ", remarks));
  }

  static String reading(Field input, Readings now) {
    return level(input, now.context());
  }

  private static String level(Field field, Context context) {
    OptionalDouble value = field.value(context);
    String text = field.text(context);
    return value.isPresent() && text.endsWith("°C")
        ? Numbers.fixed(value.getAsDouble(), 1) + " °C"
        : text;
  }

  private String step() {
    return "Proving " + protection.limit().name();
  }

  private static String text(double seconds) {
    return Numbers.fixed(seconds, 2) + " s";
  }
}
