package org.cellbench.service;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Readout;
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
   */
  record Goal(
      Board board, Image eeprom, Image registers, Optional<Path> backup, boolean byDefault) {}

  /** The chip as it was read, and the unfinished run that it is in the middle of, if any. */
  record Found(EepromContents eeprom, Readout readout, Optional<Journal> unfinished, long at) {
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
    return pages.isEmpty() && registerChanges().isEmpty() && found.unfinished.isEmpty();
  }

  Goal goal() {
    return goal;
  }

  Found found() {
    return found;
  }
}
