package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.StatusRegisters.ADCV;
import static org.cellbench.chip.isl94202.StatusRegisters.CELMAX;
import static org.cellbench.chip.isl94202.StatusRegisters.CELMIN;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.INT_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;
import static org.cellbench.chip.isl94202.StatusRegisters.VCELL;
import static org.cellbench.chip.isl94202.Swings.NEAR_CODES;

import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** Reads the map so that neither a bus glitch nor the chip's own scan becomes a value. */
final class Poller {
  private static final Duration SETTINGS_LIFE = Duration.ofSeconds(2);
  private static final Duration LONGEST_SCAN = Duration.ofMillis(2);

  /** Two reads slower than this seldom fit between two scans. */
  private static final Duration SLOW_READ = Duration.ofMillis(12);

  private static final int EXACT_TRIES = 4;
  private static final int MISFITS = 3;
  private static final int MOST_TRIES = 16;
  private static final List<Field> COMPARED =
      Isl94202.MAP.fields().stream()
          .filter(field -> field.address() >= StatusRegisters.START && !field.equals(ADCV))
          .toList();

  private final Link link;
  private final Swings swings = new Swings();
  private Image settings = Image.zeros(Settings.SIZE);
  private boolean settingsKnown;
  private long settingsReadAt;
  private Image lastRead = Image.zeros(StatusRegisters.END);
  private Image lastStatus = lastRead;

  Poller(Link link) {
    this.link = link;
  }

  /** Makes 0x00 to 0x4B reach the registers. Every read and write of settings comes after this. */
  void selectRegisters() throws BusException {
    if (eepromSelected()) {
      link.write(EEEN.address(), 0);
      if (eepromSelected()) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "The chip keeps its EEPROM selected (EEEN stays set).",
            "See whether another host is using it; if not, power-cycle it.");
      }
    }
  }

  boolean eepromSelected() throws BusException {
    return (link.readAgreed(EEEN.address()) & EEEN.maxCode()) != 0;
  }

  Image readSettings() throws BusException {
    selectRegisters();
    settings = link.agreed(() -> Image.of(link.read(0, Settings.SIZE)));
    settingsKnown = true;
    settingsReadAt = link.clock().nanos();
    return settings;
  }

  Image readAll() throws BusException {
    readSettings();
    return readStatus();
  }

  /** Call before a write that may change the settings. */
  void forgetSettings() {
    settingsKnown = false;
  }

  Image poll() throws BusException {
    boolean old = link.clock().nanos() - settingsReadAt > SETTINGS_LIFE.toNanos();
    // Whoever selected the EEPROM while we watch is left to finish with it.
    if (!settingsKnown || (old && !eepromSelected())) {
      readSettings();
    }
    return readStatus();
  }

  Image readStatus() throws BusException {
    lastStatus = readWhole();
    link.identify(lastStatus);
    return lastStatus;
  }

  /** The last status that was read, with its unsteady readings marked. */
  Readout lastReadout(Board board) {
    return Readings.readout(board, lastStatus, swings.unsteady());
  }

  Image lastStatus() {
    return lastStatus;
  }

  /**
   * Two equal reads prove that no scan fell inside either. On a link too slow for that, a read must
   * agree with its own CELMIN and CELMAX and lie near the read before it. If none does, one is
   * taken whose only news is in measurements that keep moving.
   */
  private Image readWhole() throws BusException {
    int repeats = 0;
    int misfits = 0;
    swings.beginSample(link.clock().nanos());
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      long start = link.clock().nanos();
      byte[] status = link.read(StatusRegisters.START, StatusRegisters.END - StatusRegisters.START);
      boolean slow = link.clock().nanos() - start > SLOW_READ.toNanos();
      Image read =
          Image.zeros(StatusRegisters.END)
              .with(0, settings.bytes())
              .with(StatusRegisters.START, status);
      Image before = lastRead;
      lastRead = read;
      boolean mayBeScanning =
          !read.isSet(INT_SCAN) && !read.isSet(IN_SLEEP) && !read.isSet(UC_SCAN);
      boolean approximate = slow || tries >= EXACT_TRIES;
      if (mayBeScanning) {
        link.clock().sleep(LONGEST_SCAN);
      } else {
        swings.add(read, start, approximate);
      }
      // Something else at this address may never show INT_SCAN; it must still be readable.
      boolean lastChance = tries == MOST_TRIES - 1;
      repeats = read.equals(before) ? repeats + 1 : 0;
      // A glitch can strike twice, so a read that contradicts itself must come a third time.
      boolean plausible = !settingsKnown || read.isSet(IN_SLEEP) || extremesFit(read);
      if (repeats >= (plausible ? 1 : 2) && (!mayBeScanning || lastChance)) {
        return read;
      }
      if (mayBeScanning) {
        continue;
      }
      boolean fits = !settingsKnown || extremesFit(read);
      misfits += fits ? 0 : 1;
      if (approximate && fits && near(read, before)) {
        return read;
      }
      // The extremes of a swinging cell may be those of another scan, time after time.
      if (tries >= EXACT_TRIES && (fits || misfits >= MISFITS) && swings.explainLatest()) {
        return read;
      }
    }
    throw Link.noisy();
  }

  private static boolean near(Image a, Image b) {
    for (Field field : COMPARED) {
      int allowed = field.role() == Field.Role.MEASUREMENT ? NEAR_CODES : 0;
      if (Math.abs(a.get(field) - b.get(field)) > allowed) {
        return false;
      }
    }
    return true;
  }

  private static boolean extremesFit(Image read) {
    IntSummaryStatistics cells =
        CellMask.inputs(read.get(CELLS)).stream()
            .mapToInt(input -> read.get(VCELL.get(input - 1)))
            .summaryStatistics();
    return cells.getCount() == 0
        || (Math.abs(cells.getMin() - read.get(CELMIN)) <= NEAR_CODES
            && Math.abs(cells.getMax() - read.get(CELMAX)) <= NEAR_CODES);
  }

  /** Returns once the cells have been measured again; {@code scans} of 5 includes VBATT. */
  Image awaitScans(int scans) throws BusException {
    link.clock()
        .sleep(PowerMode.of(readStatus()).scanPeriod().multipliedBy(scans).plus(LONGEST_SCAN));
    return readStatus();
  }
}
