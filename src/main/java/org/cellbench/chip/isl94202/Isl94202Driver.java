package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.chip.AutoGain;
import org.cellbench.chip.Control;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.Glance;
import org.cellbench.chip.Prover;
import org.cellbench.chip.Readout;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** An ISL94202 on an I2C bus. */
final class Isl94202Driver implements Driver {
  /** They are measured on every fourth scan. */
  private static final int SCANS_FOR_TEMPERATURES = 5;

  private final Link link;
  private final Poller reader;
  private final Handover handover;
  private final OtherHost otherHost;
  private final Eeprom eeprom;
  private final Control control;
  private final Prover prover;
  private final GainRanger gain;
  private final Image found;

  Isl94202Driver(Link link) throws BusException {
    this.link = link;
    reader = new Poller(link);
    handover = new Handover(link, reader);
    otherHost = new OtherHost(link, reader);
    eeprom = new Isl94202Eeprom(link, reader, handover, otherHost);
    control = new Isl94202Control(link, reader, otherHost);
    gain = new GainRanger(link, reader, otherHost);
    prover = new Isl94202Prover(link, reader, otherHost);
    found = reader.readStatus();
    link.identifyBy(reader::readStatus);
  }

  @Override
  public String description() {
    return "ISL94202 at " + Numbers.hex(link.address());
  }

  @Override
  public Optional<String> doubt() {
    return link.doubt();
  }

  @Override
  public void trust() {
    link.trust();
  }

  @Override
  public List<Finding> foundState() {
    Optional<String> doubt = doubt();
    if (doubt.isPresent()) {
      return List.of(
          Finding.warning(
              doubt.get(),
              "Its values may mean nothing, and it will not be written to unless you force it."));
    }
    List<Finding> findings = new ArrayList<>();
    if (found.isSet(EEEN)) {
      findings.add(
          Finding.note(
              "Someone left the chip's EEPROM selected (EEEN).",
              "It is deselected, so that the registers can be read."));
    }
    BoardObservations.overrides(reader.lastStatus()).ifPresent(findings::add);
    return findings;
  }

  @Override
  public Readout read(Board board) throws BusException {
    reader.readAll();
    return reader.lastReadout(board);
  }

  @Override
  public Readout poll(Board board) throws BusException {
    reader.poll();
    gain.follow();
    return reader.lastReadout(board);
  }

  @Override
  public List<Finding> pastLimits(Image settings, Board board) throws BusException {
    // A temperature from before a change of TGAIN would be on the wrong scale.
    Image now = reader.awaitScans(SCANS_FOR_TEMPERATURES).with(0, settings.bytes());
    List<Finding> findings =
        new ArrayList<>(ReadingRules.pastLimits(new Readings(new Context(board, now))));
    ReadingRules.unsteadyCells(reader.lastReadout(board).sample()).ifPresent(findings::add);
    return findings;
  }

  @Override
  public boolean write(List<Image> settings, Board board, Predicate<Readout> proceed)
      throws BusException {
    return handover.write(settings.get(0), board, proceed);
  }

  @Override
  public Optional<Eeprom> eeprom() {
    return Optional.of(eeprom);
  }

  @Override
  public Optional<Control> control() {
    return Optional.of(control);
  }

  @Override
  public Optional<AutoGain> autoGain() {
    return Optional.of(gain);
  }

  @Override
  public void close() throws BusException {
    gain.close();
  }

  @Override
  public Optional<Prover> prover() {
    return Optional.of(prover);
  }

  @Override
  public byte[] frameFor(int device, Register register, int value) {
    return new byte[] {(byte) register.address(), (byte) value};
  }

  @Override
  public int reread(Register register, int lastSeen) throws BusException {
    return link.readAgreed(register.address());
  }

  @Override
  public List<Finding> reviewRaw(byte[] write, Board board) throws BusException, InputException {
    if (write.length < 2) {
      return List.of();
    }
    Image now = reader.poll();
    List<Finding> findings = new ArrayList<>(RawWriteRules.check(write, new Context(board, now)));
    if (!now.isSet(EEEN) && RawWriteRules.after(write, now).isSet(EEEN)) {
      try {
        otherHost.requireNone();
      } catch (BusException e) {
        if (e.kind() != BusException.Kind.ANOTHER_HOST) {
          throw e;
        }
        findings.add(Finding.error(e.problem(), e.nextStep(), EEEN));
      }
    }
    return findings;
  }

  @Override
  public byte[] raw(byte[] write, int readLength) throws BusException {
    if (write.length > 1 && (write[0] & 0xFF) < Settings.SIZE && !reader.eepromSelected()) {
      reader.forgetSettings();
    }
    if (write.length > 1 && !Link.isForbidden(write[0] & 0xFF)) {
      otherHost.overriding(reader.lastStatus(), RawWriteRules.after(write, reader.lastStatus()));
    }
    return link.once(write, readLength);
  }

  @Override
  public List<Glance> glance() throws BusException {
    Image status = reader.readStatus();
    if (status.isSet(EEEN)) {
      return List.of(new Glance(status, address -> address >= StatusRegisters.START));
    }
    byte[] settings = link.agreed(() -> Image.of(link.read(0, Settings.SIZE))).bytes();
    return List.of(
        new Glance(
            status.with(0, settings),
            address -> address < Settings.SIZE || address >= StatusRegisters.START));
  }

  @Override
  public byte[] readConstantBytes() throws BusException {
    // With EEEN left set the settings are out of reach, and clearing it would be a write.
    return found.isSet(EEEN)
        ? link.once(new byte[] {(byte) UC_SCAN.address()}, 3)
        : link.once(new byte[] {0}, Settings.SIZE);
  }
}
