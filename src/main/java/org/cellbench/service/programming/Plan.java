package org.cellbench.service.programming;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Recovery;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Board;

/** What a programming run or a restore would do, for review. Making one changes no setting. */
public final class Plan {
  /**
   * Where the chip is to end up.
   *
   * @param backup the backup that is being restored, if one is
   * @param byDefault whether that backup was found from the journal, and not named
   * @param userOnly whether no setting is to change, so that none needs a check
   */
  record Goal(
      Occasion occasion,
      Board board,
      Image eeprom,
      Image user,
      Image registers,
      Optional<Path> backup,
      boolean byDefault,
      boolean userOnly) {
    Goal withUser(Image bytes) {
      return new Goal(occasion, board, eeprom, bytes, registers, backup, byDefault, userOnly);
    }
  }

  /**
   * The chip as it was read, and the unfinished run that it is in the middle of, if any.
   *
   * @param marks how surely that run is this chip's
   * @param halted whether its protection is stopped, or its controls are as a run leaves them
   * @param compared whether a byte that was as expected was read only once, which no backup rests
   *     on
   */
  public record Found(
      EepromContents eeprom,
      Readout readout,
      Optional<Journal> unfinished,
      Recovery.Marks marks,
      boolean halted,
      boolean compared,
      long at) {
    /** The unfinished run, if it has left the chip in no state to return to. */
    Optional<Journal> midway() {
      return unfinished.filter(run -> marks != Recovery.Marks.NONE);
    }

    Image registers() {
      return readout.first();
    }
  }

  private final RegisterMap map;
  private final Goal goal;
  private final Found found;
  private final List<Integer> pages;
  private final List<Finding> findings;

  Plan(RegisterMap map, Goal goal, Found found, List<Integer> pages, List<Finding> findings) {
    this.map = map;
    this.goal = goal;
    this.found = found;
    this.pages = List.copyOf(pages);
    this.findings = Finding.merge(findings, List.of());
  }

  /** The settings that will change in the EEPROM. */
  public List<Change> changes() {
    return Change.between(
        map,
        new Context(goal.board, found.eeprom.settings()),
        new Context(goal.board, goal.eeprom));
  }

  /** Those that will change in the registers. */
  public List<Change> registerChanges() {
    return Change.between(
        map, new Context(goal.board, found.registers()), new Context(goal.board, goal.registers));
  }

  public List<Integer> pages() {
    return pages;
  }

  public List<Finding> findings() {
    return findings;
  }

  /** The backup that is being restored; empty for a profile. */
  public Optional<Path> restores() {
    return goal.backup;
  }

  public boolean nothingToDo() {
    return pages.isEmpty()
        && registerChanges().isEmpty()
        && found.unfinished.isEmpty()
        && !found.halted;
  }

  /**
   * The same plan, also writing these pages of the user EEPROM. The first of them goes last, so
   * that a text cut short never reads as a shorter one.
   */
  Plan withUser(Image user, List<Integer> userPages) {
    if (userPages.isEmpty()) {
      return this;
    }
    Finding change =
        Finding.note(
            "The user EEPROM changes from %s to %s.".formatted(found.eeprom.user(), user), "");
    return new Plan(
        map,
        goal.withUser(user),
        found,
        Stream.concat(pages.stream(), userPages.stream().sorted(Comparator.reverseOrder()))
            .toList(),
        Finding.merge(findings, List.of(change)));
  }

  Goal goal() {
    return goal;
  }

  public Found found() {
    return found;
  }
}
