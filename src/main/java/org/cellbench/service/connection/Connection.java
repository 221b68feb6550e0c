package org.cellbench.service.connection;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.SharedAdapter;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.balancing.Balancing;
import org.cellbench.service.home.Home;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.virtual.VirtualDevice;

/** An open adapter with a chip on it. One thread owns it. */
public final class Connection implements AutoCloseable {
  private final Connector connector;
  private final Target target;
  private final Adapter adapter;
  private final Chip chip;
  private final Tracer tracer;
  private final Driver driver;
  private final Takeover takeover;
  private final Balancing balancing;
  private final long openedAt;
  private List<Finding> mended = List.of();
  private String packAdvice;

  Connection(Connector connector, Target target, Adapter adapter, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    this.connector = connector;
    this.target = target;
    this.adapter = adapter;
    Clock clock = connector.clock();
    long start = clock.nanos();
    openedAt = start;
    chip = Target.chipIn(target.uri()).orElse(target.chip());
    packAdvice =
        "A virtual pack is set up by its URI, as in virtual:%s?cells=N&chemistry=nmc."
            .formatted(chip.id());
    tracer = new Tracer(adapter, chip, () -> (clock.nanos() - start) / 1e9, trace);
    Endpoint endpoint = Served.endpoint(adapter, target, chip);
    catchUp();
    try {
      driver = chip.connect(new Wiring(tracer.adapter, clock, target.address(), endpoint));
    } catch (IllegalArgumentException badOption) {
      throw new InputException(String.valueOf(badOption.getMessage()), badOption);
    }
    if (target.force()) {
      driver.trust();
      ignoreOtherHosts(true);
    }
    takeover = new Takeover(chip, driver);
    balancing = new Balancing(chip, driver, clock);
  }

  void mend() throws BusException {
    mended = ProofJournal.mend(this);
  }

  public Chip chip() {
    return chip;
  }

  public Target target() {
    return target;
  }

  public boolean isVirtual() {
    return adapter instanceof VirtualDevice || adapter instanceof SharedAdapter;
  }

  /** Whether other programs may be using the chip, so that its EEPROM is read only on request. */
  public boolean isShared() {
    return adapter instanceof SharedAdapter;
  }

  public String description() {
    return isVirtual()
        ? adapter.description()
        : driver.description() + ", through " + adapter.description();
  }

  /** What was odd about the chip when it was found. */
  public List<Finding> foundState() {
    return Stream.concat(mended.stream(), Served.warned(adapter, driver.foundState()).stream())
        .toList();
  }

  /** Done on connecting, and due again whenever the chip has been out of reach. */
  public List<Finding> mendInterruptedProof() throws BusException {
    mended = List.of();
    return ProofJournal.mend(this);
  }

  /** What connecting found of an interrupted proof. */
  public List<Finding> mended() {
    return mended;
  }

  /** For a connection that follows another to the same board, which nobody heard from. */
  public void alsoMended(List<Finding> earlier) {
    mended = Finding.merge(earlier, mended);
  }

  /** Refuses a write that would only reach a copy of a served chip. */
  public void requireTheChipItself() throws InputException {
    if (Served.isCopy(adapter)) {
      throw new InputException(Served.COPY.text());
    }
  }

  /** The routine reading, which a trace can leave out. */
  public Readout poll(Board board) throws BusException {
    catchUp();
    tracer.polling(true);
    try {
      return driver.poll(board);
    } finally {
      tracer.polling(false);
    }
  }

  /** Gives a traced connection a second listener, in place of the last. */
  public void alsoTrace(Consumer<TraceEntry> listener) {
    tracer.tap = listener;
  }

  private void catchUp() throws BusException {
    if (adapter instanceof SharedAdapter shared) {
      shared.catchUp();
    }
  }

  /** Whether it looks like another chip, and so refuses writes. */
  public boolean doubted() {
    return driver.doubt().isPresent();
  }

  /** The user insists that it is the right chip. */
  public void trust() {
    driver.trust();
  }

  /** Whether the user insists on using the EEPROM, whoever else is on the bus. */
  public void ignoreOtherHosts(boolean ignore) {
    driver.eeprom().ifPresent(eeprom -> eeprom.ignoreOtherHosts(ignore));
  }

  public Readout read(Board board) throws BusException {
    return driver.read(board);
  }

  /** The whole map of the only device, or the first. */
  public Image readRegisters() throws BusException {
    return read(chip.assumedBoard()).first();
  }

  public boolean hasEeprom() {
    return driver.eeprom().isPresent();
  }

  public EepromContents readEeprom(Progress progress) throws BusException, InputException {
    return eeprom().read(progress);
  }

  public Eeprom eeprom() throws InputException {
    return driver
        .eeprom()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s has no EEPROM for settings. Write them to its registers instead."
                        .formatted(chip.title())));
  }

  public void requireChip(Chip ofSettings) throws InputException {
    if (!ofSettings.id().equals(chip.id())) {
      throw new InputException(
          "These settings are for the %s, but the connection is to the %s. Choose a file for that chip."
              .formatted(ofSettings.title(), chip.title()));
    }
  }

  /** Replaces the advice on how to get another virtual pack. It may be empty. */
  public void adviseOnVirtualPack(String advice) {
    packAdvice = advice;
  }

  /** The chip's checks against the pack. For a virtual one, they also say how to get another. */
  public List<Finding> checkAgainstPack(Context settings, Readout now, int device) {
    String hint = packAdvice.isEmpty() ? "" : " " + packAdvice;
    return chip.checkAgainstPack(settings, now, device).stream()
        .map(
            one ->
                one.isError() && isVirtual()
                    ? new Finding(one.level(), one.settings(), one.problem(), one.remedy() + hint)
                    : one)
        .toList();
  }

  public Takeover takeover() {
    return takeover;
  }

  public Balancing balancing() {
    return balancing;
  }

  /** How much of a daisy chain answers, as last seen; empty for a chip that forms none. */
  public Optional<ChainSurvey> survey() {
    return driver.chain().map(Chain::survey);
  }

  /** The controls of the virtual pack, if this is one. */
  public Optional<Bench> bench() {
    return adapter instanceof VirtualDevice device
        ? Optional.of(new Bench(device))
        : Optional.empty();
  }

  public Clock clock() {
    return connector.clock();
  }

  /** Seconds since connecting; on a virtual pack, of its own time. */
  public double seconds() {
    return adapter instanceof VirtualDevice device
        ? device.seconds()
        : (clock().nanos() - openedAt) / 1e9;
  }

  public Home home() {
    return connector.home();
  }

  Adapter adapter() {
    return adapter;
  }

  public Driver driver() {
    return driver;
  }

  /** Gives control back if it was taken; the adapter is closed even if that fails. */
  @Override
  public void close() throws BusException {
    try {
      takeover.release();
    } finally {
      try {
        driver.close();
      } finally {
        adapter.close();
      }
    }
  }
}
