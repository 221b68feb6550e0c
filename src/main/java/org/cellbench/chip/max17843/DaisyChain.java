package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.ALRTRST;
import static org.cellbench.chip.max17843.StatusRegisters.DEVIDHIGH;
import static org.cellbench.chip.max17843.StatusRegisters.DEVIDLOW;
import static org.cellbench.chip.max17843.StatusRegisters.FORCEPOR;
import static org.cellbench.chip.max17843.StatusRegisters.LASTLOOP;
import static org.cellbench.chip.max17843.StatusRegisters.SPOR;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Image;

/**
 * Keeps a chain going. It remembers each device's settings, since a device that resets or is cut
 * off loses them, and puts them back when it starts the chain again.
 */
final class DaisyChain implements Chain {
  /** Longer than SHDNL can take to fall. */
  private static final Duration SHUTDOWN_TIME = Duration.ofMillis(100);

  private static final Duration MEND_CHECK_PERIOD = Duration.ofSeconds(1);
  private static final int MOST_RESTARTS = 2;

  /** Work on the chain that may be done again from its beginning. */
  interface Work<T> {
    T run() throws BusException;
  }

  /** The same, with no result. */
  interface Task {
    void run() throws BusException;
  }

  final Link link;
  final RegisterBank devices;
  final Acquisition scanner;
  final SettingsWriter configurator;

  private final Transport transport;
  private final ChainLocator addressing;
  private final Clock clock;
  private final UriOptions options;

  /** By place and serial number, so that another board in the same place is left as it is. */
  private final Map<List<Integer>, Image> remembered = new HashMap<>();

  private final BitSet unreportedResets = new BitSet();
  private boolean running;
  private boolean disturbed;
  private boolean staysAwake;
  private boolean resetExpected;
  private int longestWhole;
  private long nextMendCheck;
  private ChainSurvey lastSurvey = new ChainSurvey(List.of(), OptionalInt.empty(), false);

  DaisyChain(Transport transport, Wiring wiring, UriOptions options) {
    this.transport = transport;
    this.options = options;
    clock = wiring.clock();
    link = new Link(transport, wiring.adapter(), clock);
    devices = new RegisterBank(link);
    scanner = new Acquisition(link, devices);
    configurator = new SettingsWriter(devices, scanner);
    addressing = new ChainLocator(link, transport.singleEnded());
  }

  boolean singleEnded() {
    return transport.singleEnded();
  }

  void connect() throws BusException {
    transport.setUp();
    try {
      BitSet reset = takeUp();
      staysAwake = reset.cardinality() < devices.count();
    } catch (BusException failure) {
      if (failure.kind() == BusException.Kind.ADDRESS_NACK) {
        transport.fallSilent();
      }
      throw failure;
    }
  }

  /** Returns the devices that had been reset, or were off. */
  private BitSet takeUp() throws BusException {
    try {
      if (addressing.adopt()) {
        devices.read(Address.all());
        if (!devices.anySet(ALRTRST)) {
          remember();
          if (!broken()) {
            return resume();
          }
        }
      }
      if (addressing.assign()) {
        BitSet reset = resumeRenumbered();
        if (!broken() || reset.cardinality() < devices.count()) {
          return reset;
        }
        // What looks like a break may be a device at another rate, and those below have nothing to
        // lose.
        softReset();
      }
    } catch (BusException failure) {
      if (failure.kind() != BusException.Kind.BAD_REPLY) {
        throw failure;
      }
    }
    forgetOtherRates();
    return restart();
  }

  /**
   * A device keeps its rate until it resets. With SHDNL held high only SPOR, at that rate, does so.
   */
  private void forgetOtherRates() throws BusException {
    fallSilent();
    for (int rate : options.otherRates()) {
      transport.useRate(rate);
      transport.setUp();
      addressing.wake();
      softReset();
      fallSilent();
    }
    transport.useRate(options.baud());
  }

  /** No preamble may follow it, or the devices would lock on to this rate again. */
  private void softReset() throws BusException {
    link.post(List.of(Command.writeAll(Address.DEVCFG1, Address.maskOf(SPOR))));
  }

  private void fallSilent() throws BusException {
    transport.fallSilent();
    clock.sleep(SHUTDOWN_TIME);
  }

  /** From now on the chain holds something worth keeping, which a shutdown would lose. */
  void stayAwake() {
    staysAwake = true;
  }

  /** Resets every device and forgets its settings. The next work on the chain wakes it. */
  void shutDown() throws BusException {
    running = false;
    staysAwake = false;
    resetExpected = true;
    remembered.clear();
    link.post(
        List.of(
            Command.writeAll(Address.DEVCFG1, Address.maskOf(FORCEPOR) | Address.maskOf(SPOR))));
    fallSilent();
  }

  /** A chain that was only woken to be looked at goes back to sleep. */
  void close() throws BusException {
    if (!staysAwake) {
      transport.fallSilent();
    }
  }

  /** Lets the chain shut down and starts it again. Returns the devices that had reset. */
  BitSet restartAfterSilence() throws BusException {
    fallSilent();
    return restart();
  }

  private BitSet restart() throws BusException {
    running = false;
    transport.setUp();
    if (!addressing.assign()) {
      throw new BusException(
          BusException.Kind.ADDRESS_NACK,
          "No MAX17843 answers.",
          singleEnded()
              ? "Check the first device's supply, that its SHDNL pin is driven high, and that both"
                  + " data lines are inverted."
              : "Check the first device's supply, and both pairs between it and the MAX17841B.");
    }
    return resumeRenumbered();
  }

  /** Lets go of the switches that numbering held open, unless nothing would open them again. */
  private BitSet resumeRenumbered() throws BusException {
    BitSet reset = resume();
    devices.put(
        StatusRegisters.BALSWDISABLE,
        one ->
            devices.isSet(one, StatusRegisters.BALSWEN)
                    && !devices.isSet(one, StatusRegisters.CBPDIV)
                ? 1
                : 0);
    return reset;
  }

  private BitSet resume() throws BusException {
    devices.read(Address.all());
    for (int device = 0; device < devices.count(); device++) {
      ChainLocator.requireModel(device, devices.get(device, Address.VERSION));
    }
    BitSet reset = new BitSet();
    devices.each().filter(device -> devices.isSet(device, ALRTRST)).forEach(reset::set);
    // Clearing ALRTRST arms the supply monitors; what waking up latched means nothing.
    for (int register : new int[] {Address.STATUS, Address.FMEA1, Address.FMEA2}) {
      link.run(devices.writes(register, device -> 0, reset::get));
    }
    List<Image> settings = devices.each().mapToObj(this::settingsToHold).toList();
    configurator.leaveTestModes();
    configurator.apply(settings);
    devices.read(Address.STATUS, Address.FMEA1, Address.FMEA2);
    remember();
    longestWhole = broken() ? longestWhole : Math.max(longestWhole, devices.count());
    nextMendCheck = clock.nanos() + MEND_CHECK_PERIOD.toNanos();
    running = true;
    return reset;
  }

  private Image settingsToHold(int device) {
    Image found = configurator.settings(device);
    if (devices.isSet(device, ALRTRST) && options.cells().isPresent()) {
      found = found.with(Settings.TOPCELL, options.cells().getAsInt());
    }
    return remembered.getOrDefault(key(device), found);
  }

  /** Takes the settings as last read to be the ones to put back. */
  void remember() {
    disturbed = true;
    devices.each().forEach(device -> remembered.put(key(device), configurator.settings(device)));
  }

  /** Takes settings that were written by hand as the ones to keep, and follows a new TOPCELL. */
  void adoptSettings() throws BusException {
    int[] before = devices.each().map(devices::fittedCells).toArray();
    devices.read(Address.all());
    remember();
    if (devices.each().anyMatch(device -> devices.fittedCells(device) != before[device])) {
      restoreSettings();
    }
  }

  /** Undoes whatever was written since {@link #remember}. */
  void restoreSettings() throws BusException {
    disturbed = true;
    devices.read(Address.all());
    configurator.leaveTestModes();
    configurator.apply(devices.each().mapToObj(this::settingsToHold).toList());
  }

  private List<Integer> key(int device) {
    return List.of(device, serial(device));
  }

  private int serial(int device) {
    return devices.get(device, DEVIDHIGH) << 16 | devices.get(device, DEVIDLOW);
  }

  /** A top device with no loopback wire looks just like a break, unless the count is given. */
  boolean broken() {
    return devices.anySet(LASTLOOP)
        && devices.count() < options.devices().orElse(Integer.MAX_VALUE);
  }

  /** Does the work, and if the chain is lost meanwhile, starts it again and repeats the work. */
  <T> T reliably(Work<T> work) throws BusException {
    for (int restarts = 0; ; restarts++) {
      try {
        if (!running) {
          recover();
        }
        return work.run();
      } catch (BusException failure) {
        running = false;
        if (failure.kind() != BusException.Kind.BAD_REPLY || restarts == MOST_RESTARTS) {
          throw failure;
        }
      }
    }
  }

  void reliablyDo(Task task) throws BusException {
    reliably(
        () -> {
          task.run();
          return true;
        });
  }

  private void recover() throws BusException {
    BitSet reset = restart();
    if (!resetExpected) {
      unreportedResets.or(reset);
      reset.stream().forEach(link::countError);
    }
    resetExpected = false;
  }

  /** Whether the chain was restarted or given settings since this was last asked. */
  boolean takeDisturbed() {
    boolean taken = disturbed;
    disturbed = false;
    return taken;
  }

  /** The devices that have reset since this was last asked. */
  BitSet takeResets() {
    BitSet taken = unreportedResets.get(0, devices.count());
    unreportedResets.clear();
    return taken;
  }

  void lookForRepair() throws BusException {
    if (broken() && clock.nanos() >= nextMendCheck) {
      if (addressing.mended()) {
        recover();
      }
      nextMendCheck = clock.nanos() + MEND_CHECK_PERIOD.toNanos();
    }
  }

  @Override
  public boolean sleepsWhenLeft() {
    return singleEnded();
  }

  /** While no device answers, the chain as it last was. */
  @Override
  public ChainSurvey survey() {
    if (running) {
      OptionalInt seen = longestWhole == 0 ? OptionalInt.empty() : OptionalInt.of(longestWhole);
      lastSurvey =
          new ChainSurvey(
              devices.each().mapToObj(this::describe).toList(),
              options.devices().isPresent() ? options.devices() : seen,
              broken());
    }
    return lastSurvey;
  }

  private ChainSurvey.Device describe(int device) {
    String serial = HexFormat.of().withUpperCase().toHexDigits(serial(device), 6);
    return new ChainSurvey.Device("serial " + serial, link.errors(device));
  }

  @Override
  public ChainSurvey identify() throws BusException {
    running = false;
    return reliably(this::survey);
  }
}
