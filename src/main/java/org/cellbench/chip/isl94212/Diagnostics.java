package org.cellbench.chip.isl94212;

import static java.util.Objects.requireNonNull;
import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.ISCN;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.TOT;
import static org.cellbench.chip.isl94212.Settings.TST;
import static org.cellbench.chip.isl94212.Settings.TST0;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.StatusRegisters.BAL;
import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.BMD;
import static org.cellbench.chip.isl94212.StatusRegisters.BTM;
import static org.cellbench.chip.isl94212.StatusRegisters.COUNT;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSP;
import static org.cellbench.chip.isl94212.StatusRegisters.MUX;
import static org.cellbench.chip.isl94212.StatusRegisters.OSC;
import static org.cellbench.chip.isl94212.StatusRegisters.OVBAT;
import static org.cellbench.chip.isl94212.StatusRegisters.OVSS;
import static org.cellbench.chip.isl94212.StatusRegisters.OW;
import static org.cellbench.chip.isl94212.StatusRegisters.PAR;
import static org.cellbench.chip.isl94212.StatusRegisters.REF;
import static org.cellbench.chip.isl94212.StatusRegisters.REG;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Progress;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** Runs the self-tests on all devices at once, and leaves each as it was found. */
final class Diagnostics {
  private static final Duration FET_ON_TIME = Duration.ofMillis(6);

  /** A device that misses this many fails the test of its scan counter. */
  private static final int SCAN_ATTEMPTS = 5;

  /** Inputs 1, 4, 7 and 10. Shifted twice, it covers all twelve without ever joining neighbours. */
  private static final int EVERY_THIRD = 0x249;

  private final DaisyChain stack;
  private final SettingsWriter writer;
  private final Board board;
  private final List<TestResult> results = new ArrayList<>();
  private final Map<Integer, Image> found = new TreeMap<>();

  private record Stage(String name, DaisyChain.Step step) {}

  Diagnostics(DaisyChain stack, SettingsWriter writer, Board board) {
    this.stack = stack;
    this.writer = writer;
    this.board = board;
  }

  List<TestResult> run(Progress progress) throws BusException {
    stack.insist(stack::load);
    stack.devices().forEach(device -> found.put(device, stack.mirror.image(device)));
    List<Stage> stages =
        List.of(
            new Stage("Supplies and memory", this::memory),
            new Stage("Voltages", this::voltages),
            new Stage("Sense wires", this::wires),
            new Stage("Temperatures and reference", this::temperatures),
            new Stage("ADC", this::converter),
            new Stage("Comparators", this::comparators),
            new Stage("Balance circuits", this::balanceCircuits));
    try {
      for (int i = 0; i < stages.size() && !progress.cancelled(); i++) {
        progress.report(stages.get(i).name, i / (double) stages.size());
        int kept = results.size();
        DaisyChain.Step step = stages.get(i).step;
        stack.insist(
            () -> {
              results.subList(kept, results.size()).clear();
              step.run();
            });
      }
    } catch (BusException | RuntimeException e) {
      try {
        restore();
      } catch (BusException again) {
        // It may say that limits are still off, which matters more than why the run ended.
        again.addSuppressed(e);
        throw again;
      }
      throw e;
    }
    restore();
    List<Integer> lost =
        found.keySet().stream().filter(device -> device > stack.link.readable()).toList();
    lost.forEach(
        device ->
            results.add(
                TestResult.of(
                    device - 1,
                    "Link",
                    "lost",
                    "answers",
                    false,
                    "It stopped answering during the tests, and may still hold their settings. Mend"
                        + " the chain, and write the profile again.")));
    return results;
  }

  private List<Integer> devices() {
    return stack.devices().stream().filter(found::containsKey).toList();
  }

  private Image found(int device) {
    return requireNonNull(found.get(device));
  }

  /** The tests turn the limits off, so no step that fails may keep the others from being made. */
  private void restore() throws BusException {
    Set<Integer> owed = new TreeSet<>(found.keySet());
    try {
      stack.insistOnEach(
          () -> stack.tellIfPossible(List.of(Frame.ALL), Command.BALANCE_INHIBIT),
          this::restoreBalanceSetup,
          () -> writer.clearFaults(devices(), this::found),
          () -> stack.tell(devices(), Command.CALC_CHECKSUM),
          this::restoreUnreadable,
          () -> writer.putBack(devices(), (device, image) -> found(device), owed::remove));
    } catch (BusException e) {
      if (owed.isEmpty()) {
        throw new BusException(e.kind(), e.problem() + " The settings are back.", e.nextStep(), e);
      }
      throw new BusException(
          e.kind(),
          "%s The settings of %s could not be put back, so the limits may be off."
              .formatted(e.problem(), Devices.numbered("device", List.copyOf(owed))),
          e.nextStep() + " Then write the profile again.",
          e);
    }
  }

  private void restoreBalanceSetup() throws BusException {
    stack.write(devices(), BMD, device -> ImageLayout.word(found(device).with(BEN, 0), BMD));
    stack.write(devices(), BAL, device -> found(device).get(BAL));
    stack.clock.sleep(Poller.FET_OFF_TIME);
  }

  private void restoreUnreadable() throws BusException {
    int last = stack.link.devices();
    if (last > stack.link.readable() && found.containsKey(last)) {
      writer.sendUnseen(last, found(last));
    }
  }

  /**
   * The settings as found, with one scan enough for a fault and none but ours, and then changed.
   */
  private void configure(UnaryOperator<Image> change) throws BusException {
    writer.apply(
        writer.edit(
            devices(),
            (device, image) ->
                change.apply(
                    found(device)
                        .with(SCAN, 0)
                        .with(TOT, 0)
                        .with(ISCN, 1)
                        .with(FFSP, 0)
                        .with(FFSN, 0))));
  }

  private static Image withoutLimits(Image image) {
    Image next = image.with(OVL, Scales.CELL_FULL).with(UVL, 0).with(TST0, 0);
    for (Field test : TST) {
      next = next.with(test, 0);
    }
    return next;
  }

  /** A scan gets no reply, so only its count shows that the results are not an earlier test's. */
  private void scan(Command scan, RegisterGroup... groups) throws BusException {
    stack.link.runCarefully(DaisyChain.reads(devices(), List.of(COUNT)));
    Map<Integer, Integer> counts = new TreeMap<>();
    devices().forEach(device -> counts.put(device, stack.mirror.get(device, COUNT)));
    for (int attempt = 0; attempt < SCAN_ATTEMPTS && !counts.isEmpty(); attempt++) {
      List<Integer> waiting = List.copyOf(counts.keySet());
      stack.tell(attempt == 0 ? List.of(Frame.ALL) : waiting, scan);
      stack.link.runCarefully(DaisyChain.reads(waiting, List.of(COUNT)));
      counts.entrySet().removeIf(old -> stack.mirror.get(old.getKey(), COUNT) != old.getValue());
    }
    stack.link.runCarefully(DaisyChain.reads(devices(), groups));
  }

  private Readings now(int device) {
    return new Readings(new Context(board, stack.mirror.image(device)));
  }

  private Map<Integer, Readings> snapshot() {
    Map<Integer, Readings> all = new TreeMap<>();
    devices().forEach(device -> all.put(device, now(device)));
    return all;
  }

  private void judge(Function<SelfTestVerdicts, List<TestResult>> tests) {
    devices()
        .forEach(
            device ->
                results.addAll(
                    tests.apply(new SelfTestVerdicts(device, now(device), found(device)))));
  }

  private void memory() throws BusException {
    configure(image -> image);
    stack.continuous.awaitOwnScan();
    stack.tell(devices(), Command.CALC_CHECKSUM);
    stack.tell(devices(), Command.CHECK_CHECKSUM);
    stack.refresh(devices());
    judge(
        is ->
            List.of(
                is.clear("Regulators", REG),
                is.clear("Reference monitor", REF),
                is.clear("Oscillator", OSC),
                is.clear("Register checksum", PAR),
                is.eeprom()));
  }

  private void voltages() throws BusException {
    stack.link.runCarefully(DaisyChain.reads(devices(), List.of(COUNT)));
    Map<Integer, Readings> before = snapshot();
    scan(
        Command.SCAN_VOLTAGES,
        RegisterGroup.VOLTAGES,
        RegisterGroup.TEMPERATURES,
        RegisterGroup.FAULTS);
    judge(
        is ->
            List.of(
                is.counted(is.own(before)),
                is.overVoltage(),
                is.underVoltage(),
                is.clear("VBAT wire", OVBAT),
                is.clear("VSS wire", OVSS),
                is.sumOfCells()));
  }

  private void wires() throws BusException {
    scan(Command.SCAN_WIRES, RegisterGroup.FAULTS);
    judge(is -> List.of(is.clear("Sense wires", OW)));
  }

  private void temperatures() throws BusException {
    scan(Command.SCAN_TEMPERATURES, RegisterGroup.TEMPERATURES, RegisterGroup.FAULTS);
    judge(is -> List.of(is.thermistors(), is.die(), is.clear("Multiplexer", MUX), is.reference()));
  }

  private void converter() throws BusException {
    Map<Integer, Readings> high = forced(FFSP);
    forced(FFSN);
    judge(is -> List.of(is.fullScale(is.own(high))));
  }

  private Map<Integer, Readings> forced(Field force) throws BusException {
    configure(image -> withoutLimits(image).with(force, 1));
    scan(Command.SCAN_VOLTAGES);
    scan(Command.SCAN_TEMPERATURES, RegisterGroup.VOLTAGES, RegisterGroup.TEMPERATURES);
    return snapshot();
  }

  /** With the limits crossed over, every cell is both too high and too low. */
  private void comparators() throws BusException {
    configure(image -> withoutLimits(image).with(OVL, 0).with(UVL, Scales.CELL_FULL));
    writer.clearFaults(devices(), this::found);
    scan(Command.SCAN_VOLTAGES, RegisterGroup.VOLTAGES, RegisterGroup.FAULTS);
    judge(is -> List.of(is.comparators()));
  }

  /** On the chip's shortest timer, so that the FETs go off even if the host dies here. */
  private void balanceCircuits() throws BusException {
    configure(image -> withoutLimits(image).with(BTM, 1));
    stack.tell(List.of(Frame.ALL), Command.BALANCE_INHIBIT);
    stack.write(devices(), BMD, device -> Readings.TIMED);
    stack.clock.sleep(Poller.FET_OFF_TIME);
    scan(Command.SCAN_VOLTAGES, RegisterGroup.VOLTAGES);
    Map<Integer, Readings> off = snapshot();
    List<Map<Integer, Readings>> on = new ArrayList<>();
    for (int shift = 0; shift < 3; shift++) {
      int inputs = EVERY_THIRD << shift;
      stack.write(devices(), BAL, device -> inputs & ~found(device).get(CELLS));
      stack.tell(List.of(Frame.ALL), Command.BALANCE_ENABLE);
      stack.clock.sleep(FET_ON_TIME);
      scan(Command.SCAN_VOLTAGES, RegisterGroup.VOLTAGES);
      stack.tell(List.of(Frame.ALL), Command.BALANCE_INHIBIT);
      stack.clock.sleep(Poller.FET_OFF_TIME);
      on.add(snapshot());
    }
    judge(
        is ->
            List.of(
                is.balanceCircuits(
                    is.own(off), input -> is.own(on.get((input - 1) % 3)).volts(input))));
  }
}
