package org.cellbench.chip.isl94212;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chain;
import org.cellbench.chip.Control;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Glance;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.SelfTests;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** One ISL94212 or a chain of them, on SPI. */
final class Isl94212Driver implements Driver {
  private final DaisyChain stack;
  private final Poller scanner;
  private final SettingsWriter writer;
  private final Isl94212Balancer balancer;
  private final Isl94212Control control;
  private final List<Finding> found;

  Isl94212Driver(DaisyChain stack, boolean voltagesOnly) {
    this.stack = stack;
    scanner = new Poller(stack, voltagesOnly);
    writer = new SettingsWriter(stack);
    balancer = new Isl94212Balancer(stack, writer);
    control = new Isl94212Control(stack, writer, balancer);
    found =
        Devices.findings(
            stack.devices().stream()
                .map(device -> Explainer.leftovers(stack.readings(device)))
                .toList());
  }

  @Override
  public String description() {
    return stack.link.chained()
        ? "Chain of " + Numbers.count(stack.link.devices(), "ISL94212")
        : "Stand-alone ISL94212";
  }

  @Override
  public List<Finding> foundState() {
    return found;
  }

  @Override
  public Readout read(Board board) throws BusException {
    if (!stack.asleep()) {
      stack.insist(stack::load);
      stack.disturb();
    }
    Readout all = poll(board);
    int readable = stack.link.readable();
    if (readable == 0) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The chain is broken above device 1, which returns no data while it is.",
          "Check the cable between devices 1 and 2, and the supply of device 2.");
    }
    // What is saved or compared must not hold registers that were never read.
    Sample sample = all.sample();
    return new Readout(
        board,
        all.devices().subList(0, readable),
        new Sample(0, sample.pack(), sample.current(), sample.devices().subList(0, readable)));
  }

  @Override
  public Readout poll(Board board) throws BusException {
    balancer.keepAlive();
    return scanner.poll(board);
  }

  @Override
  public boolean write(List<Image> settings, Board board, Predicate<Readout> proceed)
      throws BusException {
    stack.insist(() -> stack.refresh(stack.devices()));
    if (!proceed.test(poll(board))) {
      return false;
    }
    Map<Integer, Image> wanted = new TreeMap<>();
    Map<Integer, Image> old = new TreeMap<>();
    for (int device = 1; device <= settings.size(); device++) {
      if (!Isl94212.MAP.differing(stack.settings(device), settings.get(device - 1)).isEmpty()) {
        wanted.put(device, settings.get(device - 1));
        old.put(device, stack.settings(device));
      }
    }
    try {
      stack.insist(() -> load(wanted));
    } catch (BusException e) {
      throw new BusException(e.kind(), e.problem() + " " + putBack(old), e.nextStep(), e);
    }
    wanted.keySet().forEach(device -> stack.mirror.set(device, StatusRegisters.LOST, 0));
    return true;
  }

  private void load(Map<Integer, Image> settings) throws BusException {
    if (!stack.devices().containsAll(settings.keySet())) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The chain broke above device %s.".formatted(stack.link.devices()),
          "Mend it, and write the settings again.");
    }
    writer.apply(writer.over(settings));
  }

  /** Returns a sentence on how that went. */
  private String putBack(Map<Integer, Image> old) {
    Map<Integer, Image> reached = new TreeMap<>(old);
    try {
      stack.insist(
          () -> {
            stack.refresh(stack.devices());
            reached.keySet().retainAll(stack.devices());
            load(reached);
          });
    } catch (BusException e) {
      return "The old settings could not be put back, so the registers may hold some of each.";
    }
    return reached.size() == old.size()
        ? "The old settings are back."
        : "The old settings are back below the break; above it, the registers may hold some of"
            + " each.";
  }

  @Override
  public Optional<Chain> chain() {
    return Optional.of(stack);
  }

  @Override
  public Optional<Balancer> balancer() {
    return Optional.of(balancer);
  }

  @Override
  public Optional<Control> control() {
    return Optional.of(control);
  }

  @Override
  public Optional<SelfTests> selfTests() {
    return Optional.of((board, progress) -> new Diagnostics(stack, writer, board).run(progress));
  }

  @Override
  public byte[] frameFor(int device, Register register, int value) {
    return stack.link.encode(Frame.write(device + 1, register.fields().get(0), value & Frame.WORD));
  }

  @Override
  public List<Finding> reviewRaw(byte[] write, Board board) throws InputException {
    return RawWriteRules.review(stack, write, board);
  }

  @Override
  public byte[] raw(byte[] write, int readLength) throws BusException {
    Frame frame;
    try {
      frame = RawWriteRules.allowed(stack.link, write);
    } catch (InputException e) {
      throw new BusException(
          BusException.Kind.UNSUPPORTED, String.valueOf(e.getMessage()), "Nothing was sent.", e);
    }
    control.noteRaw(frame);
    if (frame.write()) {
      stack.expectNewSettings(List.of(frame.device()));
    }
    stack.disturb();
    return stack.link.raw(write, readLength);
  }

  @Override
  public List<Glance> glance() {
    return IntStream.rangeClosed(1, stack.asleep() ? 0 : stack.link.readable())
        .mapToObj(
            device ->
                new Glance(stack.mirror.image(device), at -> at < Isl94212.MAP.settingsSize()))
        .toList();
  }

  /** The serial number of the highest device, whose bytes cross every link. */
  @Override
  public byte[] readConstantBytes() throws BusException {
    byte[] reply =
        stack.link.raw(
            stack.link.encode(Frame.read(Math.max(1, stack.link.readable()), StatusRegisters.SN0)),
            0);
    if (reply.length < Frame.BYTES) {
      throw Link.silent(stack.link.devices());
    }
    return Arrays.copyOfRange(
        reply, reply.length - (stack.link.chained() ? Frame.BYTES : 2), reply.length);
  }

  @Override
  public void close() throws BusException {
    try {
      balancer.close();
    } finally {
      if (stack.continuous.anyPaused()) {
        stack.insist(stack.continuous::resume);
      }
    }
  }
}
