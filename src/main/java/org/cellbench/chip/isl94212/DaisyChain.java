package org.cellbench.chip.isl94212;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.PacedSpi;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** The devices that answer, with ways to address several at once and to outlast a bad link. */
final class DaisyChain implements Chain {
  private static final int RECOVERIES = 3;

  /** What no group holds. */
  private static final List<Field> LOOSE =
      Stream.concat(
              StatusRegisters.BALANCE_VALUES.stream(),
              Stream.of(
                  StatusRegisters.CBEN,
                  StatusRegisters.RCA,
                  StatusRegisters.RCB,
                  StatusRegisters.RCC,
                  StatusRegisters.MISR,
                  StatusRegisters.MISRC))
          .toList();

  final Link link;
  final RegisterMirror mirror;
  final Clock clock;
  final ContinuousScans continuous = new ContinuousScans(this);
  private final OptionalInt asked;

  /** Each device's settings when they were last read, to notice a reset. */
  private final Map<Integer, Image> known = new HashMap<>();

  private int longestWhole;
  private int disturbances;
  private boolean asleep;

  /** Work on the chip that can be started over. */
  interface Work<T> {
    T run() throws BusException;
  }

  /** The same with no result. */
  interface Step {
    void run() throws BusException;
  }

  private DaisyChain(Link link, RegisterMirror mirror, Clock clock, OptionalInt asked) {
    this.link = link;
    this.mirror = mirror;
    this.clock = clock;
    this.asked = asked;
  }

  /** Each kind of port's probe is harmless to the other, but a chain should hear Identify first. */
  static DaisyChain find(PacedSpi spi, Clock clock, OptionalInt asked) throws BusException {
    RegisterMirror mirror = new RegisterMirror();
    StandaloneLink alone = new StandaloneLink(spi, clock, mirror);
    DaisyLink chain = new DaisyLink(spi, clock, mirror);
    boolean single = (asked.orElse(0) == 1 || !greets(chain)) && alone.answers();
    Link link = !single && answers(chain, alone) ? chain : alone;
    if (!link.chained() && !alone.locate(false)) {
      throw nothingAnswers(alone.answersAllOnes());
    }
    DaisyChain stack = new DaisyChain(link, mirror, clock, asked);
    stack.insist(stack::load);
    return stack;
  }

  /** A stand-alone device may do anything with DATA READY, or not have it wired. */
  private static boolean greets(DaisyLink chain) throws BusException {
    try {
      return chain.greets();
    } catch (BusException e) {
      if (!Link.isCurable(e)) {
        throw e;
      }
      return false;
    }
  }

  /** A fault frame that crosses the first ping can mislead it, so it gets a second chance. */
  private static boolean answers(DaisyLink chain, StandaloneLink alone) throws BusException {
    for (int attempt = 0; ; attempt++) {
      try {
        return chain.locate(false);
      } catch (BusException e) {
        if (!Link.isCurable(e) || (attempt > 0 && !alone.answersAllOnes())) {
          throw e;
        } else if (attempt > 0) {
          return false;
        }
      }
    }
  }

  private static BusException nothingAnswers(boolean allOnes) {
    return new BusException(
        BusException.Kind.ADDRESS_NACK,
        "No ISL94212 answers on SPI" + (allOnes ? ": every reply is all ones." : "."),
        (allOnes
                ? "A chip whose VC0 is not tied to VSS answers so: check that first. Then check"
                : "Check")
            + " the first device's supply, its EN and COMMS SELECT pins, the ground, the four SPI"
            + " wires and DATA READY.");
  }

  /** The stack addresses, from 1, of those that can be read. */
  List<Integer> devices() {
    return IntStream.rangeClosed(1, link.readable()).boxed().toList();
  }

  /** The same, and a device that hears commands but only reports the break above it. */
  List<Integer> reached() {
    return IntStream.rangeClosed(1, link.devices()).boxed().toList();
  }

  List<Integer> where(Predicate<Readings> test) {
    return devices().stream().filter(device -> test.test(readings(device))).toList();
  }

  Readings readings(int device) {
    return new Readings(mirror.image(device));
  }

  static List<Frame> reads(List<Integer> devices, RegisterGroup... groups) {
    List<Frame> frames = new ArrayList<>();
    for (RegisterGroup group : groups) {
      devices.forEach(device -> frames.add(Frame.read(device, group)));
    }
    return frames;
  }

  static List<Frame> reads(List<Integer> devices, List<Field> fields) {
    return fields.stream()
        .flatMap(field -> devices.stream().map(device -> Frame.read(device, field)))
        .toList();
  }

  static List<Frame> commands(List<Integer> devices, Command command) {
    return devices.stream().map(device -> Frame.command(device, command)).toList();
  }

  void tell(List<Integer> devices, Command command) throws BusException {
    link.run(commands(devices, command));
  }

  /** Writes the whole register that holds a field, with a word for each device. */
  void write(List<Integer> devices, Field field, IntUnaryOperator word) throws BusException {
    link.run(
        devices.stream()
            .map(device -> Frame.write(device, field, word.applyAsInt(device)))
            .toList());
  }

  /** Reads the settings, the controls and the faults, and notices a device that has restarted. */
  void refresh(List<Integer> devices) throws BusException {
    link.runCarefully(reads(devices, RegisterGroup.FAULTS, RegisterGroup.SETUP));
    for (int device : devices) {
      Image now = settings(device);
      Image before = known.put(device, now);
      boolean asBefore =
          before == null
              || now.equals(
                  continuous.isPaused(device)
                      ? before.with(Settings.SCAN, now.get(Settings.SCAN))
                      : before);
      if (!asBefore && Settings.asAtPowerOn(now)) {
        mirror.set(device, StatusRegisters.LOST, 1);
        continuous.forget(device);
      }
    }
  }

  /** Whatever settings these devices are next found with are meant. */
  void expectNewSettings(List<Integer> devices) {
    devices.forEach(known::remove);
  }

  Image settings(int device) {
    return Isl94212.MAP.definedSettings(mirror.image(device));
  }

  /** Reads every register but the readings. */
  void load() throws BusException {
    refresh(devices());
    link.run(reads(devices(), LOOSE));
    longestWhole = Math.max(longestWhole, link.broken() ? 0 : link.devices());
  }

  /** Goes up whenever the devices may have changed in ways that the mirror does not show. */
  int disturbances() {
    return disturbances;
  }

  void disturb() {
    disturbances++;
  }

  void relocate(boolean afresh) throws BusException {
    disturb();
    asleep = false;
    if (!link.locate(afresh)) {
      throw nothingAnswers(false);
    }
    load();
    continuous.resume();
  }

  /** A stand-alone device that has fallen asleep may still answer reads, and so look awake. */
  void rouse() throws BusException {
    if (!link.chained()) {
      link.locate(false);
    }
  }

  /** Does the work; if the link gives out, revives what it can of the chain and starts over. */
  <T> T obtain(Work<T> work) throws BusException {
    return obtain(work, RECOVERIES);
  }

  private <T> T obtain(Work<T> work, int recoveries) throws BusException {
    for (int attempt = 0; ; attempt++) {
      try {
        if (attempt > 0 || asleep) {
          relocate(false);
        }
        return work.run();
      } catch (BusException e) {
        if (attempt == recoveries || !Link.isCurable(e)) {
          throw e;
        }
      }
    }
  }

  void insist(Step step) throws BusException {
    insistOnEach(step);
  }

  /** Does every step, whichever of them fail, and then throws the last failure. */
  void insistOnEach(Step... steps) throws BusException {
    BusException failure = null;
    for (Step step : steps) {
      try {
        obtain(
            () -> {
              step.run();
              return true;
            },
            failure == null ? RECOVERIES : 1);
      } catch (BusException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** For a command that must not stand in the way of what follows, which checks the result. */
  void tellIfPossible(List<Integer> devices, Command command) throws BusException {
    try {
      tell(devices, command);
    } catch (BusException e) {
      if (!Link.isCurable(e)) {
        throw e;
      }
    }
  }

  /** They sleep until the next work, or until a fault wakes them. */
  void sleep() throws BusException {
    link.sleep();
    asleep = true;
    devices().forEach(device -> mirror.set(device, StatusRegisters.BEN, 0));
  }

  boolean asleep() {
    return asleep;
  }

  @Override
  public ChainSurvey survey() {
    return new ChainSurvey(
        reached().stream()
            .map(device -> new ChainSurvey.Device(serial(device), mirror.errors(device)))
            .toList(),
        asked.isPresent() || longestWhole == 0 ? asked : OptionalInt.of(longestWhole),
        link.broken());
  }

  private String serial(int device) {
    if (device > link.readable()) {
      return "returns no data";
    }
    Image image = mirror.image(device);
    return "serial "
        + HexFormat.of()
            .withUpperCase()
            .toHexDigits(image.get(StatusRegisters.SN1) << 14 | image.get(StatusRegisters.SN0), 7);
  }

  @Override
  public ChainSurvey identify() throws BusException {
    insist(() -> relocate(true));
    return survey();
  }
}
