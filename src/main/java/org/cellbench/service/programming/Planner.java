package org.cellbench.service.programming;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChemistryChange;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Recovery;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Backup;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;

/**
 * Reads a chip, and works out what {@link Programmer} would have to write, and what is against it.
 */
public final class Planner {
  private final Connection connection;
  private final Eeprom eeprom;
  private final Pages pages;
  private final RunBackups backups;

  public Planner(Connection connection) throws InputException {
    this.connection = connection;
    eeprom = connection.eeprom();
    pages = new Pages(connection);
    backups = new RunBackups(connection);
  }

  Plan plan(Profile profile, Occasion occasion, Optional<Image> likely, Progress progress)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    Journals journals = new Journals(connection);
    Plan.Found found = read(journals, likely, progress);
    if (found.compared() && pages.differing(found.eeprom().settings(), profile.image()).isEmpty()) {
      // "Already programmed" is a verdict, and no run may follow to confirm it.
      found = read(journals, likely, progress);
    }
    List<Integer> toWrite =
        Pages.union(
            pages.differing(found.eeprom().settings(), profile.image()),
            pages.corrupt(found.eeprom()));
    List<Finding> findings = new ArrayList<>(profile.check());
    findings.addAll(connection.checkAgainstPack(profile.context(), found.readout(), 0));
    findings.addAll(
        ChemistryChange.check(
            profile.chip(), profile.context(), found.eeprom().settings(), found.registers()));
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
            occasion,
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

  Plan planRestore(Optional<Path> named, Progress progress) throws BusException, InputException {
    Journals journals = new Journals(connection);
    Plan.Found found = read(journals, progress);
    List<Finding> findings = new ArrayList<>();
    Optional<Journal> run = journals.attribution().explaining(found.eeprom(), found.registers());
    Path file = named.isPresent() ? named.get() : defaultBackup(journals, run, findings);
    Optional<Journal> rival =
        named.isPresent()
            ? Optional.empty()
            : journals.attribution().rival(run.orElseThrow(), found.eeprom());
    if (rival.isPresent()) {
      findings.add(
          Finding.warning(
              "An earlier run, which was interrupted, may have left another board with this same"
                  + " EEPROM.",
              "If this is that board, name its backup instead: "
                  + backups.file(rival.get().restoreTo())));
    }
    Backup backup = Backup.open(file);
    connection.requireChip(backup.chip());
    Image registers = backups.settled(backup).registerSettings();
    List<Integer> toWrite =
        Pages.union(
            pages.differingExactly(found.eeprom().settings(), backup.eeprom()),
            pages.corrupt(found.eeprom()));
    // Only harm that cannot be undone bars the way back; the other checks just warn.
    connection.chip().check(new Context(backup.board(), backup.eeprom())).stream()
        .filter(Finding::isError)
        .map(Finding::atMostWarning)
        .forEach(findings::add);
    boolean changes =
        !toWrite.isEmpty()
            || found.halted()
            || !pages.differing(found.registers(), registers).isEmpty();
    Stream.of(registers, backup.eeprom())
        .map(
            settings ->
                eeprom.recovery().dangers(new Context(backup.board(), settings), found.readout()))
        .flatMap(List::stream)
        .map(danger -> changes ? danger : danger.atMostWarning())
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
                backup.occasion().undone(),
                backup.board(),
                backup.eeprom(),
                found.eeprom().user(),
                registers,
                Optional.of(file),
                named.isEmpty(),
                false),
            found,
            toWrite,
            findings,
            journals);
    return named.isPresent() ? plan : withUserOf(backup, plan, run.orElseThrow());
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

  Plan planUser(UserBytes.Edit edit, Progress progress) throws BusException, InputException {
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
    if (found.midway().isPresent()) {
      // The interrupted run left its own values in the registers.
      registers = backups.original(found.midway().get()).registerSettings();
    } else if (eeprom.recovery().abandoned(found.registers())) {
      registers = now.settings();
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
            new Occasion(Occasion.Reason.USER_EEPROM, ""),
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
  public Plan withUser(Plan plan, Image user) {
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
    findings.addAll(journals.setDamagedAside());
    if (found.unfinished().isPresent()) {
      findings.addAll(backups.mend(found.unfinished().get()));
    }
    if (found.midway().isEmpty() && found.halted()) {
      findings.add(
          Finding.warning(
              "The chip was left with its own protection held back, and no journal tells by whom.",
              "This run ends with the chip protecting its pack again."));
    }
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
    return read(journals, Optional.empty(), progress);
  }

  /** A byte that is as {@code likely} has it is read only once. */
  Plan.Found read(Journals journals, Optional<Image> likely, Progress progress)
      throws BusException, InputException {
    connection.takeover().release();
    EepromContents contents = eeprom.read(likely, progress);
    Readout readout = connection.read(connection.chip().assumedBoard());
    Image registers = readout.first();
    Optional<Attribution.Unfinished> unfinished =
        journals.attribution().unfinished(contents, registers);
    return new Plan.Found(
        contents,
        readout,
        unfinished.map(Attribution.Unfinished::run),
        unfinished.map(Attribution.Unfinished::marks).orElse(Recovery.Marks.NONE),
        !eeprom.recovery().restarted(registers).equals(registers),
        likely.isPresent(),
        connection.clock().nanos());
  }

  private Path defaultBackup(Journals journals, Optional<Journal> run, List<Finding> findings)
      throws InputException {
    if (run.isPresent()) {
      findings.addAll(backups.mend(run.get()));
      if (backups.open(run.get().restoreTo()).isPresent()) {
        return backups.file(run.get().restoreTo());
      }
    }
    findings.addAll(journals.setDamagedAside());
    String damage = findings.stream().map(one -> one.problem() + " ").collect(joining());
    String why =
        run.isPresent()
            ? "The backup from before the last programming cannot be used."
            : journals.isEmpty()
                ? "There is no readable record of a programming run for this kind of chip, so there"
                    + " is no backup to restore by default."
                : "This chip's EEPROM does not fit the last programming run, so its backup may be"
                    + " another board's.";
    throw new InputException(
        "%s%s Nothing was written. To restore one anyway, name it; backups are in %s."
            .formatted(damage, why, connection.home().backups()));
  }
}
