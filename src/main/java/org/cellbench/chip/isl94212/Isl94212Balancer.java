package org.cellbench.chip.isl94212;

import static java.util.Objects.requireNonNull;
import static org.cellbench.chip.isl94212.Settings.BDDS;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.SCN;
import static org.cellbench.chip.isl94212.Settings.TST0;
import static org.cellbench.chip.isl94212.Settings.WDG;
import static org.cellbench.chip.isl94212.StatusRegisters.BAL;
import static org.cellbench.chip.isl94212.StatusRegisters.BALANCE_VALUES;
import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.BMD;
import static org.cellbench.chip.isl94212.StatusRegisters.BSP;
import static org.cellbench.chip.isl94212.StatusRegisters.BTM;
import static org.cellbench.chip.isl94212.StatusRegisters.BWT;
import static org.cellbench.chip.isl94212.StatusRegisters.LOST;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/**
 * Runs balancing with continuous scanning and BDDS on. That way the chip itself pauses to measure,
 * and goes on checking its limits if the host goes away.
 */
final class Isl94212Balancer implements Balancer {
  private static final int WATCHDOG_SECONDS = 30;
  private static final long WIND_EVERY_NANOS = 10_000_000_000L;

  private final DaisyChain stack;
  private final SettingsWriter writer;

  /** The registers before the run, of each device that has yet to get them back. */
  private final Map<Integer, Image> before = new TreeMap<>();

  private Optional<BalanceOrder> order = Optional.empty();
  private long woundAt;

  Isl94212Balancer(DaisyChain stack, SettingsWriter writer) {
    this.stack = stack;
    this.writer = writer;
  }

  @Override
  public List<Offer> offers() {
    return BalanceOrder.offers(stack.link.chained());
  }

  @Override
  public List<Finding> review(Request request, Readout now) {
    return new BalanceOrder(request, now, stack.link.chained()).review();
  }

  @Override
  public String start(Request request, Readout now) throws BusException {
    stop();
    BalanceOrder next = new BalanceOrder(request, now, stack.link.chained());
    List<Integer> devices = next.devices();
    if (!stack.devices().containsAll(devices)) {
      throw Link.silent(stack.link.readable() + 1);
    }
    devices.forEach(device -> before.put(device, stack.mirror.image(device)));
    if (next.is(Mode.TIMED)) {
      outlastWatchdogs(next);
    }
    writer.apply(writer.edit(devices, (device, image) -> prepared(image, next)));
    if (next.is(Mode.AUTO)) {
      loadAuto(next);
    } else {
      loadMask(next, devices, 0, next::mask);
    }
    stack.tell(devices, Command.BALANCE_ENABLE);
    stack.tell(devices, Command.CALC_CHECKSUM);
    stack.refresh(devices);
    stack.disturb();
    require(devices, device -> stack.readings(device).balancing(), "did not start balancing");
    order = Optional.of(next);
    woundAt = stack.clock.nanos();
    boolean leavesTraces =
        next.is(Mode.TIMED)
            && stack.devices().stream()
                .filter(before::containsKey)
                .anyMatch(
                    device ->
                        !Isl94212.MAP
                            .differing(stack.settings(device), requireNonNull(before.get(device)))
                            .isEmpty());
    return next.summary()
        + (leavesTraces
            ? " If cellbench leaves first, the scan and watchdog settings that this needs stay"
                + " until a profile is written."
            : "");
  }

  /** A device that fell asleep would end its own run, and waking it would end all the others. */
  private void outlastWatchdogs(BalanceOrder timed) throws BusException {
    List<Integer> hasty =
        stack.devices().stream()
            .filter(
                device -> {
                  int code = stack.mirror.get(device, WDG);
                  return timed.chained()
                      && code != 0
                      && TimeTables.WATCHDOG.seconds(code) <= timed.seconds();
                })
            .toList();
    hasty.forEach(device -> before.putIfAbsent(device, stack.mirror.image(device)));
    writer.apply(
        writer.edit(hasty, (device, image) -> image.with(WDG, TimeTables.WATCHDOG.lastCode)));
  }

  /** The pauses then take about 4 % of the time, and temperatures are at most a second old. */
  private static Image prepared(Image image, BalanceOrder order) {
    Image next =
        image
            .with(SCAN, 1)
            .with(BDDS, 1)
            .with(TST0, 1)
            .with(SCN, Readings.BRISK_SCAN)
            .with(BTM, order.timeCode());
    return order.chained() && !order.is(Mode.TIMED) ? next.with(WDG, WATCHDOG_SECONDS) : next;
  }

  private void loadAuto(BalanceOrder auto) throws BusException {
    List<Integer> devices = auto.devices();
    Map<Integer, AutoPlan> plans =
        devices.stream().collect(Collectors.toMap(device -> device, auto::plan));
    IntFunction<AutoPlan> plan = device -> requireNonNull(plans.get(device));
    for (int index = 0; index < BALANCE_VALUES.size(); index++) {
      int half = index;
      stack.write(devices, BALANCE_VALUES.get(half), device -> plan.apply(device).half(half));
    }
    stack.link.runCarefully(DaisyChain.reads(devices, BALANCE_VALUES));
    require(
        devices,
        device ->
            IntStream.range(0, BALANCE_VALUES.size())
                .allMatch(
                    half ->
                        stack.mirror.get(device, BALANCE_VALUES.get(half))
                            == plan.apply(device).half(half)),
        "did not take its balance values");
    // At most two masks, and an empty one to end the sequence.
    for (int pointer = 1; pointer <= 3; pointer++) {
      int step = pointer - 1;
      loadMask(
          auto,
          devices,
          pointer,
          device -> plan.apply(device).masks().stream().skip(step).findFirst().orElse(0));
    }
  }

  /** Nothing is enabled on a mask that has not been read back. */
  private void loadMask(
      BalanceOrder order, List<Integer> devices, int pointer, IntUnaryOperator mask)
      throws BusException {
    int setup = order.modeCode() | order.waitCode() << BWT.lowBit() | pointer << BSP.lowBit();
    stack.write(devices, BMD, device -> setup);
    stack.write(devices, BAL, mask);
    stack.link.runCarefully(DaisyChain.reads(devices, List.of(BMD, BAL)));
    require(
        devices,
        device ->
            ImageLayout.word(stack.mirror.image(device), BMD) == setup
                && stack.mirror.get(device, BAL) == mask.applyAsInt(device),
        "did not take the cells to balance");
  }

  private static void require(List<Integer> devices, IntPredicate good, String failure)
      throws BusException {
    for (int device : devices) {
      if (!good.test(device)) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "Device %s %s.".formatted(device, failure),
            "Check the link with `cellbench chain`, and the device with `cellbench diagnose`.");
      }
    }
  }

  /** Restarts a stand-alone device's timer. Heat, a bad checksum or a reset also clear SCAN. */
  void keepAlive() throws BusException {
    if (order.filter(BalanceOrder::needsWinding).isEmpty() || stack.asleep()) {
      return;
    }
    stack.insist(
        () -> {
          stack.refresh(List.of(1));
          boolean due =
              !stack.mirror.isSet(1, BEN) || stack.clock.nanos() - woundAt >= WIND_EVERY_NANOS;
          if (due && stack.mirror.isSet(1, SCAN)) {
            stack.link.run(
                Stream.of(Command.BALANCE_INHIBIT, Command.BALANCE_ENABLE, Command.CALC_CHECKSUM)
                    .map(command -> Frame.command(1, command))
                    .toList());
            stack.disturb();
            woundAt = stack.clock.nanos();
          }
        });
  }

  @Override
  public boolean running() throws BusException {
    if (stack.asleep()) {
      return false;
    }
    keepAlive();
    return stack.obtain(
        () -> {
          stack.link.runCarefully(DaisyChain.reads(stack.devices(), List.of(BEN)));
          return !stack.where(Readings::balancing).isEmpty();
        });
  }

  @Override
  public void stop() throws BusException {
    order = Optional.empty();
    stack.insistOnEach(this::stopEverything, this::giveBack);
  }

  private void stopEverything() throws BusException {
    // Clearing Balance Setup stops it too.
    stack.tellIfPossible(List.of(Frame.ALL), Command.BALANCE_INHIBIT);
    stack.disturb();
    stack.refresh(stack.devices());
    List<Integer> used = stack.where(now -> now.isSet(BMD) || now.isSet(BEN));
    stack.write(used, BMD, device -> 0);
    stack.write(used, BAL, device -> 0);
    stack.refresh(used);
    require(used, device -> !stack.mirror.isSet(device, BEN), "did not stop balancing");
    if (!used.isEmpty()) {
      stack.clock.sleep(Poller.FET_OFF_TIME);
    }
    stack.tell(used, Command.CALC_CHECKSUM);
  }

  /** A device that may still be balancing keeps the short watchdog that will end it. */
  private void giveBack() throws BusException {
    // A device that has restarted since has nothing of ours to take back.
    before.keySet().removeAll(stack.where(now -> now.isSet(LOST) && !now.isSet(BDDS)));
    writer.putBack(
        stack.devices().stream().filter(before::containsKey).toList(),
        (device, image) ->
            image.isSet(BEN) ? image : restored(image, before.getOrDefault(device, image)),
        device -> {
          if (!stack.mirror.isSet(device, BEN)) {
            before.remove(device);
          }
        });
  }

  private static Image restored(Image image, Image original) {
    Image next = image;
    for (Field field : List.of(SCAN, BDDS, TST0, SCN, BTM, WDG)) {
      next = next.with(field, original.get(field));
    }
    return next;
  }

  /** Ends what this driver began, unless that is a timed run which is still going. */
  void close() throws BusException {
    boolean timed = order.filter(current -> current.is(Mode.TIMED)).isPresent();
    if (!before.isEmpty() && !(timed && running())) {
      stop();
    }
  }
}
