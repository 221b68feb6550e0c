package org.cellbench.chip.isl94212;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/**
 * Takes readings, and proves that they are new: by each device's scan count, and where a device
 * scans by itself but seldom, by their having changed or by holding its own scans.
 */
final class Poller {
  /** A balance FET in the usual circuit needs this long to let go of its input. */
  static final Duration FET_OFF_TIME = Duration.ofMillis(15);

  private static final long SECOND = 1_000_000_000;
  private static final long FASTEST_INTERVAL_NANOS = 16_000_000;
  private static final int ATTEMPTS = 3;
  private static final int COUNTS = 16;

  private final DaisyChain stack;
  private final boolean voltagesOnly;

  /** By stack address: the scan count as last proven, and the scans commanded since. */
  private final int[] counted = new int[COUNTS];

  private final int[] commanded = new int[COUNTS];
  private List<Integer> stale = List.of();
  private List<Integer> balancing = List.of();

  /** Those that balance, and whose temperatures could not be shown to be new. */
  private List<Integer> unproven = List.of();

  private List<Integer> seldom = List.of();
  private int disturbances = -1;
  private long refreshedAt;
  private long lookedAt;
  private long wiresTestedAt;

  /** With {@code voltagesOnly}, everything else is read only once a second. */
  Poller(DaisyChain stack, boolean voltagesOnly) {
    this.stack = stack;
    this.voltagesOnly = voltagesOnly;
    lookedAt = stack.clock.nanos();
    wiresTestedAt = lookedAt;
  }

  Readout poll(Board board) throws BusException {
    if (!stack.asleep() || stack.link.wokeUp()) {
      stack.insist(this::scan);
    }
    return readout(board);
  }

  private void scan() throws BusException {
    lookAtBreak();
    boolean due =
        disturbances != stack.disturbances() || stack.clock.nanos() - refreshedAt >= SECOND;
    if (!due
        && voltagesOnly
        && balancing.isEmpty()
        && seldom.isEmpty()
        && stack.link.readable() > 0
        && stale.isEmpty()
        && scanVoltages()
        && !stack.mirror.takeAlarm()) {
      return;
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (attempt > 0 && !stale.isEmpty()) {
        stack.rouse();
      }
      if (due || attempt > 0 || voltagesOnly) {
        refresh();
      }
      if (scanEverything()) {
        return;
      }
    }
  }

  private void lookAtBreak() throws BusException {
    boolean due = stack.clock.nanos() - lookedAt >= SECOND;
    // With nothing to read, no other traffic would show that the chain has changed.
    if (stack.link.broken() && (due || stack.link.readable() == 0)) {
      if (stack.link.breakChanged(due && balancing.isEmpty())) {
        stack.relocate(false);
      }
      lookedAt = due ? stack.clock.nanos() : lookedAt;
    }
  }

  private void refresh() throws BusException {
    stack.refresh(stack.devices());
    List<Integer> auto =
        stack.where(
            now -> now.balancing() && now.image().get(StatusRegisters.BMD) == Readings.AUTO);
    stack.link.run(DaisyChain.reads(auto, StatusRegisters.BALANCE_VALUES));
    stack.link.run(DaisyChain.reads(stack.devices(), List.of(StatusRegisters.COUNT)));
    stack.devices().forEach(this::keepCount);
    noteBalancing();
    // A watchdog may have halted the scans for hours, and yet have left SCAN set.
    boolean disturbed = disturbances != stack.disturbances();
    seldom =
        stack.where(
            now ->
                now.isSet(Settings.SCAN)
                    && (now.balancing()
                        ? !now.measuresBetweenBalancing()
                        : now.image().get(Settings.SCN) > Readings.BRISK_SCAN
                            || (disturbed && now.isSet(StatusRegisters.WDGF))));
    disturbances = stack.disturbances();
    refreshedAt = stack.clock.nanos();
  }

  /** Returns whether a device has stopped. */
  private boolean noteBalancing() {
    List<Integer> before = balancing;
    balancing = stack.where(Readings::balancing);
    if (balancing.containsAll(before)) {
      return false;
    }
    stack.clock.sleep(FET_OFF_TIME);
    return true;
  }

  /**
   * A command that the top device counted has passed through every other one, and none objected.
   */
  private boolean scanVoltages() throws BusException {
    int top = stack.link.readable();
    List<Frame> frames = new ArrayList<>(command(stack.devices(), Command.SCAN_VOLTAGES));
    frames.addAll(DaisyChain.reads(stack.devices(), RegisterGroup.VOLTAGES));
    frames.add(Frame.read(top, StatusRegisters.COUNT));
    stack.link.runAtOnce(frames);
    return proven(top);
  }

  /**
   * A device that balances is not told to scan its cells: it would read them wrongly and raise
   * false faults, and pausing it would restart its timer. It scans by itself instead.
   */
  private boolean scanEverything() throws BusException {
    List<Integer> all = stack.devices();
    List<Integer> resting = all.stream().filter(device -> !balancing.contains(device)).toList();
    stack.link.run(DaisyChain.reads(seldom, RegisterGroup.VOLTAGES, RegisterGroup.TEMPERATURES));
    List<Image> earlier = seldom.stream().map(stack.mirror::image).toList();
    List<Frame> frames = new ArrayList<>(command(resting, Command.SCAN_VOLTAGES));
    frames.addAll(command(all, Command.SCAN_TEMPERATURES));
    frames.addAll(
        DaisyChain.reads(
            all, RegisterGroup.VOLTAGES, RegisterGroup.TEMPERATURES, RegisterGroup.FAULTS));
    frames.addAll(DaisyChain.reads(balancing, RegisterGroup.SETUP));
    stack.link.run(frames);
    List<Integer> unchanged =
        seldom.stream()
            .filter(device -> !changed(device, earlier.get(seldom.indexOf(device))))
            .toList();
    unproven = unchanged.stream().filter(balancing::contains).toList();
    List<Integer> held = unchanged.stream().filter(resting::contains).toList();
    if (!held.isEmpty()) {
      stack.continuous.whilePaused(held, () -> scanHeld(held));
    }
    List<Integer> missed = new ArrayList<>();
    for (int device : all) {
      if (!proven(device)) {
        missed.add(device);
      }
    }
    stale = missed;
    return !noteBalancing() && stale.isEmpty();
  }

  /** Noise moves some reading in nearly every real scan, so a chip that obeys is seldom held. */
  private boolean changed(int device, Image earlier) {
    Image now = stack.mirror.image(device);
    Predicate<Field> moved = field -> now.get(field) != earlier.get(field);
    return (balancing.contains(device) || StatusRegisters.VCELL.stream().anyMatch(moved))
        && (StatusRegisters.XT.stream().anyMatch(moved) || moved.test(StatusRegisters.VREF));
  }

  /** Holding a device may restart its interval, so its wire tests are made for it. */
  private boolean scanHeld(List<Integer> held) throws BusException {
    int soonest =
        held.stream()
            .mapToInt(device -> stack.mirror.get(device, Settings.SCN))
            .min()
            .orElseThrow();
    List<Frame> frames = new ArrayList<>(command(held, Command.SCAN_VOLTAGES));
    frames.addAll(command(held, Command.SCAN_TEMPERATURES));
    if (stack.clock.nanos() - wiresTestedAt
        >= Math.max(SECOND, FASTEST_INTERVAL_NANOS << soonest)) {
      frames.addAll(command(held, Command.SCAN_WIRES));
      wiresTestedAt = stack.clock.nanos();
    }
    frames.addAll(
        DaisyChain.reads(
            held, RegisterGroup.VOLTAGES, RegisterGroup.TEMPERATURES, RegisterGroup.FAULTS));
    stack.link.run(frames);
    return true;
  }

  private List<Frame> command(List<Integer> devices, Command scan) {
    devices.forEach(device -> commanded[device]++);
    return devices.size() == stack.link.devices()
        ? List.of(Frame.command(Frame.ALL, scan))
        : DaisyChain.commands(devices, scan);
  }

  /** The datasheet leaves open whether a device also counts the scans that it starts itself. */
  private boolean proven(int device) {
    int advance =
        Math.floorMod(stack.mirror.get(device, StatusRegisters.COUNT) - counted[device], COUNTS);
    boolean fresh =
        advance == commanded[device] || (advance > 0 && stack.mirror.isSet(device, Settings.SCAN));
    if (!fresh) {
      stack.mirror.countError(device);
    }
    keepCount(device);
    return fresh;
  }

  private void keepCount(int device) {
    counted[device] = stack.mirror.get(device, StatusRegisters.COUNT);
    commanded[device] = 0;
  }

  private Readout readout(Board board) {
    List<Image> images = new ArrayList<>();
    List<DeviceSample> samples = new ArrayList<>();
    double volts = 0;
    Reading.Quality ofPack = stack.link.broken() ? Reading.Quality.ABSENT : Reading.Quality.GOOD;
    for (int device : stack.reached()) {
      Readings now = new Readings(new Context(board, stack.mirror.image(device)));
      images.add(now.image());
      if (device > stack.link.readable()) {
        samples.add(now.withheld());
        continue;
      }
      Reading.Quality quality = quality(device, now);
      boolean blind = now.balancing() && !now.measuresBetweenBalancing();
      Reading.Quality ofCells = blind ? Reading.Quality.STALE : quality;
      samples.add(now.sample(ofCells, quality));
      volts += Scales.packVolts(now.image().get(StatusRegisters.VBAT));
      ofPack = ofCells == Reading.Quality.GOOD ? ofPack : ofCells;
    }
    Reading pack = ofPack == Reading.Quality.GOOD ? Reading.of(volts) : Reading.none(ofPack);
    return new Readout(
        board, images, new Sample(0, pack, Reading.none(Reading.Quality.ABSENT), samples));
  }

  private Reading.Quality quality(int device, Readings now) {
    if (stack.asleep()) {
      return Reading.Quality.ASLEEP;
    }
    if (now.isSet(StatusRegisters.FFSP) || now.isSet(StatusRegisters.FFSN)) {
      return Reading.Quality.OVER_RANGE;
    }
    return stale.contains(device) || unproven.contains(device)
        ? Reading.Quality.STALE
        : Reading.Quality.GOOD;
  }
}
