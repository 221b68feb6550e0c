package org.cellbench.service.programming;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;

/** Plans and runs the programming of an EEPROM, and the restoring of a backup. */
public final class Programmer {
  /** After a longer pause for review, another board could be on the bench. */
  private static final Duration PLAN_LIFE = Duration.ofSeconds(1);

  private final Connection connection;
  private final Eeprom eeprom;
  private final Pages pages;
  private final Planner planner;

  public Programmer(Connection connection) throws InputException {
    this.connection = connection;
    eeprom = connection.eeprom();
    pages = new Pages(connection);
    planner = new Planner(connection);
    knowOwnRuns(connection);
  }

  /** Keeps a scan that an interrupted run left stopped from being taken for another host's. */
  public static void knowOwnRuns(Connection connection) throws InputException {
    connection
        .eeprom()
        .knowOwnRunsBy(
            registers -> {
              try {
                return new Journals(connection).explainOverrides(registers);
              } catch (InputException journalsOutOfReach) {
                return false;
              }
            });
  }

  /** Says so if this chip is in the middle of a run. Reads it only if some run is unfinished. */
  public static Optional<Finding> interruptedRun(Connection connection)
      throws BusException, InputException {
    if (!connection.hasEeprom() || connection.doubted()) {
      return Optional.empty();
    }
    knowOwnRuns(connection);
    Journals journals = new Journals(connection);
    if (!journals.anyUnfinished() || !journals.attribution().suspects(connection.readRegisters())) {
      return Optional.empty();
    }
    // Whatever the user is forcing, it is not this look.
    connection.ignoreOtherHosts(false);
    try {
      return interruptedRun(connection, connection.readEeprom(Progress.NONE));
    } catch (BusException e) {
      if (e.kind() != BusException.Kind.ANOTHER_HOST) {
        throw e;
      }
      return Optional.of(
          Finding.warning(
              "A programming run was interrupted, perhaps on this chip. " + e.problem(),
              e.nextStep()));
    } finally {
      connection.ignoreOtherHosts(connection.target().force());
    }
  }

  /** The same, for a caller that has just read the EEPROM. */
  public static Optional<Finding> interruptedRun(Connection connection, EepromContents contents)
      throws BusException, InputException {
    Journals journals = new Journals(connection);
    if (!journals.anyUnfinished()) {
      return Optional.empty();
    }
    return journals
        .attribution()
        .unfinished(contents, connection.readRegisters())
        .map(
            journal ->
                Finding.warning(
                    "A programming run was interrupted, and this chip fits its journal. Its EEPROM"
                        + " may be half written and its protection off.",
                    "Restore the backup (`cellbench restore`), or program again to finish the"
                        + " job."));
  }

  public Verification verify(Profile profile, Progress progress)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    EepromContents contents = eeprom.read(Optional.of(profile.image()), progress);
    return new Verification(
        contents,
        Change.between(
            profile.chip().map(),
            new Context(profile.board(), contents.settings()),
            profile.context()),
        EepromHealth.findings(connection, contents));
  }

  public Plan plan(Profile profile, Progress progress) throws BusException, InputException {
    return plan(profile, new Occasion(Occasion.Reason.PROGRAM, profile.name()), progress);
  }

  /** The same, with what the backup is to say of itself. */
  public Plan plan(Profile profile, Occasion occasion, Progress progress)
      throws BusException, InputException {
    return planner.plan(profile, occasion, Optional.empty(), progress);
  }

  /**
   * The same, for a person to think over. The EEPROM must be read again after that, so it is only
   * compared now, and the two readings together vouch for the backup.
   */
  public Plan planForReview(Profile profile, Occasion occasion, Progress progress)
      throws BusException, InputException {
    return planner.plan(profile, occasion, Optional.of(profile.image()), progress);
  }

  /** With no file, the backup from before the last programming, if this chip fits that run. */
  public Plan planRestore(Optional<Path> named, Progress progress)
      throws BusException, InputException {
    return planner.planRestore(named, progress);
  }

  /** Writes the user EEPROM alone, and leaves every setting as it is. */
  public Plan planUser(UserBytes.Edit edit, Progress progress) throws BusException, InputException {
    return planner.planUser(edit, progress);
  }

  /**
   * Carries out a plan. Once the chip has been touched, every ending is a report, not an exception.
   *
   * @param force go on in spite of errors among the findings
   */
  public WriteReport run(Plan plan, boolean force, Progress progress)
      throws BusException, InputException {
    return run(plan, Waiver.forcing(force), progress);
  }

  /** The same, going on in spite of only those errors that the waiver covers. */
  public WriteReport run(Plan plan, Waiver waiver, Progress progress)
      throws BusException, InputException {
    if (!waiver.allows(plan.findings())) {
      return WriteReport.of(
          WriteReport.Outcome.REFUSED,
          "A check found an error. Nothing was written.",
          plan.findings(),
          List.of());
    }
    Journals journals = new Journals(connection);
    Plan.Found found = plan.found();
    boolean needsSecondWitness = found.compared() && !plan.nothingToDo();
    if (needsSecondWitness || connection.clock().nanos() - found.at() > PLAN_LIFE.toNanos()) {
      found = planner.read(journals, Optional.of(found.eeprom().settings()), progress);
      if (!sameChip(found, plan.found())) {
        return WriteReport.of(
            WriteReport.Outcome.REFUSED,
            "The chip has changed since the review. Nothing was written. Check it again.",
            List.of(),
            List.of());
      }
    }
    if (plan.nothingToDo()) {
      return new WriteReport(
          WriteReport.Outcome.NOTHING_TO_DO,
          "The EEPROM and the registers already hold these settings. Nothing was written.",
          plan.findings(),
          List.of(),
          0,
          0,
          Optional.empty(),
          Optional.of(found.eeprom().settings()));
    }
    Optional<SerialNumber> typed = SerialLedger.spelledBy(plan.goal().user());
    if (plan.goal().userOnly() && typed.isPresent()) {
      SerialLedger.of(connection).spend(typed.get());
    }
    return new ProgramRun(connection, journals, plan, found, waiver, progress).run();
  }

  private boolean sameChip(Plan.Found now, Plan.Found reviewed) {
    return now.eeprom().corrupt().equals(reviewed.eeprom().corrupt())
        && now.eeprom()
            .corrupt()
            .containsAll(
                pages.differingExactly(now.eeprom().settings(), reviewed.eeprom().settings()))
        && now.eeprom()
            .corrupt()
            .containsAll(pages.differingUser(now.eeprom().user(), reviewed.eeprom().user()))
        && now.halted() == reviewed.halted()
        && connection.chip().map().differing(now.registers(), reviewed.registers()).isEmpty();
  }
}
