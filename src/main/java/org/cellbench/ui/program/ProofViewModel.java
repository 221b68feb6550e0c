package org.cellbench.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.proving.MeterCheck;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.proving.ProofRun;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Board;

/** The state of the wizard's last step: a proof, and a meter's readings of the same board. */
final class ProofViewModel {
  final BooleanProperty running = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Proof>> proof = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<ProgramViewModel.Step> step =
      new SimpleObjectProperty<>(new ProgramViewModel.Step("", 0));

  /** Why the last try gave no proof at all. */
  final StringProperty problem = new SimpleStringProperty("");

  /** Set once the link has changed under a proof, since another board may be on it now. */
  final BooleanProperty boardLeft = new SimpleBooleanProperty();

  final ObjectProperty<MeterCheck> cells = new SimpleObjectProperty<>(MeterCheck.NONE);
  final ObjectProperty<MeterCheck> current = new SimpleObjectProperty<>(MeterCheck.NONE);

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private volatile boolean cancelled;

  private final Progress progress =
      new Progress() {
        @Override
        public void report(String name, double fraction) {
          Platform.runLater(() -> step.set(new ProgramViewModel.Step(name, fraction)));
        }

        @Override
        public boolean cancelled() {
          return cancelled || chipLink.session().closing();
        }
      };

  ProofViewModel(Document document, ChipLink chipLink, StatusLine statusLine) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    chipLink
        .status()
        .addListener(
            (source, before, after) -> {
              if (running.get() || proof.get().isPresent()) {
                boardLeft.set(true);
              } else {
                reset();
              }
            });
  }

  MeterCheck meter() {
    return cells.get().and(current.get());
  }

  void reset() {
    cells.set(MeterCheck.NONE);
    current.set(MeterCheck.NONE);
    boardLeft.set(false);
    problem.set("");
    proof.set(Optional.empty());
  }

  /** Back to the question, keeping the meter's readings if they are still of this board. */
  void again() {
    if (boardLeft.get()) {
      reset();
    }
    proof.set(Optional.empty());
  }

  void start() {
    Optional<Profile> profile = profile();
    cancelled = false;
    problem.set("");
    step.set(new ProgramViewModel.Step("", 0));
    running.set(true);
    chipLink.writing().set(true);
    chipLink.onChip(
        connection -> ProofRun.prove(connection, profile, progress), this::end, this::fail);
  }

  void cancel() {
    cancelled = true;
  }

  private void end(Proof result) {
    proof.set(Optional.of(result));
    stop();
    String words = result.headline() + ". " + result.summary();
    if (result.passed()) {
      statusLine.say(chipLink.named(words));
    } else {
      statusLine.complain(words);
    }
    if (result.ending() == Proof.Ending.BROKEN && chipLink.status().get().connected()) {
      // The link came back too soon to count as lost, so no reconnection will mend the chip.
      chipLink.inspectChip();
    }
  }

  private void fail(String why) {
    stop();
    again();
    problem.set(why);
  }

  private void stop() {
    chipLink.writing().set(false);
    running.set(false);
  }

  void compareCells(List<String> typed, Consumer<String> failed) {
    Board board = board();
    chipLink.onChip(connection -> MeterCheck.ofCells(connection, board, typed), cells::set, failed);
  }

  void compareCurrent(String typed, Consumer<String> failed) {
    Board board = board();
    chipLink.onChip(
        connection -> MeterCheck.ofCurrent(connection, board, typed), current::set, failed);
  }

  void countCells(Consumer<Integer> counted) {
    Board board = board();
    chipLink.onChip(connection -> connection.read(board).sample().cells().size(), counted);
  }

  private Board board() {
    return profile().map(Profile::board).orElse(chipLink.chip().get().assumedBoard());
  }

  private Optional<Profile> profile() {
    return Optional.of(document.profile().get())
        .filter(one -> one.chip().equals(chipLink.chip().get()));
  }
}
