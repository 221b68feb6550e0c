package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.DISCHARGE_SET;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FLAGS;
import static org.cellbench.chip.frontend.Address.IDENTITY;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;
import static org.cellbench.chip.frontend.StatusRegisters.WKUP;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Calibrator;
import org.cellbench.chip.Control;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Glance;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Supervisor;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** An ISL94208, or an ISL9216 with its ISL9217, on an I2C bus. */
final class FrontEndDriver implements Driver {
  private final Link link;
  private final FaultLatch latch;
  private final Poller reader;
  private final HostSupervisor supervisor;
  private final FrontEndControl control;
  private final boolean upperSilent;

  FrontEndDriver(FrontEndModel model, Wiring wiring) throws BusException, InputException {
    int address = wiring.address().orElse(0x28);
    if (address != 0x28 && address != 0x50) {
      throw new InputException(
          "An %s cannot be at address %s. It is always at 0x28, so leave the address out."
              .formatted(model.title, Numbers.hex(address)));
    }
    Endpoint uri = wiring.endpoint();
    OptionalInt cells =
        uri.options().containsKey("cells")
            ? OptionalInt.of(uri.intOption("cells", 0, model.fewestCells(), model.inputs))
            : OptionalInt.empty();
    link = new Link(model, wiring.adapter().i2c(), wiring.clock());
    latch = new FaultLatch(link);
    reader = new Poller(link, latch, Converter.of(wiring), cells);
    supervisor = new HostSupervisor(link, latch, reader);
    control = new FrontEndControl(link, latch, reader, supervisor);
    if (!link.answers(0)) {
      throw Poller.silent(model);
    }
    upperSilent = model.cascaded() && !link.answers(UpperFields.BASE);
  }

  @Override
  public String description() {
    return link.model.cascaded() ? "ISL9216 at 0x28 and ISL9217 at 0x29" : "ISL94208 at 0x28";
  }

  @Override
  public Optional<String> doubt() {
    return link.ports().stream().flatMap(port -> port.doubt().stream()).findFirst();
  }

  @Override
  public void trust() {
    link.ports().forEach(ChipPort::trust);
  }

  @Override
  public List<Finding> foundState() {
    return doubt()
        .map(
            doubt ->
                Finding.warning(
                    doubt, "It is neither written to nor measured unless you force it."))
        .or(
            () ->
                upperSilent
                    ? Optional.of(
                        Finding.warning(
                            HostFlags.U_SILENT.description(),
                            "Its cells and settings are unknown until the wake control wakes it."))
                    : Optional.empty())
        .stream()
        .toList();
  }

  @Override
  public Readout read(Board board) throws BusException {
    try {
      reader.readRegisters();
      return reader.readout(board, reader.scan(false), supervisor.flags());
    } catch (BusException e) {
      throw supervisor.giveUp(e);
    }
  }

  @Override
  public Readout poll(Board board) throws BusException {
    try {
      reader.readRegisters();
      reader.watchForResets();
      AnalogScan scan = reader.scan(supervisor.status().running() || control.balancing());
      supervisor.step(reader.readout(board, scan, Set.of()));
      return reader.readout(board, scan, supervisor.flags());
    } catch (BusException e) {
      throw supervisor.giveUp(e);
    }
  }

  @Override
  public boolean write(List<Image> settings, Board board, Predicate<Readout> proceed)
      throws BusException {
    reader.requireWritable();
    Readout now = read(board);
    if (now.first().isSet(SLEEP) || now.first().isSet(HostFlags.U_SILENT)) {
      throw new BusException(
          BusException.Kind.ADDRESS_NACK,
          "The %s is asleep or has no supply. Nothing was written."
              .formatted(now.first().isSet(SLEEP) ? link.model.title : "ISL9217"),
          "Wake it first.");
    }
    if (!proceed.test(now)) {
      return false;
    }
    new SettingsWriter(link).write(settings.get(0));
    return true;
  }

  @Override
  public Optional<Control> control() {
    return Optional.of(control);
  }

  @Override
  public Optional<Supervisor> supervisor() {
    return Optional.of(supervisor);
  }

  @Override
  public Optional<Calibrator> calibrator() {
    return Optional.of(new CellCalibrator(link.model, reader));
  }

  @Override
  public byte[] frameFor(int device, Register register, int value) {
    return new byte[] {(byte) register.address(), (byte) value};
  }

  @Override
  public int reread(Register register, int lastSeen) throws BusException {
    return link.read(register.address());
  }

  @Override
  public List<Finding> reviewRaw(byte[] write, Board board) throws BusException, InputException {
    Optional<String> refusal = RawWriteRules.refusal(link.model, write);
    if (refusal.isPresent()) {
      throw new InputException(refusal.get());
    }
    return write.length < 2
        ? List.of()
        : RawWriteRules.review(
            link.model,
            write,
            new Context(board, reader.readRegisters()),
            supervisor.status().running());
  }

  /** The ISL9217's registers are 0x10 to 0x18 here. */
  @Override
  public byte[] raw(byte[] write, int readLength) throws BusException {
    RawWriteRules.refusal(link.model, write)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    int register = write[0] % UpperFields.BASE;
    int base = write[0] - register;
    if (write.length > 1 && register + write.length - 2 == ENABLES) {
      // It overwrites the marker, which would look like a reset.
      latch.unmark(base);
    }
    byte[] frame = write.clone();
    frame[0] = (byte) register;
    byte[] reply = link.port(base).transfer(frame, readLength);
    if (register <= FLAGS && register + reply.length > FLAGS) {
      latch.note(base, reply[FLAGS - register] & 0xFF);
    }
    return reply;
  }

  @Override
  public List<Glance> glance() throws BusException {
    Set<Integer> known = new HashSet<>();
    for (int base : link.bases()) {
      if (link.answers(base)) {
        for (int register = IDENTITY; register <= ENABLES; register++) {
          if (register != Address.FLAGS) {
            link.read(base + register);
            known.add(base + register);
          }
        }
      }
    }
    return List.of(new Glance(link.seen(), known::contains));
  }

  @Override
  public byte[] readConstantBytes() throws BusException {
    ChipPort port = link.port(0);
    return new byte[] {
      (byte) (port.readOnce(IDENTITY) & ~WKUP.maskAt(IDENTITY)), (byte) port.readOnce(DISCHARGE_SET)
    };
  }

  @Override
  public void close() throws BusException {
    supervisor.stop();
    for (int base : link.bases()) {
      try {
        latch.unmark(base);
      } catch (BusException unreachable) {
        // A user flag that stays set does no harm.
      }
    }
  }

  @Override
  public Optional<Runnable> flagLatch() {
    return Optional.of(
        () -> {
          latch.clear();
          supervisor.forgive();
        });
  }
}
