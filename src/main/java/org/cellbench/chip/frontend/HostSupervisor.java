package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.StatusRegisters.COC;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.DOC;
import static org.cellbench.chip.frontend.StatusRegisters.DSC;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Supervisor;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Starts and stops supervision, and ends it whenever it can no longer be trusted. */
final class HostSupervisor implements Supervisor {
  private static final int TRIES_TO_SWITCH_OFF = 3;
  private static final String OFF = "The FETs and balancing are off.";

  private static final Status IDLE =
      new Status(false, false, "Off. Nothing watches the cell voltages.");

  private final Link link;
  private final FaultLatch latch;
  private final Poller reader;
  private Optional<Supervision> run = Optional.empty();
  private Optional<String> failure = Optional.empty();
  private boolean mustSwitchOff;
  private volatile Status status = IDLE;

  HostSupervisor(Link link, FaultLatch latch, Poller reader) {
    this.link = link;
    this.latch = latch;
    this.reader = reader;
  }

  @Override
  public String caution() {
    return "The supervisor is a bench aid, and no protection. It turns the FETs on, and can turn"
        + " them off only while this computer, the cable and cellbench keep working. Stay"
        + " with the pack, and limit the charger and the load by other means.";
  }

  @Override
  public void start(Board board, boolean balance) throws BusException, InputException {
    if (run.isPresent()) {
      throw new InputException("The supervisor is running already. Stop it first.");
    }
    if (!mustSwitchOff) {
      status = IDLE;
    }
    Optional<String> unfit = unfitLimits(board);
    if (unfit.isPresent()) {
      throw new InputException("The supervisor cannot start. " + unfit.get());
    }
    reader.requireWritable();
    latch.takeNews();
    reader.readRegisters();
    reader.watchForResets();
    Readout now = reader.readout(board, reader.scan(true), Set.of());
    Optional<String> wiring = wrongWiring(now);
    if (wiring.isPresent()) {
      throw new InputException("The supervisor cannot start. " + wiring.get());
    }
    Optional<String> blind = missingReading(now);
    if (blind.isPresent()) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The supervisor cannot start. " + blind.get(),
          "`cellbench explain` says how to get a reading.");
    }
    run = Optional.of(new Supervision(link, balance));
    failure = Optional.empty();
    latch.lower(HostFlags.SUPF);
    mustSwitchOff = true;
    status =
        new Status(
            true, false, balance ? "Running, with balancing." : "Running, without balancing.");
    // A trip from before the start still needs its recovery; a reset from then is no reason to
    // stop.
    Set<Field> news = new HashSet<>(latch.takeNews());
    news.removeAll(Set.of(HostFlags.RESET, HostFlags.U_RESET));
    if (!now.first().isSet(DFET)) {
      Stream.of(DOC, DSC, COC).filter(now.first()::isSet).forEach(news::add);
    }
    try {
      step(now, news);
    } catch (BusException e) {
      throw giveUp(e);
    }
  }

  /** Acts on a fresh look. */
  void step(Readout now) throws BusException {
    if (run.isPresent()) {
      step(now, latch.takeNews());
    }
  }

  private void step(Readout now, Set<Field> news) throws BusException {
    Optional<String> reason =
        Stream.of(HostFlags.RESET, HostFlags.U_RESET)
            .filter(news::contains)
            .findFirst()
            .map(Field::description)
            .or(() -> unfitLimits(now.board()))
            .or(() -> wrongWiring(now))
            .or(() -> missingReading(now));
    if (reason.isPresent()) {
      fail(reason.get());
    } else {
      run.orElseThrow().step(now, news, reader.wired(now.board()));
    }
  }

  /** Stops because of this failure, and returns it with what became of the FETs. */
  BusException giveUp(BusException cause) {
    if (run.isEmpty()) {
      return cause;
    }
    fail(cause.problem());
    return new BusException(cause.kind(), status.text(), cause.nextStep(), cause);
  }

  private void fail(String reason) {
    failure = Optional.of("The supervisor has stopped. " + reason);
    latch.raise(HostFlags.SUPF);
    try {
      stop();
    } catch (BusException unreachable) {
      // The status says so, and the next stop tries again.
    }
  }

  @Override
  public void stop() throws BusException {
    run = Optional.empty();
    for (int tries = 1; mustSwitchOff; tries++) {
      try {
        link.switchAllOff();
        mustSwitchOff = false;
        announceStop(OFF);
      } catch (BusException e) {
        if (tries == TRIES_TO_SWITCH_OFF) {
          announceStop(
              "The FETs and balancing could not be turned off, and may still be on: disconnect the"
                  + " load and the charger.");
          throw new BusException(e.kind(), status.text(), e.nextStep(), e);
        }
      }
    }
  }

  private void announceStop(String outputs) {
    status =
        new Status(
            false,
            failure.isPresent() || mustSwitchOff,
            failure.orElse("The supervisor is stopped.") + " " + outputs);
  }

  @Override
  public List<Level> levels(Board board) {
    return levelsOf(board);
  }

  static List<Level> levelsOf(Board board) {
    return Stream.of(HostValues.OV, HostValues.OVR, HostValues.UVR, HostValues.UV)
        .filter(level -> board.value(level).isPresent())
        .map(
            level ->
                new Level(
                    level.key().toUpperCase(Locale.ROOT),
                    level.title(),
                    board.valueOrUsual(level),
                    level.equals(HostValues.OVR) || level.equals(HostValues.UVR)))
        .toList();
  }

  @Override
  public Image stopped() {
    return Image.zeros(link.model.map.size());
  }

  @Override
  public Status status() {
    return status;
  }

  Set<Field> flags() {
    return run.map(Supervision::flags).orElse(Set.of());
  }

  void forgive() {
    run.ifPresent(Supervision::endLockout);
  }

  private Optional<String> unfitLimits(Board board) {
    Optional<Double> highest = reader.highestCellVolts();
    if (highest.isEmpty()) {
      return Optional.of("It needs an ADC. " + Converter.HOW_TO_GET_ONE);
    }
    Optional<String> problem =
        HostRules.missingLevels(board)
            .or(
                () ->
                    HostRules.check(link.model, board).stream()
                        .filter(Finding::isError)
                        .findFirst())
            .map(Finding::text);
    if (problem.isPresent()) {
      return problem;
    }
    double lowestOffset =
        IntStream.rangeClosed(1, link.model.inputs)
            .mapToDouble(cell -> board.valueOrUsual(HostValues.offset(cell)))
            .min()
            .orElse(0);
    double reach = highest.get() + lowestOffset;
    return board.valueOrUsual(HostValues.OV) < reach
        ? Optional.empty()
        : Optional.of(
            "The ADC clips at %s a cell, which is below supervisor.ov. Use an ADS1115, or vref=4096 on an MCP2221 with a 5 V supply."
                .formatted(Numbers.volts(reach)));
  }

  private Optional<String> wrongWiring(Readout now) {
    return CellInputs.mismatch(link.model, now.board(), now)
        .map(problem -> problem + " " + CellInputs.REMEDY);
  }

  private static Optional<String> missingReading(Readout now) {
    List<Reading> cells = now.sample().cells();
    return cells.isEmpty()
        ? Optional.of("The cells cannot be measured.")
        : IntStream.range(0, cells.size())
            .boxed()
            .filter(cell -> !cells.get(cell).good())
            .findFirst()
            .map(
                cell ->
                    "Cell %s has no reading (%s)."
                        .formatted(cell + 1, cells.get(cell).quality().label()));
  }
}
