package org.cellbench.service.programming;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * The record of one programming run, on disk before the chip is touched.
 *
 * @param id names its file; ids sort by age
 * @param backup the file name of the backup whose registers were borrowed
 * @param restoreTo the file name of the backup that a plain restore puts back
 * @param before the EEPROM as this run found it, in hex
 * @param userEeprom the user bytes as it found them
 * @param userTarget the user bytes that it is to leave
 * @param writing the pages that may hold neither their old bytes nor their new ones
 */
public record Journal(
    String format,
    int version,
    String id,
    String chip,
    boolean virtual,
    String connection,
    State state,
    String backup,
    String restoreTo,
    int pageSize,
    String before,
    String target,
    String userEeprom,
    String userTarget,
    List<Integer> writing) {
  static final String FORMAT = "cellbench-journal";
  static final int VERSION = 1;

  /** How far the run got. */
  enum State {
    UNFINISHED,
    /** It stopped, and the chip was put back as it had been. */
    UNDONE,
    VERIFIED
  }

  Journal with(State newState, List<Integer> pages) {
    return new Journal(
        format,
        version,
        id,
        chip,
        virtual,
        connection,
        newState,
        backup,
        restoreTo,
        pageSize,
        before,
        target,
        userEeprom,
        userTarget,
        pages);
  }

  /** Whether this run could have left a chip so: each page old or new, bar the interrupted one. */
  boolean fits(Connection to, EepromContents eeprom) throws InputException {
    List<Integer> neither = new ArrayList<>(differingPages(to, eeprom, before));
    neither.retainAll(differingPages(to, eeprom, target));
    // User bytes tell one board from the next, so not even an interrupted page may hold others.
    return writing.containsAll(neither)
        && Collections.disjoint(
            differingUser(to, eeprom, userEeprom), differingUser(to, eeprom, userTarget));
  }

  /** Whether the run is over and left exactly this. */
  boolean endedAs(Connection to, EepromContents eeprom) throws InputException {
    return state != State.UNFINISHED
        && differingPages(to, eeprom, state == State.VERIFIED ? target : before).isEmpty()
        && differingUser(to, eeprom, state == State.VERIFIED ? userTarget : userEeprom).isEmpty();
  }

  private static List<Integer> differingUser(Connection to, EepromContents eeprom, String hex)
      throws InputException {
    return new Pages(to)
        .differingUser(eeprom.user(), Image.of(Numbers.parseBytes(hex))).stream()
            .filter(page -> !eeprom.corrupt().contains(page))
            .toList();
  }

  /** A corrupt page could have held anything, so it differs from nothing. */
  private static List<Integer> differingPages(Connection to, EepromContents eeprom, String hex)
      throws InputException {
    return new Pages(to)
        .differing(eeprom.settings(), Image.of(Numbers.parseBytes(hex))).stream()
            .filter(page -> !eeprom.corrupt().contains(page))
            .toList();
  }
}
