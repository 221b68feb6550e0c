package org.cellbench.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Backup;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;

/** Plans and runs the programming of an EEPROM, and the restoring of a backup. */
public final class Programmer {
  /** After a longer pause for review, another board could be on the bench. */
  private static final Duration PLAN_LIFE = Duration.ofSeconds(1);

  private final Connection connection;
  private final Eeprom eeprom;
  private final Pages pages;

  public Programmer(Connection connection) throws InputException {
    this.connection = connection;
    eeprom = connection.eeprom();
    pages = new Pages(connection);
  }

  /** Says so if this chip is in the middle of a run. Reads it only if some run is unfinished. */
  public static Optional<Finding> interruptedRun(Connection connection)
      throws BusException, InputException {
    Journals journals = new Journals(connection);
    if (connection.doubted() || !journals.anyUnfinished()) {
      return Optional.empty();
    }
    return journals
        .unfinished(connection.readEeprom(Progress.NONE))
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
    EepromContents contents = eeprom.read(progress);
    return new Verification(
        contents,
        Change.between(
            profile.chip().map(),
            new Context(profile.board(), contents.settings()),
            profile.context()),
        EepromHealth.findings(connection, contents));
  }

  public Plan plan(Profile profile, Progress progress) throws BusException, InputException {
    connection.requireChip(profile.chip());
    Journals journals = new Journals(connection);
    Plan.Found found = read(journals, progress);
    List<Integer> toWrite =
        Pages.union(
            pages.differing(found.eeprom().settings(), profile.image()),
            pages.corrupt(found.eeprom()));
    List<Finding> findings = new ArrayList<>(profile.check());
    findings.addAll(connection.checkAgainstPack(profile.context(), found.readout(), 0));
    if (!toWrite.isEmpty()) {
      eeprom.faults(found.registers()).stream()
          .map(
              fault ->
                  Finding.warning(
                      fault.problem(),
                      "The profile goes into the registers first; if the fault stays, nothing is"
                          + " programmed."))
          .forEach(findings::add);
    }
    found
        .unfinished()
        .ifPresent(
            journal ->
                findings.add(
                    Finding.note(
                        "This finishes a run that was interrupted.",
                        "That run's backup stays the one to restore.")));
    Image target = pages.copy(toWrite, profile.image(), found.eeprom().settings());
    return plan(
        new Plan.Goal(
            profile.board(),
            target,
            found.eeprom().user(),
            profile.image(),
            Optional.empty(),
            false,
            false),
        found,
        toWrite,
        findings,
        journals);
  }

  /** With no file, the backup from before the last programming, if this chip fits that run. */
  public Plan planRestore(Optional<Path> named, Progress progress)
      throws BusException, InputException {
    Journals journals = new Journals(connection);
    Plan.Found found = read(journals, progress);
    Path file = named.isPresent() ? named.get() : defaultBackup(journals, found);
    Backup backup = Backup.open(file);
    connection.requireChip(backup.chip());
    List<Integer> toWrite =
        Pages.union(
            pages.differingExactly(found.eeprom().settings(), backup.eeprom()),
            pages.corrupt(found.eeprom()));
    // The way back must never be barred by a check, so here the checks only warn.
    List<Finding> findings = new ArrayList<>();
    Stream.concat(
            connection.chip().check(new Context(backup.board(), backup.eeprom())).stream(),
            connection
                .chip()
                .checkAgainstPack(
                    new Context(backup.board(), backup.registerSettings()), found.readout(), 0)
                .stream())
        .filter(Finding::isError)
        .map(Finding::atMostWarning)
        .forEach(findings::add);
    if (named.isPresent() && !backup.userEeprom().equals(found.eeprom().user())) {
      findings.add(
          Finding.note(
              "The user EEPROM stays as it is, since the backup's (%s) may be another board's serial number."
                  .formatted(backup.userEeprom()),
              "`cellbench user-eeprom` and the Batch screen can write it."));
    }
    Plan plan =
        plan(
            new Plan.Goal(
                backup.board(),
                backup.eeprom(),
                found.eeprom().user(),
                backup.registerSettings(),
                Optional.of(file),
                named.isEmpty(),
                false),
            found,
            toWrite,
            findings,
            journals);
    return named.isPresent()
        ? plan
        : withUserOf(backup, plan, journals.explaining(found.eeprom()).orElseThrow());
  }

  /** A corrupt user page says nothing of whose it is, unless this very run was writing there. */
  private Plan withUserOf(Backup backup, Plan plan, Journal run) {
    EepromContents now = plan.found().eeprom();
    boolean written = !run.userEeprom().equals(run.userTarget());
    return plan.withUser(
        backup.userEeprom(),
        pages.wrongUser(now, backup.userEeprom()).stream()
            .filter(page -> written || !now.corrupt().contains(page))
            .toList());
  }

  /** Writes the user EEPROM alone, and leaves every setting as it is. */
  public Plan planUser(UserBytes.Edit edit, Progress progress) throws BusException, InputException {
    Journals journals = new Journals(connection);
    Plan.Found found = read(journals, progress);
    EepromContents now = found.eeprom();
    Image user = edit.bytes(now.user().size());
    if (!pages.corrupt(now).isEmpty()
        || found.unfinished().filter(run -> !run.before().equals(run.target())).isPresent()) {
      throw new InputException(
          "This chip's settings are half written or unreadable. Nothing was written. Program or"
              + " restore it first.");
    }
    Image registers = found.registers().head(now.settings().size());
    if (found.unfinished().isPresent()) {
      // The interrupted run left its own values in the registers.
      Path backup = connection.home().backups().resolve(found.unfinished().get().backup());
      registers = Backup.open(backup).registerSettings();
    }
    List<Finding> findings = new ArrayList<>();
    if (!pages.wrongUser(now, user).isEmpty()) {
      findings.addAll(eeprom.obstacles(found.registers()));
      findings.addAll(eeprom.faults(found.registers()));
      SerialLedger.spelledBy(user)
          .filter(SerialLedger.of(connection)::isSpent)
          .map(
              serial ->
                  Finding.error(
                      "The serial number " + serial + " has been given before.",
                      "Choose another, unless this is the board that had it."))
          .ifPresent(findings::add);
    }
    Plan.Goal goal =
        new Plan.Goal(
            connection.chip().assumedBoard(),
            now.settings(),
            now.user(),
            registers,
            Optional.empty(),
            false,
            true);
    return withUser(plan(goal, found, List.of(), findings, journals), user);
  }

  /** The same plan, also leaving these bytes in the user EEPROM. */
  Plan withUser(Plan plan, Image user) {
    return plan.withUser(user, pages.wrongUser(plan.found().eeprom(), user));
  }

  private Plan plan(
      Plan.Goal goal,
      Plan.Found found,
      List<Integer> toWrite,
      List<Finding> findings,
      Journals journals)
      throws InputException {
    if (!toWrite.isEmpty()) {
      findings.addAll(eeprom.obstacles(found.registers()));
    }
    EepromHealth.findings(connection, found.eeprom())
        .forEach(finding -> findings.add(finding.atMostWarning()));
    findings.addAll(journals.damaged());
    if (found.unfinished().isEmpty()) {
      // The chip is handed back as it was found, so another host's overrides outlast the run.
      connection.foundState().stream()
          .filter(odd -> odd.level() == Finding.Level.WARNING)
          .forEach(findings::add);
    }
    return new Plan(connection.chip().map(), goal, found, toWrite, findings);
  }

  private Plan.Found read(Journals journals, Progress progress)
      throws BusException, InputException {
    connection.takeover().release();
    EepromContents contents = eeprom.read(progress);
    return new Plan.Found(
        contents,
        connection.read(connection.chip().assumedBoard()),
        journals.unfinished(contents),
        connection.clock().nanos());
  }

  private Path defaultBackup(Journals journals, Plan.Found found) throws InputException {
    Path backups = connection.home().backups();
    Optional<Journal> journal = journals.explaining(found.eeprom());
    if (journal.isPresent()) {
      return backups.resolve(journal.get().restoreTo());
    }
    String why =
        journals.isEmpty()
            ? "There is no readable record of a programming run for this kind of chip, so there is"
                + " no backup to restore by default."
            : "This chip's EEPROM does not fit the last programming run, so its backup may be"
                + " another board's.";
    throw new InputException(
        "%s Nothing was written. To restore one anyway, name it; backups are in %s."
            .formatted(why, backups));
  }

  /**
   * Carries out a plan. Once the chip has been touched, every ending is a report, not an exception.
   *
   * @param force go on in spite of errors among the findings
   */
  public Report run(Plan plan, boolean force, Progress progress)
      throws BusException, InputException {
    return run(plan, Waiver.forcing(force), progress);
  }

  /** The same, going on in spite of only those errors that the waiver covers. */
  public Report run(Plan plan, Waiver waiver, Progress progress)
      throws BusException, InputException {
    if (!waiver.allows(plan.findings())) {
      return Report.of(
          Report.Outcome.REFUSED,
          "A check found an error. Nothing was written.",
          plan.findings(),
          List.of());
    }
    Journals journals = new Journals(connection);
    Plan.Found found = plan.found();
    if (connection.clock().nanos() - found.at() > PLAN_LIFE.toNanos()) {
      found = read(journals, progress);
      if (!sameChip(found, plan.found())) {
        return Report.of(
            Report.Outcome.REFUSED,
            "The chip has changed since the review. Nothing was written. Check it again.",
            List.of(),
            List.of());
      }
    }
    if (plan.nothingToDo()) {
      return new Report(
          Report.Outcome.NOTHING_TO_DO,
          "The EEPROM and the registers already hold these settings. Nothing was written.",
          plan.findings(),
          List.of(),
          0,
          0,
          Optional.empty(),
          Optional.of(found.eeprom().settings()));
    }
    Optional<Serial> typed = SerialLedger.spelledBy(plan.goal().user());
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
        && connection.chip().map().differing(now.registers(), reviewed.registers()).isEmpty();
  }
}
