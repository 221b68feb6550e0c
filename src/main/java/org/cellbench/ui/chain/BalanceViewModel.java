package org.cellbench.ui.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.service.balancing.BalancePlan;
import org.cellbench.service.balancing.CellPicks;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** What is to be balanced, and starting and stopping it. The typed cells are the only list. */
final class BalanceViewModel {
  /** Stands for the amount of a pick that has none of its own. */
  private static final OptionalDouble UNSTATED = OptionalDouble.of(Double.NaN);

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final ObjectProperty<Optional<Balancer.Offer>> offer =
      new SimpleObjectProperty<>(Optional.empty());
  private final StringProperty cells = new SimpleStringProperty("");
  private final ObjectProperty<List<Finding>> findings = new SimpleObjectProperty<>(List.of());
  private final BooleanProperty busy = new SimpleBooleanProperty();

  /** The cells as last picked by their voltage; edited, they are just a list. */
  private Optional<String> aboveTheLowest = Optional.empty();

  private interface Step {
    void take(Balancer.Offer offer, Sample now) throws InputException;
  }

  BalanceViewModel(ChipLink chipLink, StatusLine statusLine, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    cells.addListener((property, before, text) -> findings.set(List.of()));
  }

  StringProperty cells() {
    return cells;
  }

  ReadOnlyObjectProperty<List<Finding>> findings() {
    return findings;
  }

  ReadOnlyBooleanProperty busy() {
    return busy;
  }

  void choose(Balancer.Offer chosen) {
    List<Balancer.Pick> kept = picks();
    offer.set(Optional.of(chosen));
    findings.set(List.of());
    if (!kept.isEmpty()) {
      cells.set(CellPicks.text(kept, chosen));
    }
  }

  /** Those that the text names; none while it makes no sense. */
  List<Balancer.Pick> picks() {
    Optional<Snapshot> now = chipLink.live().snapshot().get();
    try {
      return now.isEmpty() || offer.get().isEmpty()
          ? List.of()
          : CellPicks.parseLine(cells.get(), offer.get().get(), UNSTATED, now.get().sample());
    } catch (InputException halfTyped) {
      return List.of();
    }
  }

  /** Picks a cell, or else the whole device; or lets go of it if it is picked. */
  void toggle(int device, OptionalInt cell) {
    attempt(
        (mode, now) -> {
          List<Balancer.Pick> picks =
              new ArrayList<>(CellPicks.parseLine(cells.get(), mode, UNSTATED, now));
          if (!picks.removeIf(
              pick -> pick.device() == device && pick.cell() == cell.orElse(pick.cell()))) {
            IntStream.rangeClosed(
                    cell.orElse(1), cell.orElse(now.devices().get(device).cells().size()))
                .forEach(number -> picks.add(new Balancer.Pick(device, number, Double.NaN)));
          }
          cells.set(CellPicks.text(picks, mode));
        });
  }

  void pickAbove(String margin) {
    attempt(
        (mode, now) -> {
          List<Balancer.Pick> picks =
              CellPicks.above(margin, now).stream()
                  .map(pick -> new Balancer.Pick(pick.device(), pick.cell(), Double.NaN))
                  .toList();
          cells.set(CellPicks.text(picks, mode));
          aboveTheLowest = Optional.of(cells.get());
          findings.set(
              picks.isEmpty()
                  ? List.of(
                      Finding.note("No cell is more than " + margin + " above the lowest.", ""))
                  : List.of());
        });
  }

  /** {@code amount} is for each cell that has none of its own; {@code inputs} are by key. */
  void start(String amount, Map<String, String> inputs) {
    attempt(
        (mode, now) -> {
          List<Balancer.Pick> picks =
              CellPicks.parseLine(cells.get(), mode, usual(mode, amount), now);
          Board board = chipLink.live().snapshot().get().orElseThrow().readout().board();
          boolean level = aboveTheLowest.equals(Optional.of(cells.get()));
          submit(
              connection ->
                  connection.balancing().plan(mode.mode(), picks, inputs, connection.read(board)),
              plan -> carryOut(level ? plan.towardsTheLowest() : plan));
        });
  }

  private static OptionalDouble usual(Balancer.Offer mode, String typed) throws InputException {
    if (mode.amount().isEmpty() || typed.isBlank()) {
      return OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(mode.amount().get().parse(typed));
    } catch (InputException e) {
      throw e.at(mode.amount().get().title());
    }
  }

  private void carryOut(BalancePlan plan) {
    findings.set(plan.findings());
    if (plan.refused()) {
      statusLine.complain("A check found an error. Nothing was started.");
    } else if (plan.question().isEmpty()
        || dialogs.confirmDanger(
            "Drain these cells?", plan.question().get(), plan.findings(), "Start")) {
      submit(
          connection -> connection.balancing().start(plan),
          status -> statusLine.say(chipLink.named(status.message())));
    }
  }

  void stop() {
    findings.set(List.of());
    submit(connection -> connection.balancing().stop(), status -> statusLine.say(status.message()));
  }

  private <T> void submit(Session.Job<T> job, Consumer<T> done) {
    busy.set(true);
    chipLink.onChip(
        job,
        result -> {
          busy.set(false);
          done.accept(result);
        },
        problem -> {
          busy.set(false);
          refuse(problem);
        });
  }

  private void attempt(Step step) {
    Optional<Snapshot> now = chipLink.live().snapshot().get();
    try {
      if (now.isPresent() && offer.get().isPresent()) {
        step.take(offer.get().get(), now.get().sample());
      }
    } catch (InputException e) {
      refuse(String.valueOf(e.getMessage()));
    }
  }

  private void refuse(String problem) {
    findings.set(
        List.of(
            Finding.error(Character.toUpperCase(problem.charAt(0)) + problem.substring(1), "")));
  }
}
