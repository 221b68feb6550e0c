package org.cellbench.ui.batch;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.service.connection.Target;
import org.cellbench.service.production.Batch;
import org.cellbench.service.production.BoardResult;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;

/** A batch as the operator sees it: what to do now, and how each board did. */
final class BatchViewModel {
  enum Stage {
    READY,
    WAITING,
    WORKING,
    PASSED,
    FAILED,
    /** The batch itself could not go on. */
    HALTED
  }

  /** What the large display shows. */
  record Display(Stage stage, String headline, String detail, double fraction) {}

  private static final Display READY =
      new Display(
          Stage.READY,
          "Not started",
          "Confirm on the left that no load will be connected, and press Start. Each board is then"
              + " checked, programmed, verified and recorded as it is connected.",
          0);

  final ObjectProperty<Display> display = new SimpleObjectProperty<>(READY);

  /** The order in hand. Its profile is not affected by later edits. */
  final ObjectProperty<Optional<Batch.Order>> running =
      new SimpleObjectProperty<>(Optional.empty());

  /** Outlasts a failed connection, which is what an empty fixture gives. */
  final ObjectProperty<Optional<Target>> target;

  /** Newest first. */
  final ObservableList<BoardResult> results = FXCollections.observableArrayList();

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Semaphore swaps = new Semaphore(0);
  private volatile boolean stopping;

  BatchViewModel(ChipLink chipLink, StatusLine statusLine) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    target = new SimpleObjectProperty<>(chipLink.status().get().target());
    chipLink
        .status()
        .addListener((property, before, link) -> target.set(link.target().or(target::get)));
  }

  void start(Batch.Order order) {
    Target boards = target.get().orElseThrow();
    stopping = false;
    swaps.drainPermits();
    results.clear();
    running.set(Optional.of(order));
    display.set(waiting(""));
    statusLine.say("The batch has begun.");
    Background.whenDone(
        chipLink.session().runBatch(boards, order, new Hands(boards.isVirtual())),
        done ->
            end(
                boards,
                new Display(
                    Stage.READY,
                    "Batch ended",
                    tally() + ". The record is " + order.record() + ".",
                    0)),
        problem -> end(boards, new Display(Stage.HALTED, "Stopped", problem, 0)));
  }

  private void end(Target boards, Display last) {
    chipLink.writing().set(false);
    running.set(Optional.empty());
    display.set(last);
    statusLine.say("The batch is over.");
    // A real fixture is empty by now, and connecting would only fail.
    if (boards.isVirtual() && !chipLink.status().get().open()) {
      chipLink.connect(boards);
    }
  }

  /** A board that is being written is put back as it was. */
  void stop() {
    stopping = true;
  }

  void nextVirtualBoard() {
    display.set(waiting(""));
    swaps.release();
  }

  String tally() {
    long passed = results.stream().filter(BoardResult::passed).count();
    return passed + " passed, " + (results.size() - passed) + " failed";
  }

  private static Display waiting(String trouble) {
    return new Display(
        Stage.WAITING,
        "Connect a board",
        trouble.isEmpty() ? "It is found by itself." : trouble,
        0);
  }

  /** Carries the batch's news over to the JavaFX thread. */
  private final class Hands implements Batch.Operator {
    private final boolean virtual;

    Hands(boolean virtual) {
      this.virtual = virtual;
    }

    @Override
    public void awaitingBoard(String trouble) {
      Platform.runLater(() -> display.set(waiting(trouble)));
    }

    @Override
    public void report(String step, double fraction) {
      Platform.runLater(
          () -> {
            chipLink.writing().set(true);
            display.set(new Display(Stage.WORKING, "Leave it connected", step, fraction));
          });
    }

    @Override
    public void finished(BoardResult result) {
      String headline =
          result.word().toUpperCase(Locale.ROOT)
              + result.serial().map(serial -> "  " + serial).orElse("");
      String detail = result.message() + (virtual ? "" : "\nTake the board away.");
      Platform.runLater(
          () -> {
            chipLink.writing().set(false);
            results.add(0, result);
            display.set(
                new Display(result.passed() ? Stage.PASSED : Stage.FAILED, headline, detail, 0));
          });
    }

    @Override
    public boolean swapsVirtualBoard() {
      try {
        return swaps.tryAcquire(50, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        stopping = true;
        return false;
      }
    }

    @Override
    public boolean cancelled() {
      return stopping || chipLink.session().closing();
    }
  }
}
