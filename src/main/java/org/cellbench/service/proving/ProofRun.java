package org.cellbench.service.proving;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Inrush;
import org.cellbench.chip.Progress;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.Prover;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.ProofJournal;
import org.cellbench.service.programming.Programmer;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Tries each of a chip's protections in turn, behind a journal, and leaves it as it was. */
public final class ProofRun {
  private final Connection connection;
  private final Prover prover;
  private final Board board;
  private final Progress progress;
  private final ProofJournal journal;
  private final List<ProofResult> results = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  /** The settings of a trial that has begun and not ended. */
  private Optional<Image> moved = Optional.empty();

  private ProofRun(Connection connection, Board board, Progress progress) throws InputException {
    this.connection = connection;
    this.board = board;
    this.progress = progress;
    prover = proverOf(connection);
    journal = new ProofJournal(connection);
  }

  public static Prover proverOf(Connection connection) throws InputException {
    return connection.driver().prover().orElseThrow(() -> notOffered(connection.chip()));
  }

  private static InputException notOffered(Chip chip) {
    return new InputException(
        "The %s has no protections that can be proved this way. Use a bench supply, and watch it with `cellbench monitor`."
            .formatted(chip.title()));
  }

  /**
   * Once a limit has been moved, every ending of the chip's making is a result, not an exception.
   *
   * @param profile gives the board's parts, and the settings that the user expects to be proving
   */
  public static Proof prove(Connection connection, Optional<Profile> profile, Progress progress)
      throws BusException, InputException {
    if (profile.isPresent()) {
      connection.requireChip(profile.get().chip());
    }
    Board board = profile.map(Profile::board).orElse(connection.chip().assumedBoard());
    return new ProofRun(connection, board, progress).run(profile);
  }

  private Proof run(Optional<Profile> profile) throws BusException, InputException {
    progress.report("Checking that the pack is at rest", 0);
    if (connection.takeover().active()) {
      throw new InputException(
          "cellbench has taken control of the chip, so its protections do not act. Give control"
              + " back on Live's Control tab first.");
    }
    findings.addAll(connection.mendInterruptedProof());
    findings.addAll(review());
    progress.report("Checking that the pack is at rest", 1);
    profile.ifPresent(this::compareWith);
    Proof.Ending ending = Finding.anyError(findings) ? Proof.Ending.REFUSED : tryAll();
    return new Proof(
        ending,
        connection.description(),
        connection.isVirtual(),
        profile.filter(one -> differingFrom(one).isEmpty()).map(Profile::name).orElse(""),
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        new Context(board, prover.settings()),
        List.copyOf(results),
        Finding.merge(findings, List.of()),
        notProved());
  }

  /** A scan that our own interrupted programming left stopped is not blamed on another host. */
  private List<Finding> review() throws BusException, InputException {
    try {
      return prover.review(board);
    } catch (BusException e) {
      Optional<Finding> run =
          e.kind() == BusException.Kind.ANOTHER_HOST
              ? Programmer.interruptedRun(connection)
              : Optional.empty();
      if (run.isEmpty()) {
        throw e;
      }
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "No limit was moved. " + run.get().problem(),
          run.get().remedy());
    }
  }

  private List<String> notProved() {
    List<String> sentences = new ArrayList<>(prover.beyondProof());
    connection
        .chip()
        .loadStart(new Context(board, prover.settings()))
        .filter(start -> start.inrush().farads() > 0)
        .ifPresent(
            start ->
                sentences.add(
                    "The inrush of %s: it is only calculated, and by that %s."
                        .formatted(
                            Inrush.CAPACITANCE.text(start.inrush().farads()), start.verdict())));
    return sentences;
  }

  private List<String> differingFrom(Profile profile) {
    return connection.chip().map().differing(prover.settings(), profile.image()).stream()
        .map(Field::name)
        .toList();
  }

  private void compareWith(Profile profile) {
    List<String> differing = differingFrom(profile);
    if (!differing.isEmpty()) {
      findings.add(
          Finding.warning(
              "The chip is not running on the profile: %s %s."
                  .formatted(
                      differing.size() > 6
                          ? differing.size() + " settings"
                          : String.join(", ", differing),
                      differing.size() == 1 ? "differs" : "differ"),
              "This proof is of the chip's own settings."));
    }
  }

  private Proof.Ending tryAll() throws InputException {
    Proof.Ending ending = Proof.Ending.COMPLETE;
    try {
      for (Field protection : prover.protections()) {
        if (!tryOne(protection)) {
          break;
        }
      }
      Optional<Finding> changed = prover.changesSince(prover.settings());
      if (changed.isPresent()) {
        ending = Proof.Ending.BROKEN;
        findings.add(Finding.error(changed.get().problem(), changed.get().remedy()));
      }
    } catch (Prover.Stopped e) {
      ending = progress.cancelled() ? Proof.Ending.CANCELLED : Proof.Ending.DISTURBED;
      if (ending == Proof.Ending.DISTURBED) {
        findings.add(Finding.error(String.valueOf(e.getMessage()), ""));
      }
    } catch (BusException e) {
      ending = Proof.Ending.BROKEN;
      findings.add(Finding.error(e.problem(), e.nextStep()));
    } catch (InputException | RuntimeException e) {
      putBack();
      throw e;
    }
    if (!putBack()) {
      ending = Proof.Ending.BROKEN;
    }
    prover.protections().stream()
        .skip(results.size())
        .map(protection -> ProofResult.skipped(protection, "The proof ended first."))
        .toList()
        .forEach(results::add);
    return ending;
  }

  /** False if its fault is still set, which would hide what the others do. */
  private boolean tryOne(Field protection) throws BusException, InputException, Prover.Stopped {
    Prover.Trial trial = prover.plan(protection, board, connection::seconds);
    if (!trial.moved().equals(prover.settings())) {
      journal.intend(prover.settings(), trial.moved());
      moved = Optional.of(trial.moved());
    }
    ProofResult result = trial.run(progress, () -> journal.nothingMoved(prover.settings()));
    moved = Optional.empty();
    results.add(result);
    return result
        .evidence()
        .filter(seen -> seen.seconds().isPresent() && seen.recovery().isEmpty())
        .isEmpty();
  }

  /** False if the chip is out of reach. The journal stays unless all is as it was. */
  private boolean putBack() {
    try {
      if (moved.isPresent()) {
        progress.report("Putting the limit back", 0);
        List<Finding> left = prover.putBack(prover.settings(), moved.get());
        findings.addAll(left);
        progress.report("Putting the limit back", 1);
        if (!left.isEmpty()) {
          // This may not be the board that the limit was moved on.
          journal.abandon();
          return true;
        }
      }
      journal.close();
      return true;
    } catch (BusException e) {
      journal.abandon();
      findings.add(
          Finding.error(
              "A limit could not be put back, so the pack may be stricter than its settings, with a"
                  + " FET off.",
              "The next connection from this computer mends that, and so does a power cycle."));
      return false;
    }
  }
}
