package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.XT1;
import static org.cellbench.chip.isl94202.StatusRegisters.XT2;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.Prover;
import org.cellbench.chip.Reading;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** Decides which of the ISL94202's protections can be tried safely, and undoes a broken trial. */
final class Isl94202Prover implements Prover {
  private static final double LONGEST_DELAY_SECONDS = 10;

  /** 997 ms. Nobody would choose it, so it marks the chip that a trial was left on. */
  private static final int SHORT_DELAY = 1 << Scales.TIMER.countBits() | 997;

  /** After a power-on the chip looks for a load before it closes the FETs. */
  private static final Duration START_UP = Duration.ofSeconds(5);

  private static final Duration READING_LIFE = Duration.ofSeconds(2);

  private final Link link;
  private final Poller reader;
  private final OtherHost otherHost;
  private Image settings = Image.zeros(Settings.SIZE);
  private Image readings = Image.zeros(StatusRegisters.END);
  private long readAt;
  private FlagWatch watch;

  Isl94202Prover(Link link, Poller reader, OtherHost otherHost) {
    this.link = link;
    this.reader = reader;
    this.otherHost = otherHost;
    watch = new FlagWatch(link);
  }

  @Override
  public List<Field> protections() {
    return Protection.ALL.stream().map(Protection::limit).toList();
  }

  @Override
  public List<String> beyondProof() {
    return List.of(
        "The current limits (DOC, COC, DSC): they need a real current.",
        "The FETs themselves and their drivers: only the chip's FET bits were read.",
        "The ADC and the thermistors: each limit was compared with the chip's own reading.",
        "OVLO, UVLO, the failed-cell and open-wire tests and the sleep level: they can raise PSD or"
            + " turn the chip off, so they were never moved.",
        "The EEPROM: these are the settings in the registers. Verifying checks that.");
  }

  @Override
  public Image settings() {
    return settings;
  }

  @Override
  public List<Finding> review(Board board) throws BusException {
    Optional<String> doubt = link.doubt();
    if (doubt.isPresent()) {
      throw new BusException(
          BusException.Kind.WRONG_CHIP,
          doubt.get() + " No limit was moved.",
          "Check what is connected.");
    }
    // A watch of its own, which nobody has told to ignore a host or to excuse an override.
    settings = new OtherHost(link, reader, "No limit was moved.").requireNone();
    watch = new FlagWatch(link);
    Image flags = watch.look();
    long deadline = link.clock().nanos() + START_UP.toNanos();
    while (RestRules.unrest(flags, fault -> false).isEmpty()
        && !RestRules.fetsOn(flags)
        && link.clock().nanos() - deadline < 0) {
      watch.pause();
      flags = watch.look();
    }
    Optional<Finding> unrest = RestRules.unrest(flags, fault -> false);
    if (unrest.isPresent()) {
      return List.of(unrest.get());
    }
    Readings now = measure(board);
    List<Finding> findings = new ArrayList<>(ReadingRules.pastLimits(now));
    ReadingRules.unsteadyCells(reader.lastReadout(board).sample()).ifPresent(findings::add);
    if (!RestRules.fetsOn(flags)) {
      findings.add(
          Finding.error(
              "A FET is off already, so it cannot be seen to open.", RestRules.ASK_EXPLAIN));
    }
    for (Field input : List.of(XT1, XT2)) {
      Reading reading = now.thermistor(input);
      if (!reading.good()) {
        findings.add(
            Finding.warning(
                "%s reads %s, so nothing is proved of it."
                    .formatted(input.name(), reading.quality().label()),
                ""));
      }
    }
    if (settings.isSet(Settings.XT2M)) {
      findings.add(
          Finding.note(
              "XT2M is set, so the limits are moved past XT1, and XT2 is not proved.", ""));
    }
    return findings;
  }

  private Readings measure(Board board) throws BusException {
    readings = reader.readStatus().with(0, settings.bytes());
    readAt = link.clock().nanos();
    return new Readings(new Context(board, readings));
  }

  @Override
  public Trial plan(Field limit, Board board, DoubleSupplier seconds) throws BusException, Stopped {
    Protection protection = Protection.of(limit);
    Readings now =
        link.clock().nanos() - readAt > READING_LIFE.toNanos()
            ? measure(board)
            : new Readings(new Context(board, readings));
    Image flags = ProofTrial.atRest(watch.look(), fault -> false);
    int margin = protection.input().margin;
    int level = protection.behind(readings.get(protection.tripsOn(readings)), margin);
    int recovery = protection.behind(level, margin);
    Optional<String> obstacle = obstacle(protection, now, flags);
    if (obstacle.isPresent() || recovery <= 0 || recovery >= Scales.FULL) {
      return new Untried(
          settings,
          ProofResult.skipped(limit, obstacle.orElse("The reading is at the end of the scale.")));
    }
    Image moved = settings.with(limit, level).with(protection.recovery(), recovery);
    if (protection.delay(settings) > LONGEST_DELAY_SECONDS) {
      moved = moved.with(protection.timer().orElseThrow(), SHORT_DELAY);
    }
    return new ProofTrial(
        protection, new InwardWrites(link, settings, moved), reader, watch, now, seconds);
  }

  /** With none, the reading is inside both the limit and its recovery level: any move is inward. */
  private Optional<String> obstacle(Protection protection, Readings now, Image flags) {
    if (Scales.isOff(protection.limit(), settings)) {
      return Optional.of("It is off.");
    }
    Field input = protection.tripsOn(readings);
    if (protection.input() == Protection.Input.THERMISTORS && !now.thermistor(input).good()) {
      return Optional.of(
          "%s reads %s, so there is no temperature to go by."
              .formatted(input.name(), now.thermistor(input).quality().label()));
    }
    Field last = protection.recoversOn(readings);
    for (Field level : List.of(protection.recovery(), protection.limit())) {
      if (protection.past(readings.get(last), settings.get(level))
          > -protection.input().margin / 3) {
        return Optional.of(
            "%s is not well inside %s, so the fault would stay. Prove it with the pack %s."
                .formatted(
                    last.title() + " at " + ProofTrial.reading(last, now),
                    now.cite(level),
                    protection.input() == Protection.Input.CELLS
                        ? "nearer half charge"
                        : "nearer room temperature"));
      }
    }
    if (flags.isSet(protection.flag())) {
      return Optional.of(protection.flag().name() + " is set already.");
    }
    return RestRules.fetsOn(flags) ? Optional.empty() : Optional.of("A FET is off already.");
  }

  private record Untried(Image moved, ProofResult result) implements Trial {
    @Override
    public ProofResult run(Progress progress, Runnable onceBack) {
      return result;
    }
  }

  @Override
  public void requireNoOtherHost() throws BusException {
    otherHost.requireNoneElse("Nothing is put back beside it.");
  }

  @Override
  public List<Finding> putBack(Image before, Image moved) throws BusException {
    Image now = reader.readSettings();
    reader.forgetSettings();
    InwardWrites writes = new InwardWrites(link, before, moved);
    List<Finding> left = new ArrayList<>();
    for (Protection protection : Protection.ALL) {
      if (protection.fields().stream().anyMatch(writes::moves)) {
        putBack(protection, writes, now).ifPresent(left::add);
      }
    }
    changesSince(before).ifPresent(left::add);
    return left;
  }

  @Override
  public Optional<Finding> changesSince(Image before) throws BusException {
    List<Field> differing = Isl94202.MAP.differing(reader.readSettings(), before);
    return differing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                "The registers no longer hold the %s that they had before the proof."
                    .formatted(RestRules.names(differing.stream())),
                "Hold any microcontroller in reset, and write the profile again or power-cycle the"
                    + " chip."));
  }

  private Optional<Finding> putBack(Protection protection, InwardWrites writes, Image now)
      throws BusException {
    List<Field> ours =
        protection.fields().stream().filter(field -> owed(field, writes, now)).toList();
    for (Field level : List.of(protection.limit(), protection.recovery())) {
      if (ours.contains(level)) {
        writes.restore(level, level);
      }
    }
    // The delay stays short until the fault has cleared, since recovery takes as long.
    FlagWatch clearing = new FlagWatch(link);
    Image flags = clearing.look();
    double wait =
        new ProofWindows(protection, writes.moved()).latestRecovery(clearing.slowestScan());
    long deadline = link.clock().nanos() + (long) (wait * 1e9);
    while (flags.isSet(protection.flag()) && link.clock().nanos() - deadline < 0) {
      clearing.pause();
      flags = clearing.look();
    }
    Optional<Field> timer = protection.timer().filter(ours::contains);
    if (timer.isPresent()) {
      reader.selectRegisters();
      writes.restore(timer.get(), timer.get());
    }
    return flags.isSet(protection.flag())
        ? Optional.of(
            Finding.warning(
                "%s is still set, though %s is back."
                    .formatted(protection.flag().name(), protection.limit().name()),
                RestRules.ASK_EXPLAIN))
        : Optional.empty();
  }

  /**
   * A value that the trial did not write may be another board's or another host's, and is left. But
   * one stray byte, on a chip that bears the trial's marks, is a write that the bus garbled.
   */
  private static boolean owed(Field field, InwardWrites writes, Image now) {
    Image before = writes.settings();
    IntPredicate stray =
        at -> now.get(at) != before.get(at) && now.get(at) != writes.moved().get(at);
    boolean garbled =
        IntStream.range(0, Settings.SIZE).filter(stray).count() == 1
            && IntStream.range(0, Settings.SIZE).filter(at -> now.get(at) != before.get(at)).count()
                > 1;
    return writes.moves(field)
        && now.get(field) != before.get(field)
        && (garbled || IntStream.of(field.address(), field.lastAddress()).noneMatch(stray));
  }
}
