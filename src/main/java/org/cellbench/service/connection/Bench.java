package org.cellbench.service.connection;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.virtual.Chemistry;
import org.cellbench.virtual.Pack;
import org.cellbench.virtual.VirtualChain;
import org.cellbench.virtual.VirtualDevice;

/** The controls of a virtual pack, as data that a screen can lay out. */
public final class Bench {
  /** A quantity with a slider. */
  public record Knob(
      String id,
      String group,
      String title,
      String unit,
      double min,
      double max,
      double value,
      boolean logarithmic) {}

  /** A scenario, a fault or a chemistry, and whether it is in force. */
  public record Choice(String id, String title, String description, boolean on) {}

  /**
   * The bench at one moment.
   *
   * @param amps what really flows, whatever the chip reads
   */
  public record State(
      List<Knob> knobs,
      List<Choice> chemistries,
      List<Choice> faults,
      List<Choice> scenarios,
      List<Double> cellVolts,
      double amps,
      double seconds,
      Optional<ChainPart> chain) {
    /** With the cell knobs of only one device of a chain, counted from 0. */
    public State ofDevice(int place) {
      if (chain.isEmpty()) {
        return this;
      }
      int each = chain.get().cellsEach();
      List<Knob> kept =
          Stream.concat(
                  knobs.stream().filter(knob -> !knob.group().equals(CELLS)),
                  knobs.stream()
                      .filter(knob -> knob.group().equals(CELLS))
                      .skip((long) place * each)
                      .limit(each))
              .toList();
      return new State(kept, chemistries, faults, scenarios, cellVolts, amps, seconds, chain);
    }
  }

  /**
   * What a daisy chain adds.
   *
   * @param faultyDevice the one that the faults strike, counted from 0
   * @param cuts the faults that cut a link, from the host's upwards
   */
  public record ChainPart(int devices, int cellsEach, int faultyDevice, List<Choice> cuts) {}

  /** The group of the knobs that set each cell's charge, bottom first. */
  public static final String CELLS = "Cell charge";

  private static final String OUTSIDE = "Load, charger and time";
  private static final String PACK = "Pack";

  private final VirtualDevice device;

  Bench(VirtualDevice device) {
    this.device = device;
  }

  public State state() {
    Pack pack = device.pack();
    Set<String> injected = device.injected();
    List<Choice> faults =
        device.faults().stream()
            .map(
                one ->
                    new Choice(
                        one.id(), one.title(), one.description(), injected.contains(one.id())))
            .toList();
    return new State(
        List.copyOf(knobs().keySet()),
        Arrays.stream(Chemistry.values())
            .map(one -> new Choice(one.name(), one.title(), "", one == pack.chemistry()))
            .toList(),
        faults.stream().filter(one -> !VirtualChain.owns(one.id())).toList(),
        device.scenarios().stream()
            .map(one -> new Choice(one.id(), one.title(), one.description(), false))
            .toList(),
        IntStream.range(0, pack.cells()).mapToObj(pack::volts).toList(),
        pack.amps(),
        device.seconds(),
        device
            .chain()
            .map(
                chain ->
                    new ChainPart(
                        chain.devices(),
                        chain.cellsEach(),
                        chain.faultyDevice(),
                        faults.stream().filter(one -> VirtualChain.owns(one.id())).toList())));
  }

  /** Takes the faults that are present to another device of a chain, counted from 0. */
  public void moveFaults(int toDevice) {
    List<String> present = device.injected().stream().filter(id -> !VirtualChain.owns(id)).toList();
    present.forEach(id -> device.inject(id, false));
    device.chain().orElseThrow().setFaultyDevice(toDevice);
    present.forEach(id -> device.inject(id, true));
  }

  public void turn(String knobId, double value) {
    knobs()
        .forEach(
            (knob, setter) -> {
              if (knob.id().equals(knobId)) {
                setter.accept(Math.max(knob.min(), Math.min(knob.max(), value)));
              }
            });
  }

  public void chooseChemistry(String id) {
    device.pack().setChemistry(Chemistry.valueOf(id));
  }

  public void inject(String faultId, boolean on) {
    device.inject(faultId, on);
  }

  public void start(String scenarioId) {
    device.start(scenarioId);
  }

  public void powerCycle() {
    device.powerCycle();
  }

  private Map<Knob, DoubleConsumer> knobs() {
    Pack pack = device.pack();
    Map<Knob, DoubleConsumer> knobs = new LinkedHashMap<>();
    knobs.put(
        new Knob("load", OUTSIDE, "Load", "A", 0, 200, pack.loadAmps(), false), pack::setLoadAmps);
    knobs.put(
        new Knob("charger", OUTSIDE, "Charger", "A", 0, 30, pack.chargerAmps(), false),
        pack::setChargerAmps);
    knobs.put(
        new Knob(
            "charger-volts", OUTSIDE, "Charger, per cell", "V", 2, 4.8, pack.chargerVolts(), false),
        pack::setChargerVolts);
    knobs.put(
        new Knob("temperature", OUTSIDE, "Temperature", "°C", -40, 100, pack.celsius(), false),
        pack::setCelsius);
    knobs.put(
        new Knob(
            "speed",
            OUTSIDE,
            "Speed of time",
            "x",
            1,
            VirtualDevice.MAX_SPEED,
            device.speed(),
            true),
        device::setSpeed);
    double meanCharge =
        IntStream.range(0, pack.cells()).mapToDouble(pack::charge).average().orElse(0);
    knobs.put(
        new Knob("charge", PACK, "Charge, all cells", "%", 0, 100, 100 * meanCharge, false),
        percent ->
            IntStream.range(0, pack.cells()).forEach(cell -> pack.setCharge(cell, percent / 100)));
    knobs.put(
        new Knob("imbalance", PACK, "Imbalance", "%", 0, 100, 100 * pack.imbalance(), false),
        percent -> pack.setImbalance(percent / 100));
    knobs.put(
        new Knob("capacity", PACK, "Capacity", "Ah", 0.1, 300, pack.capacityAh(), true),
        pack::setCapacityAh);
    knobs.put(
        new Knob(
            "resistance",
            PACK,
            "Cell resistance",
            "mOhm",
            0.1,
            200,
            1000 * pack.resistanceOhms(),
            true),
        milliohms -> pack.setResistanceOhms(milliohms / 1000));
    int cellsEach = device.chain().map(VirtualChain::cellsEach).orElse(pack.cells());
    for (int i = 0; i < pack.cells(); i++) {
      int cell = i;
      knobs.put(
          new Knob(
              "cell" + (cell + 1),
              CELLS,
              "Cell " + (cell % cellsEach + 1),
              "%",
              -10,
              120,
              100 * pack.charge(cell),
              false),
          percent -> pack.setCharge(cell, percent / 100));
    }
    return knobs;
  }
}
