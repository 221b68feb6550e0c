package org.cellbench.service.programming;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Digits;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The record of one programming run, on disk before the chip is touched.
 *
 * @param id names its file; ids sort by age
 * @param device the chip and its address on that connection; older journals lack it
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
    @Nullable String device,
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
        device,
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

  static Image image(String hex) throws InputException {
    return Image.of(Numbers.parseBytes(hex));
  }

  int number() {
    return Integer.parseInt(id.substring(0, id.indexOf('-')));
  }

  boolean unfinished() {
    return state == State.UNFINISHED;
  }

  /** Whether it used the same adapter and address; for a virtual chip, the same state file. */
  boolean ranOn(Connection to) {
    return place(connection).equals(place(to.target().uri()))
        && (device == null || device.equals(to.driver().description()));
  }

  private static List<String> place(String uri) {
    try {
      Endpoint endpoint = Endpoint.parse(Digits.plain(uri));
      return List.of(
          endpoint.scheme(), endpoint.target(), endpoint.options().getOrDefault("state", ""));
    } catch (IllegalArgumentException nowhere) {
      return List.of(uri);
    }
  }

  /** Whether this run could have left a chip so: each page old or new, bar the interrupted one. */
  boolean fits(Connection to, EepromContents eeprom) throws InputException {
    if (unfinished() && writing.isEmpty()) {
      // A page is noted before it is written, so this run wrote none.
      return untouched(to, eeprom);
    }
    List<Integer> neither = new ArrayList<>(differingPages(to, eeprom, before));
    neither.retainAll(differingPages(to, eeprom, target));
    // User bytes tell one board from the next, so not even an interrupted page may hold others.
    return writing.containsAll(neither)
        && Collections.disjoint(
            differingUser(to, eeprom, userEeprom), differingUser(to, eeprom, userTarget));
  }

  /** Whether the run is over and left exactly this. */
  boolean endedAs(Connection to, EepromContents eeprom) throws InputException {
    return !unfinished() && (state == State.VERIFIED ? reached(to, eeprom) : untouched(to, eeprom));
  }

  boolean untouched(Connection to, EepromContents eeprom) throws InputException {
    return differingPages(to, eeprom, before).isEmpty()
        && differingUser(to, eeprom, userEeprom).isEmpty();
  }

  boolean reached(Connection to, EepromContents eeprom) throws InputException {
    return differingPages(to, eeprom, target).isEmpty()
        && differingUser(to, eeprom, userTarget).isEmpty();
  }

  /** Whether the settings are new below the pages being written, and old above them. */
  boolean inStep(Connection to, EepromContents eeprom) throws InputException {
    return writing.isEmpty()
        || (differingPages(to, eeprom, target).stream()
                .allMatch(page -> page >= Collections.min(writing))
            && differingPages(to, eeprom, before).stream()
                .allMatch(page -> page <= Collections.max(writing)));
  }

  boolean oldOrNewInEveryByte(EepromContents eeprom) throws InputException {
    Image now = eeprom.settings();
    Image old = image(before);
    Image wanted = image(target);
    return IntStream.range(0, now.size())
        .filter(at -> !eeprom.corrupt().contains(at / pageSize))
        .allMatch(at -> now.get(at) == old.get(at) || now.get(at) == wanted.get(at));
  }

  /** Whether a chip that powered up on these registers may have an EEPROM that this run tore. */
  boolean mayHaveTorn(Connection to, Image registers) throws InputException {
    Pages pages = new Pages(to);
    List<Integer> notOld = pages.differing(registers, image(before));
    List<Integer> notNew = pages.differing(registers, image(target));
    return writing.containsAll(notOld.stream().filter(notNew::contains).toList())
        && (writing.stream().anyMatch(pages::isUser) || !(notOld.isEmpty() || notNew.isEmpty()));
  }

  private static List<Integer> differingUser(Connection to, EepromContents eeprom, String hex)
      throws InputException {
    return new Pages(to)
        .differingUser(eeprom.user(), image(hex)).stream()
            .filter(page -> !eeprom.corrupt().contains(page))
            .toList();
  }

  /** A corrupt page could have held anything, so it differs from nothing. */
  private static List<Integer> differingPages(Connection to, EepromContents eeprom, String hex)
      throws InputException {
    return new Pages(to)
        .differing(eeprom.settings(), image(hex)).stream()
            .filter(page -> !eeprom.corrupt().contains(page))
            .toList();
  }
}
