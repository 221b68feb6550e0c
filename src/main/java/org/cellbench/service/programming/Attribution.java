package org.cellbench.service.programming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Recovery.Marks;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;

/**
 * Tells which run left a chip as it is. A chip has no identity, and a fresh board's EEPROM equals
 * the old one of the board before it. So an unfinished run goes by the marks that it left: a half
 * written EEPROM, or what it borrowed in the registers.
 */
record Attribution(Connection connection, List<Journal> newestFirst) {
  /** With no marks, the chip is whole and merely holds what the last run here was writing. */
  record Unfinished(Journal run, Marks marks) {}

  Optional<Unfinished> unfinished(EepromContents eeprom, Image registers) throws InputException {
    List<Unfinished> inStep = new ArrayList<>();
    List<Unfinished> others = new ArrayList<>();
    for (Journal run : nearestFirst()) {
      if (run.unfinished() && run.fits(connection, eeprom)) {
        Marks marks = marks(run, eeprom, registers);
        if (marks != Marks.NONE) {
          (run.inStep(connection, eeprom) ? inStep : others).add(new Unfinished(run, marks));
        }
      }
    }
    inStep.addAll(others);
    if (!inStep.isEmpty()) {
      return Optional.of(inStep.get(0));
    }
    Optional<Journal> last = lastHere().filter(Journal::unfinished);
    return last.isPresent()
            && last.get().fits(connection, eeprom)
            && movedOn(last.get(), eeprom, registers)
        ? Optional.of(new Unfinished(last.get(), Marks.NONE))
        : Optional.empty();
  }

  /** The run, over or not, whose backup is this chip's. */
  Optional<Journal> explaining(EepromContents eeprom, Image registers) throws InputException {
    Optional<Unfinished> unfinished = unfinished(eeprom, registers);
    if (unfinished.isPresent()) {
      return unfinished.map(Unfinished::run);
    }
    for (Journal run : nearestFirst()) {
      if (run.unfinished()
          ? run.fits(connection, eeprom)
              && (run.ranOn(connection) || movedOn(run, eeprom, registers))
          : run.endedAs(connection, eeprom)) {
        return Optional.of(run);
      }
    }
    Optional<Journal> last = nearestFirst().stream().findFirst().filter(run -> !run.unfinished());
    return last.isPresent() && last.get().fits(connection, eeprom) ? last : Optional.empty();
  }

  /** An unfinished run that may have left this very EEPROM too, coming from other settings. */
  Optional<Journal> rival(Journal chosen, EepromContents eeprom) throws InputException {
    for (Journal run : newestFirst) {
      if (run.unfinished()
          && !chosen.unfinished()
          && !run.restoreTo().equals(chosen.restoreTo())
          && !run.before().equals(chosen.before())
          && run.fits(connection, eeprom)
          && run.reached(connection, eeprom)
          && run.inStep(connection, eeprom)) {
        return Optional.of(run);
      }
    }
    return Optional.empty();
  }

  /** Whether the registers alone show an unfinished run's marks. */
  boolean marked(Image registers) throws InputException {
    for (Journal run : newestFirst) {
      if (run.unfinished() && registerMarks(run, registers, List.of()) != Marks.NONE) {
        return true;
      }
    }
    return false;
  }

  /** Whether only the EEPROM can tell that this chip is not in the middle of a run. */
  boolean suspects(Image registers) throws InputException {
    for (Journal run : newestFirst) {
      if (run.unfinished()
          && (lastHere().equals(Optional.of(run)) || run.mayHaveTorn(connection, registers))) {
        return true;
      }
    }
    return marked(registers);
  }

  private Marks marks(Journal run, EepromContents eeprom, Image registers) throws InputException {
    Backup original = new RunBackups(connection).original(run);
    Pages pages = new Pages(connection);
    boolean old =
        pages.differing(eeprom.settings(), original.eeprom()).stream()
                .allMatch(eeprom.corrupt()::contains)
            && pages.differingUser(eeprom.user(), original.userEeprom()).stream()
                .allMatch(eeprom.corrupt()::contains);
    boolean torn = eeprom.corrupt().stream().anyMatch(run.writing()::contains);
    Marks inRegisters = registerMarks(run, registers, List.of(eeprom.settings()));
    if (torn || inRegisters == Marks.CERTAIN) {
      return Marks.CERTAIN;
    }
    if (old || run.reached(connection, eeprom) || verifiedSince(run, eeprom)) {
      return inRegisters;
    }
    // Another board's settings can happen to be old in some pages and new in others.
    if (run.inStep(connection, eeprom) && run.oldOrNewInEveryByte(eeprom)) {
      return Marks.CERTAIN;
    }
    return run.ranOn(connection) || run.oldOrNewInEveryByte(eeprom) ? Marks.LIKELY : inRegisters;
  }

  private boolean verifiedSince(Journal run, EepromContents eeprom) throws InputException {
    for (Journal later : newestFirst.subList(0, newestFirst.indexOf(run))) {
      if (later.state() == Journal.State.VERIFIED && later.endedAs(connection, eeprom)) {
        return true;
      }
    }
    return false;
  }

  private Marks registerMarks(Journal run, Image registers, List<Image> stored)
      throws InputException {
    RunBackups backups = new RunBackups(connection);
    Backup original = backups.original(run);
    List<Image> whole =
        new ArrayList<>(
            List.of(
                original.registers(), Journal.image(run.before()), Journal.image(run.target())));
    whole.addAll(stored);
    backups.open(run.restoreTo()).map(Backup::registers).ifPresent(whole::add);
    return connection.eeprom().recovery().marks(registers, original.registers(), whole);
  }

  /** Whether the chip is no longer as the run found it, in its EEPROM or in its registers. */
  private boolean movedOn(Journal run, EepromContents eeprom, Image registers)
      throws InputException {
    Pages pages = new Pages(connection);
    Image found = new RunBackups(connection).original(run).registers();
    return !run.untouched(connection, eeprom)
        || (pages.differing(registers, Journal.image(run.target())).isEmpty()
            && !pages.differing(registers, found).isEmpty()
            && !pages.differing(registers, eeprom.settings()).isEmpty());
  }

  private Optional<Journal> lastHere() {
    return newestFirst.stream().filter(run -> run.ranOn(connection)).findFirst();
  }

  /** A board can be moved, so another fixture's runs count too, but after this one's. */
  private List<Journal> nearestFirst() {
    return newestFirst.stream()
        .sorted(Comparator.comparing(run -> !run.ranOn(connection)))
        .toList();
  }
}
