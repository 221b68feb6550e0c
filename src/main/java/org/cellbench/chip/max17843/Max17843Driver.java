package org.cellbench.chip.max17843;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chain;
import org.cellbench.chip.Control;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Glance;
import org.cellbench.chip.Readout;
import org.cellbench.chip.SelfTests;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** A connected chain of MAX17843s. */
final class Max17843Driver implements Driver {
  private final DaisyChain chain;
  private final RegisterBank devices;
  private final Poller poller;
  private final Max17843Balancer balancer;
  private final Max17843Control control;
  private final Diagnostics diagnostics;
  private final List<Finding> foundState;

  Max17843Driver(DaisyChain chain, Clock clock) {
    this.chain = chain;
    devices = chain.devices;
    poller = new Poller(chain, clock);
    balancer = new Max17843Balancer(chain, clock);
    control = new Max17843Control(chain, balancer);
    diagnostics = new Diagnostics(chain, balancer, clock);
    List<Integer> draining =
        devices
            .each()
            .filter(device -> BalanceSwitches.draining(devices.fields(device)) != 0)
            .mapToObj(device -> device + 1)
            .toList();
    foundState =
        draining.isEmpty()
            ? List.of()
            : List.of(
                Devices.on(
                    draining,
                    Finding.warning(
                        "Balancing was already running.", "`cellbench balance --stop` ends it.")));
  }

  @Override
  public String description() {
    return "Chain of %s MAX17843%s"
        .formatted(devices.count(), chain.singleEnded() ? "" : " on a MAX17841B");
  }

  @Override
  public List<Finding> foundState() {
    return foundState;
  }

  @Override
  public Readout read(Board board) throws BusException {
    return chain.reliably(
        () -> {
          chain.lookForRepair();
          balancer.feed();
          return poller.read(board);
        });
  }

  @Override
  public Readout poll(Board board) throws BusException {
    return chain.reliably(
        () -> {
          chain.lookForRepair();
          balancer.feed();
          return poller.poll(board);
        });
  }

  @Override
  public boolean write(List<Image> settings, Board board, Predicate<Readout> proceed)
      throws BusException {
    try {
      boolean written = chain.reliably(() -> tryWrite(settings, board, proceed));
      if (written) {
        chain.stayAwake();
      }
      return written;
    } catch (BusException failure) {
      throw new BusException(
          failure.kind(), failure.problem() + " " + rollBack(failure), failure.nextStep(), failure);
    }
  }

  private boolean tryWrite(List<Image> settings, Board board, Predicate<Readout> proceed)
      throws BusException {
    if (settings.size() != devices.count()) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The settings are for %s, but %s now."
              .formatted(
                  Numbers.count(settings.size(), "device"),
                  devices.count() == 1 ? "1 answers" : devices.count() + " answer"),
          "Check the chain, and write again.");
    }
    chain.configurator.measureEveryInput(settings);
    if (!proceed.test(poller.read(board))) {
      chain.restoreSettings();
      return false;
    }
    chain.configurator.apply(settings);
    chain.remember();
    return true;
  }

  private String rollBack(BusException failure) {
    try {
      chain.reliablyDo(chain::restoreSettings);
      return "The devices that answer have their old settings.";
    } catch (BusException again) {
      failure.addSuppressed(again);
      return "The old settings could not be put back.";
    }
  }

  @Override
  public Optional<Control> control() {
    return Optional.of(control);
  }

  @Override
  public Optional<Chain> chain() {
    return Optional.of(chain);
  }

  @Override
  public Optional<SelfTests> selfTests() {
    return Optional.of(diagnostics);
  }

  @Override
  public Optional<Balancer> balancer() {
    return Optional.of(balancer);
  }

  @Override
  public byte[] frameFor(int device, Register register, int value) {
    return Command.write(device, register.address() / 2, value).encode(devices.count(), 0);
  }

  @Override
  public List<Finding> reviewRaw(byte[] write, Board board) throws BusException, InputException {
    chain.reliablyDo(() -> devices.read(Address.all()));
    return RawWriteRules.review(write, devices, board);
  }

  /** A packet that stops at its PEC gets its alive byte and its fill. */
  @Override
  public byte[] raw(byte[] write, int readLength) throws BusException {
    Optional<Command> command = Command.parse(write);
    byte[] whole = command.map(one -> one.encode(devices.count(), 0)).orElse(write);
    byte[] packet =
        Arrays.copyOf(whole, Math.max(write.length, readLength == 0 ? whole.length : readLength));
    System.arraycopy(write, 0, packet, 0, write.length);
    boolean writes = command.filter(Command::writes).isPresent();
    if (writes) {
      control.noteRawWrite(command.orElseThrow().register());
      chain.stayAwake();
    }
    byte[] reply = chain.reliably(() -> chain.link.raw(packet));
    if (writes) {
      chain.reliablyDo(chain::adoptSettings);
    }
    return reply;
  }

  @Override
  public List<Glance> glance() {
    return IntStream.range(0, devices.count())
        .mapToObj(
            device ->
                new Glance(
                    devices.image(device),
                    at ->
                        at < Max17843.MAP.settingsSize()
                            && at / 2 != Address.ID1
                            && at / 2 != Address.ID2))
        .toList();
  }

  /** From the top device, so that it crosses every link. */
  @Override
  public byte[] readConstantBytes() throws BusException {
    int word =
        chain
            .link
            .readOnce(devices.count() - 1, Address.ID1)
            .orElseThrow(
                () ->
                    new BusException(
                        BusException.Kind.BAD_REPLY,
                        "A reply was damaged or missing.",
                        "Check the chain's cables."));
    return new byte[] {(byte) word, (byte) (word >> 8)};
  }

  @Override
  public void close() throws BusException {
    try {
      balancer.close();
      control.undoRawWrites();
    } finally {
      chain.close();
    }
  }
}
