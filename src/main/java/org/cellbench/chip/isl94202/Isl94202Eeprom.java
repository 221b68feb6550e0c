package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.OVDT;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UVDT;
import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.OW_STRT;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Recovery;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** The EEPROM procedure of the datasheet's sections 7.1.8 to 7.1.10. */
final class Isl94202Eeprom implements Eeprom {
  private static final Duration LONGEST_RECOVERY = Duration.ofSeconds(30);
  private static final Duration RECOVERY_POLL = Duration.ofMillis(100);

  /** The 3 s that follow an under-voltage, a load test, and four scans at the slowest rate. */
  private static final Duration RECOVERY_MARGIN = Duration.ofSeconds(6);

  private final Link link;
  private final Poller reader;
  private final Handover handover;

  private final OtherHost otherHost;
  private final Set<Integer> writtenSinceRead = new HashSet<>();
  private Optional<EepromContents> lastRead = Optional.empty();
  private boolean open;

  Isl94202Eeprom(Link link, Poller reader, Handover handover, OtherHost otherHost) {
    this.handover = handover;
    this.link = link;
    this.reader = reader;
    this.otherHost = otherHost;
  }

  @Override
  public int pageSize() {
    return Link.PAGE;
  }

  @Override
  public int userAddress() {
    return EepromReader.USER_START;
  }

  @Override
  public int userSize() {
    return EepromReader.USER_END - EepromReader.USER_START;
  }

  @Override
  public Recovery recovery() {
    return new Isl94202Recovery();
  }

  @Override
  public void ignoreOtherHosts(boolean ignore) {
    otherHost.ignore(ignore);
  }

  @Override
  public void knowOwnRunsBy(Predicate<Image> leftByARun) {
    otherHost.knowOwnRunsBy(leftByARun);
  }

  @Override
  public EepromContents read(Optional<Image> likely, Progress progress) throws BusException {
    if (open) {
      return readPages(
          lastRead
              .map(before -> EepromReader.readingBack(link, before, writtenSinceRead))
              .orElseGet(() -> EepromReader.copying(link, reader.lastStatus().head(Settings.SIZE))),
          progress);
    }
    link.requireWritable();
    Image settings = otherHost.requireNone();
    EepromContents contents;
    try {
      // EEEN arms the watchdog, which at 0 s would end the read and open the FETs.
      if (settings.get(WDT) == 0) {
        lengthenWatchdog(settings);
      }
      link.write(EEEN.address(), 1);
      contents =
          readPages(
              likely
                  .map(image -> EepromReader.comparing(link, image, settings))
                  .orElseGet(() -> EepromReader.copying(link, settings)),
              progress);
    } catch (BusException | RuntimeException e) {
      try {
        endRead(settings);
      } catch (BusException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    endRead(settings);
    return contents;
  }

  /** EEEN left set keeps the watchdog armed, so this gets a second try. */
  private void endRead(Image settings) throws BusException {
    Link.withASecondTry(() -> endReadOnce(settings));
  }

  private void endReadOnce(Image settings) throws BusException {
    link.write(EEEN.address(), 0);
    if (link.read(EEEN.address(), 1)[0] != 0) {
      reader.selectRegisters();
    }
    if (settings.get(WDT) == 0) {
      link.write(WDT.lastAddress(), settings.get(WDT.lastAddress()));
    }
  }

  private void lengthenWatchdog(Image settings) throws BusException {
    link.write(WDT.lastAddress(), whileProgramming(settings).get(WDT.lastAddress()));
  }

  private EepromContents readPages(EepromReader pages, Progress progress) throws BusException {
    EepromContents contents = pages.read(progress);
    requireSelected();
    lastRead = Optional.of(contents);
    writtenSinceRead.clear();
    return contents;
  }

  /** Once EEEN drops, reads and writes reach the registers, and a verify would pass falsely. */
  private void requireSelected() throws BusException {
    if (link.read(EEEN.address(), 1)[0] != 1 && !reader.eepromSelected()) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The chip left EEPROM mode: its watchdog expired, it was reset, or another host"
              + " deselected the EEPROM.",
          "Check its supply and keep this computer awake, then try again.");
    }
  }

  @Override
  public List<Finding> obstacles(Image registers) {
    Readings now = new Readings(registers);
    List<Finding> findings = new ArrayList<>();
    if (now.isSet(IN_SLEEP)) {
      findings.add(
          Finding.error(
              "The chip is asleep, and its EEPROM cannot be written then.",
              "Wake it by attaching a charger or a load for a moment."));
    }
    if (now.isSet(CHING) || now.isSet(DCHING)) {
      findings.add(
          Finding.error(
              "The pack is %s. While its EEPROM is written, only short-circuit protection works."
                  .formatted(now.isSet(CHING) ? "charging" : "discharging"),
              "Disconnect the %s.".formatted(now.isSet(CHING) ? "charger" : "load")));
    }
    return findings;
  }

  @Override
  public List<Finding> faults(Image registers) {
    List<Finding> findings = new ArrayList<>();
    for (Field fault : new Readings(registers).faults()) {
      findings.add(
          Finding.error(
              "The chip reports %s (%s), and must be free of faults to be programmed."
                  .formatted(fault.name(), fault.title().toLowerCase(Locale.ROOT)),
              "Clear the fault first; `cellbench explain` and the Live screen say how.",
              fault));
    }
    return findings;
  }

  /** No sleep on a low cell, and the longest watchdog, so that a slow adapter cannot trip it. */
  @Override
  public Image whileProgramming(Image settings) {
    return settings.with(SLV, 0).with(WDT, WDT.maxCode());
  }

  @Override
  public Image awaitRecovery(Progress progress) throws BusException {
    // Loading the settings has just read them back.
    Image registers = reader.readStatus();
    double delay =
        Math.max(
            Scales.TIMER.seconds(registers.get(OVDT)), Scales.TIMER.seconds(registers.get(UVDT)));
    long allowed =
        Math.min(LONGEST_RECOVERY.toNanos(), (long) (delay * 1e9) + RECOVERY_MARGIN.toNanos());
    long start = link.clock().nanos();
    while (!new Readings(registers).faults().isEmpty() && !progress.cancelled()) {
      long waited = link.clock().nanos() - start;
      if (waited > allowed) {
        break;
      }
      progress.report("Waiting for the fault to clear", waited / (double) allowed);
      link.clock().sleep(RECOVERY_POLL);
      registers = reader.readStatus();
    }
    return registers;
  }

  @Override
  public void open() throws BusException {
    // The first time, loading the settings has just read them back.
    Image registers = open ? reader.readAll() : reader.readStatus();
    if (registers.isSet(EEEN)) {
      reader.selectRegisters();
    }
    if (!open) {
      // Once it is open, the way back must not be barred.
      otherHost.requireNoOverrides(registers);
    }
    otherHost.overriding(registers, registers.with(UC_SCAN, 1));
    reader.forgetSettings();
    if (registers.get(WDT) != WDT.maxCode()) {
      lengthenWatchdog(registers);
    }
    link.write(IDLE.address(), StatusRegisters.byteWith(IDLE));
    // Another host's overrides stay: dropping them could close a FET that it holds open.
    link.write(
        UC_SCAN.address(), registers.with(UC_SCAN, 1).with(OW_STRT, 0).get(UC_SCAN.address()));
    link.write(SLV.address(), 0);
    link.write(SLV.lastAddress(), 0);
    open = true;
    link.write(EEEN.address(), 1);
  }

  @Override
  public boolean load(Image settings, Board board, Predicate<Readout> proceed) throws BusException {
    // A trial must not raise OWF, which could outlast it and meet the old settings' OWPSD.
    Image now = reader.lastStatus();
    boolean armed = now.isSet(Settings.OWPSD) && !now.isSet(StatusRegisters.OWF);
    return handover.load(armed ? settings.with(Settings.DOWD, 1) : settings, board, proceed);
  }

  @Override
  public void handBack(Image settings, Image registersBefore) throws BusException {
    open = false;
    handover.handBack(settings, registersBefore);
  }

  @Override
  public void writePage(int page, Image image, Runnable earlierPagesSafe) throws BusException {
    requireSelected();
    writtenSinceRead.add(page);
    int start = page * Link.PAGE;
    // The first write only starts the page's recall.
    link.writeEepromByte(start, image.get(start));
    earlierPagesSafe.run();
    for (int address = start; address < start + Link.PAGE; address++) {
      link.writeEepromByte(address, image.get(address));
    }
  }
}
